import { chunkRegions, readByChunks, size } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import { chunkAt, chunkEdges, keepChunk } from "@grib/array/internal";
import { GribError, isGribError } from "@grib/errors";
import type { Store } from "@grib/model";
import type * as Zarrita from "zarrita";
import { isBoundedCodec, registerBoundedCodec } from "./bounded-codec";
import { keyIn } from "./hierarchy";

/** Where an array's chunks are, and how to decode them. */
export interface ZarrPlace {
  readonly store: Store;
  readonly path: string;
  readonly version: 2 | 3;
  readonly codecs: readonly string[];
  readonly document: string;
  readonly mostBytes: number;
}

type Opened = Zarrita.Array<Zarrita.DataType>;

/** So many chunks are fetched at once, up to so many values, to hide a server's delay. */
const MOST_AHEAD = 8;
const VALUES_AHEAD = 2 ** 22;

/** Four million chunks in one shard. */
const LARGEST_SHARD_INDEX = 2 ** 26 + 4;

// zarrita is ESM only, so CommonJS can reach it only through `import()`.
let library: Promise<typeof Zarrita> | undefined;
const opened = new WeakMap<ZarrPlace, Promise<Opened>>();

async function loadZarrita(): Promise<typeof Zarrita> {
  const zarrita = await import("zarrita");
  registerBoundedCodec(zarrita);
  return zarrita;
}

/** zarrita's codecs take a view for its whole buffer, and a Node `Buffer`'s `slice` for a copy. */
function plain(bytes: Uint8Array | undefined): Uint8Array | undefined {
  if (!bytes) return undefined;
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  return isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

/** Shows zarrita a store of one array, whose metadata we have already. */
function openArray(
  zarrita: typeof Zarrita,
  { store, path, version, document, mostBytes }: ZarrPlace,
): Promise<Opened> {
  const readable: Zarrita.AsyncReadable = {
    async get(key) {
      if (key === "/.zarray" || key === "/zarr.json") return new TextEncoder().encode(document);
      return plain(await store.get(keyIn(path, key.slice(1)), mostBytes));
    },
    async getRange(key, range) {
      const source = await store.open(keyIn(path, key.slice(1)));
      if (!source) return undefined;
      const isSuffix = "suffixLength" in range;
      const length = isSuffix ? range.suffixLength : range.length;
      if (length > Math.max(mostBytes, LARGEST_SHARD_INDEX)) {
        throw new Error(`its shard gives it, or its index, ${length} bytes`);
      }
      return plain(await source.read(isSuffix ? source.size - length : range.offset, length));
    },
  };
  return version === 2
    ? zarrita.open.v2(readable, { kind: "array", attrs: false })
    : zarrita.open.v3(readable, { kind: "array" });
}

/** zarrita would find out too, but by a rejection that nothing can catch, which ends the process. */
function checkCodecs(zarrita: typeof Zarrita, { store, path, codecs }: ZarrPlace): void {
  const unknown = codecs.find((name) => !zarrita.registry.has(name) || isBoundedCodec(name));
  if (unknown === undefined) return;
  const reason = `${path} needs the codec ${unknown}, which we lack`;
  throw new GribError("unsupported", reason, { file: store.name });
}

function explain(
  cause: unknown,
  { store, path }: ZarrPlace,
  position: readonly number[],
): GribError {
  if (isGribError(cause)) return cause;
  // zarrita wraps a codec's failure in one that only names the codec.
  const root = cause instanceof Error && cause.cause instanceof Error ? cause.cause : cause;
  const why = root instanceof Error ? root.message : String(root);
  const reason = `chunk (${position.join(", ")}) of ${path} is truncated or damaged: ${why}`;
  return new GribError("damaged", reason, { file: store.name, cause });
}

async function decodeChunk(
  plan: Plan<ZarrPlace>,
  position: readonly number[],
): Promise<DenseArray> {
  const { dtype, parameters: place } = plan;
  const zarrita = await (library ??= loadZarrita());
  checkCodecs(zarrita, place);
  try {
    const array = opened.get(place) ?? openArray(zarrita, place);
    opened.set(place, array);
    const { data, shape, stride } = await (await array).getChunk([...position]);
    if (data.length !== size(shape))
      throw new Error(`it has ${data.length} of ${size(shape)} values`);
    const values =
      dtype === "string"
        ? Array.from<unknown, string>(data, String)
        : data instanceof zarrita.BoolArray
          ? Uint8Array.from(data, Number)
          : (data as DenseArray["data"]);
    return { dtype, data: values, shape, stride, offset: 0 };
  } catch (error) {
    throw explain(error, place, position);
  }
}

/** Reads a region of an array from the chunks that it touches. An absent chunk is all fill. */
export function readChunks(
  plan: Plan<ZarrPlace>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const edges = plan.chunks.map(chunkEdges);
  const values = size(plan.chunks.map((lengths) => lengths[0]));
  const most = Math.max(1, Math.min(MOST_AHEAD, VALUES_AHEAD / values));
  const parts = chunkRegions(plan.chunks, region);
  const ahead: Promise<DenseArray>[] = [];

  function start({ start, stop }: Region): Promise<DenseArray> {
    const position = start.map((at, axis) => chunkAt(edges[axis], at));
    const isWhole = position.every(
      (at, axis) => start[axis] === edges[axis][at] && stop[axis] === edges[axis][at + 1],
    );
    const decode = () => decodeChunk(plan, position);
    const chunk = isWhole ? decode() : keepChunk(context, { plan, position }, decode);
    // A failure is reported in its turn, or not at all after an earlier one.
    chunk.catch(() => undefined);
    return chunk;
  }

  // The chunks are asked for in the order of `chunkRegions`.
  return readByChunks(plan, region, context, ({ position }) => {
    while (ahead.length < most) {
      const part = parts.next();
      if (part.done) break;
      ahead.push(start(part.value));
    }
    return ahead.shift() ?? decodeChunk(plan, position);
  });
}
