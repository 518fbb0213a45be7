import { fromJson, fromOperation, size } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { regularChunks, storageChunks } from "@grib/array/internal";
import { GribError, locate } from "@grib/errors";
import { combineAsync } from "@grib/model";
import type { ByteSource, Cube, ReadOptions } from "@grib/model";
import { parseCubeJson } from "@grib/model/internal";
import { looksLikeStream, PREFIX_BYTES, SIGNATURE, VERSION } from "./layout";
import type { Header, StoredArray } from "./layout";
import { storedWidth, streamValues } from "./values";

function damaged(cause?: unknown): GribError {
  return new GribError("damaged", "the header of the stream is damaged", { cause });
}

function checkReaches(source: ByteSource, end: number): void {
  if (end <= source.size) return;
  const reason = `the stream ends after ${source.size} bytes of at least ${end}; what wrote it probably failed`;
  throw new GribError("truncated", reason);
}

function isStoredArray({ dtype, shape }: StoredArray): boolean {
  const isNumeric = /^(bool|float(32|64)|u?int(8|16|32|64))$/.test(dtype);
  return isNumeric && shape.every((length) => Number.isSafeInteger(length) && length >= 0);
}

function parseHeader(bytes: Uint8Array): Header {
  try {
    const header = JSON.parse(new TextDecoder().decode(bytes)) as Header;
    const isText = header.cubes.every((text) => typeof text === "string");
    if (isText && header.arrays.every(isStoredArray)) return header;
  } catch (cause) {
    throw damaged(cause);
  }
  throw damaged();
}

/** The cubes of the stream that starts at `offset`, and where it ends. */
async function readOne(source: ByteSource, offset: number, { signal }: ReadOptions) {
  const start = offset + PREFIX_BYTES;
  checkReaches(source, start);
  const prefix = await source.read(offset, PREFIX_BYTES);
  if (!looksLikeStream(prefix)) throw damaged();
  if (prefix[SIGNATURE.length] !== VERSION) {
    const found = `version ${prefix[SIGNATURE.length]} of its format`;
    throw new GribError("unsupported", `the stream is in ${found}; this release reads ${VERSION}`);
  }
  const length = new DataView(prefix.buffer, prefix.byteOffset).getUint32(PREFIX_BYTES - 4, true);
  let end = start + length;
  checkReaches(source, end);
  const header = parseHeader(await source.read(start, length));
  const arrays: AnyArray[] = [];
  for (const { dtype, shape, inMemory } of header.arrays) {
    const begin = end;
    checkReaches(source, (end += size(shape) * storedWidth(dtype)));
    const chunks = storageChunks(shape).map((chunk, axis) => regularChunks(shape[axis], chunk));
    const array = fromOperation(streamValues, { source, begin }, { dtype, shape, chunks });
    arrays.push(inMemory ? await array.read({ signal }) : array);
  }
  function arrayOf(member: unknown): AnyArray {
    if (typeof member !== "number") return fromJson(member);
    if (!(member in arrays)) throw damaged();
    return arrays[member];
  }
  return { cubes: header.cubes.map((text) => parseCubeJson(text, arrayOf)), end };
}

/** The cubes of one stream, or of several in a row, joined as files are. No data is read. */
export async function readStream(source: ByteSource, options: ReadOptions = {}): Promise<Cube[]> {
  const parts: Cube[][] = [];
  try {
    for (let offset = 0; offset < source.size;) {
      const { cubes, end } = await readOne(source, offset, options);
      parts.push(cubes);
      offset = end;
    }
  } catch (error) {
    throw locate(error, { file: source.name });
  }
  const all = parts
    .flat()
    .map((cube) => cube.with({ origin: { ...cube.origin, files: [source.name] } }));
  return parts.length > 1 ? combineAsync(all, options) : all;
}
