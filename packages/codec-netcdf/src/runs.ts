import { positions, regionShape } from "@grib/array";
import type { Context, Region } from "@grib/array";
import { rowMajorStride } from "@grib/array/internal";
import type { ByteSource } from "@grib/model";

/** An array that is stored row by row, in elements of `width` bytes. */
export interface PlainArray {
  readonly source: Pick<ByteSource, "readInto">;
  readonly begin: number;
  readonly shape: readonly number[];
  readonly width: number;
  /** The bytes from one step on the first axis to the next, if other data lies between. */
  readonly recordStride?: number;
}

/** Runs that are this close are read as one, up to `LONGEST_MERGE` bytes in all. */
const LARGEST_GAP = 4096;
const LONGEST_MERGE = 2 ** 20;
/** So many reads are started before any is awaited, for a remote source to overlap. */
const READS_AT_ONCE = 32;

/** A region as runs of `length` bytes: the offsets of each batch of runs that one read covers. */
function runsOf(array: PlainArray, region: Region) {
  const { begin, recordStride } = array;
  const shape = regionShape(region);
  let length = array.width;
  const steps = rowMajorStride(array.shape).map((step) => step * length);
  if (recordStride !== undefined) steps[0] = recordStride;
  let outer = shape.length;
  while (outer > 0 && steps[outer - 1] === length) length *= shape[--outer];
  const first = region.start.reduce((sum, at, axis) => sum + at * steps[axis], begin);

  function* batches(): Generator<number[]> {
    let batch: number[] = [];
    for (const position of positions(shape.slice(0, outer))) {
      const offset = position.reduce((sum, at, axis) => sum + at * steps[axis], first);
      const isFar = offset - batch[batch.length - 1] - length > LARGEST_GAP;
      if (isFar || offset + length - batch[0] > LONGEST_MERGE) {
        yield batch;
        batch = [];
      }
      batch.push(offset);
    }
    yield batch;
  }
  return { length, batches: batches() };
}

async function readBatch(
  { source }: PlainArray,
  offsets: number[],
  target: Uint8Array,
): Promise<void> {
  if (offsets.length === 1) return source.readInto(target, offsets[0]);
  const length = target.length / offsets.length;
  const bytes = new Uint8Array(offsets[offsets.length - 1] + length - offsets[0]);
  await source.readInto(bytes, offsets[0]);
  offsets.forEach((offset, run) => {
    const from = offset - offsets[0];
    target.set(bytes.subarray(from, from + length), run * length);
  });
}

/** Fills `bytes` with the elements of a region that is not empty, by byte range. */
export async function readRuns(
  array: PlainArray,
  region: Region,
  bytes: Uint8Array,
  context: Context,
): Promise<void> {
  const { length, batches } = runsOf(array, region);
  const reads: Promise<void>[] = [];
  let filled = 0;
  for (const offsets of batches) {
    const target = bytes.subarray(filled, (filled += offsets.length * length));
    if (reads.push(readBatch(array, offsets, target)) < READS_AT_ONCE) continue;
    await Promise.all(reads.splice(0));
    await context.checkpoint();
  }
  await Promise.all(reads);
}
