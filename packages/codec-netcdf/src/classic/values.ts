import { bytesPerElement, positions, regionShape } from "@grib/array";
import type { Operation, Plan, Region } from "@grib/array";
import { rowMajorStride } from "@grib/array/internal";
import type { ByteSource } from "@grib/model";
import { bytesOf, swapBytes } from "../byte-order";

/** Where a variable's big-endian values are. */
export interface ClassicPlace {
  readonly source: ByteSource;
  readonly begin: number;
  /** The bytes from one record to the next, for a variable along the unlimited dimension. */
  readonly recordStride?: number;
}

/** Runs that are this close are read as one, up to `LONGEST_MERGE` bytes in all. */
const LARGEST_GAP = 4096;
const LONGEST_MERGE = 2 ** 20;
/** So many reads are started before any is awaited, for a remote source to overlap. */
const READS_AT_ONCE = 32;

/** A region as runs of `length` bytes: the offsets of each batch of runs that one read covers. */
function runsOf(plan: Plan<ClassicPlace>, region: Region) {
  const { begin, recordStride } = plan.parameters;
  const shape = regionShape(region);
  let length = bytesPerElement(plan.dtype);
  const steps = rowMajorStride(plan.shape).map((step) => step * length);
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

async function readBatch(source: ByteSource, offsets: number[], target: Uint8Array): Promise<void> {
  if (offsets.length === 1) return source.readInto(target, offsets[0]);
  const length = target.length / offsets.length;
  const bytes = await source.read(offsets[0], offsets[offsets.length - 1] + length - offsets[0]);
  offsets.forEach((offset, run) => {
    const from = offset - offsets[0];
    target.set(bytes.subarray(from, from + length), run * length);
  });
}

/** Reads a region of a variable in a classic file, by byte range. */
export const classicValues: Operation<ClassicPlace> = {
  name: "netcdf.classic",
  divisible: () => true,
  async read(plan, region, context) {
    const result = context.allocate(plan.dtype, regionShape(region));
    if (Array.isArray(result.data) || result.data.length === 0) return result;
    const bytes = bytesOf(result.data);
    const { length, batches } = runsOf(plan, region);
    const reads: Promise<void>[] = [];
    let filled = 0;
    for (const offsets of batches) {
      const target = bytes.subarray(filled, (filled += offsets.length * length));
      if (reads.push(readBatch(plan.parameters.source, offsets, target)) < READS_AT_ONCE) continue;
      await Promise.all(reads.splice(0));
      await context.checkpoint();
    }
    await Promise.all(reads);
    swapBytes(bytes, bytes, bytesPerElement(plan.dtype));
    context.advance(result.data.length);
    return result;
  },
};
