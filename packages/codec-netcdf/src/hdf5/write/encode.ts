import { chunkRegions, contiguous, copyBlock, regionShape, size, viewRegion } from "@grib/array";
import type { Context, DenseArray, Plan, Region } from "@grib/array";
import { createStorage, regularChunks, rowMajorStride, sameShape } from "@grib/array/internal";
import { bytesOf } from "../../byte-order";
import { shuffle } from "../shuffle";
import { loadZlib, type Zlib } from "../zlib";

/**
 * How a variable is compressed. The result has a row of bytes for each region: for each of its
 * chunks a length and a zlib stream, and then zeros.
 */
export interface ChunkEncoding {
  /** Each is made of whole chunks. */
  readonly regions: readonly Region[];
  readonly chunk: readonly number[];
  readonly level: number;
  readonly shuffle: boolean;
}

const LENGTH_BYTES = 4;
/** zlib's `Z_RLE`, which looks only for runs of one byte. */
const RUNS_ONLY = { level: 1, strategy: 3 } as const;
const LEAST_SAMPLED = 2 ** 15;
const SAMPLE_SHARE = 16;

/** The parts of a block of whole chunks that lie in each, counted from the block's corner. */
export function partsOf(shape: readonly number[], chunk: readonly number[]): Generator<Region> {
  const lengths = shape.map((length, axis) => regularChunks(length, chunk[axis]));
  return chunkRegions(lengths, { start: shape.map(() => 0), stop: shape });
}

/** A part of a block as a whole chunk, with zeros where that overhangs the array. */
export function chunkOf(
  block: DenseArray,
  part: Region,
  chunk: readonly number[],
): DenseArray["data"] {
  const view = viewRegion(block, part);
  if (sameShape(view.shape, chunk)) return contiguous(view).data;
  const data = createStorage(block.dtype, size(chunk));
  return copyBlock(view, {
    dtype: block.dtype,
    data,
    shape: chunk,
    stride: rowMajorStride(chunk),
    offset: 0,
  }).data;
}

/** The most bytes that a chunk takes in a row, as when it does not compress at all. */
export const encodedBound = (bytes: number): number =>
  LENGTH_BYTES + bytes + Math.ceil(bytes / 512) + 32;

/** Makes a function that gives the streams in a row, one after another. */
export function streamsIn(row: Uint8Array): () => Uint8Array {
  const lengths = new DataView(row.buffer, row.byteOffset, row.length);
  let at = 0;
  return () => row.subarray(at + LENGTH_BYTES, (at += LENGTH_BYTES + lengths.getUint32(at, true)));
}

/**
 * Deflates shuffled bytes at level 1. Looking only for runs takes half the time, and most fields come
 * out as small. Those that repeat rows or patterns do not, so a sample from the middle decides.
 */
function deflateQuickly(zlib: Zlib, shuffled: Uint8Array, width: number): Uint8Array {
  const count = shuffled.length / width;
  if (count < LEAST_SAMPLED) return zlib.deflate(shuffled, { level: 1 });
  const length = Math.floor(count / SAMPLE_SHARE);
  const sample = new Uint8Array(length * width);
  for (let byte = 0; byte < width; byte++) {
    const start = byte * count + Math.floor((count - length) / 2);
    sample.set(shuffled.subarray(start, start + length), byte * length);
  }
  const usual = zlib.deflate(sample, { level: 1 }).length;
  // A sample that is all but constant says nothing of the rest.
  const suits =
    usual > sample.length / 20 && zlib.deflate(sample, RUNS_ONLY).length <= 1.03 * usual;
  return zlib.deflate(shuffled, suits ? RUNS_ONLY : { level: 1 });
}

/** Computes, shuffles and deflates chunks. */
export async function encodeChunks(
  plan: Plan<ChunkEncoding>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const { regions, chunk, level, shuffle: isShuffled } = plan.parameters;
  const zlib = await loadZlib();
  const rows = context.allocate("uint8", [regionShape(region)[0], plan.shape[1]]);
  const lengths = new DataView(rows.data.buffer, rows.data.byteOffset, rows.data.length);
  let shuffled: Uint8Array | undefined;
  for (const [row, values] of regions.slice(region.start[0], region.stop[0]).entries()) {
    let at = row * plan.shape[1];
    await context.borrow(plan.inputs[0], values, async (block) => {
      for (const part of partsOf(block.shape, chunk)) {
        await context.checkpoint();
        const bytes = bytesOf(chunkOf(block, part, chunk) as ArrayBufferView);
        if (isShuffled)
          shuffle(bytes, (shuffled ??= new Uint8Array(bytes.length)), bytes.length / size(chunk));
        const stream =
          shuffled && level === 1
            ? deflateQuickly(zlib, shuffled, bytes.length / size(chunk))
            : zlib.deflate(shuffled ?? bytes, { level });
        lengths.setUint32(at, stream.length, true);
        rows.data.set(stream, at + LENGTH_BYTES);
        at += LENGTH_BYTES + stream.length;
      }
    });
    rows.data.fill(0, at, (row + 1) * plan.shape[1]);
  }
  if (regionShape(region)[1] === plan.shape[1]) return rows;
  return contiguous(
    viewRegion(rows, { start: [0, region.start[1]], stop: [rows.shape[0], region.stop[1]] }),
  );
}
