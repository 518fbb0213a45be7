import { GribError, locate } from "@grib/errors";
import { cubeFromJson, cubeToJson } from "@grib/model";
import type { ByteSink, ByteSource, Cube, Format, WriteOptions, WrittenCube } from "@grib/model";

/** The longest string that JavaScript engines allow is a little more. */
const LARGEST_TEXT = 500 * 2 ** 20;
const HEAD_BYTES = 1024;

function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

const isCubeText = (head: Uint8Array): boolean =>
  /^\s*\{[^]*"format"\s*:\s*"@grib\/cube"/.test(decode(head));

function checkSize(size: number, file: string): void {
  if (size <= LARGEST_TEXT) return;
  throw new GribError("limit", `JSON is read up to ${LARGEST_TEXT} bytes`, { file });
}

/** A stream's chunks. If they are cube JSON, it fails at the limit, since it may never end. */
export async function* withinJsonLimit(
  chunks: AsyncIterable<Uint8Array>,
  file: string,
): AsyncIterable<Uint8Array> {
  const head = new Uint8Array(HEAD_BYTES);
  let size = 0;
  for await (const chunk of chunks) {
    if (size < HEAD_BYTES) head.set(chunk.slice(0, HEAD_BYTES - size), size);
    const isPassing = size <= LARGEST_TEXT && size + chunk.length > LARGEST_TEXT;
    size += chunk.length;
    if (isPassing && isCubeText(head)) checkSize(size, file);
    yield chunk;
  }
}

async function read(source: ByteSource): Promise<{ text: string; cubes: Cube[] }> {
  const file = source.name;
  checkSize(source.size, file);
  const text = decode(await source.read(0, source.size));
  try {
    // Within JSON no string has a line break and no value follows another without a comma.
    const cubes = text.split(/(?<=\})[ \t\r]*\n\s*(?=\{)/).map((part) => cubeFromJson(part));
    const placed = cubes.map((cube) => cube.with({ origin: { ...cube.origin, files: [file] } }));
    return { text, cubes: placed };
  } catch (error) {
    throw locate(error, { file });
  }
}

const writeLine = (sink: ByteSink, text: string) =>
  sink.write(new TextEncoder().encode(`${text}\n`));

async function write(
  cubes: readonly Cube[],
  sink: ByteSink,
  options?: WriteOptions,
): Promise<WrittenCube[]> {
  for (const cube of cubes) await writeLine(sink, await cubeToJson(cube, options));
  return cubes.map((cube) => ({ name: cube.varName ?? cube.name, units: cube.units, details: [] }));
}

/** Cubes as `cubeToJson` writes them, one after another on lines of their own. */
export const json: Format = {
  name: "json",
  extensions: [".json", ".jsonl"],
  writeOptions: [],
  detect: isCubeText,
  read: async (source) => (await read(source)).cubes,
  write,
  // The earlier file may be cut short, or saved by an editor as UTF-16 or with no last line end.
  async append(cubes, earlier, sink, options) {
    await writeLine(sink, (await read(earlier)).text.trimEnd());
    return write(cubes, sink, options);
  },
};
