import { GribError } from "@grib/errors";
import type { DenseArray } from "../dense";
import { bytesPerElement } from "../dtype";
import { tileByTileOperation } from "../source";
import { bandRegions } from "./chunks";
import { DEFAULT_MEMORY } from "./context";
import { execute } from "./execute";
import type { RunOptions, Task } from "./executor";
import type { Plan } from "./plan";
import { rowMajorStride, wholeRegion } from "./region";
import { isDivisible } from "./split";

/** Slabs are gathered into tasks of this many values, beside which a task's own cost is nothing. */
const BATCH_VALUES = 2 ** 16;
const LARGEST_BATCH_VALUES = 2 ** 23;

/**
 * How many slabs to take at once from tiles that span `slabs` of them. Every task decodes each of
 * its tiles, so there are as few as a quarter of the budget allows, or without one, 512 MiB.
 */
function slabsInPass(slabs: number, slabBytes: number, memory?: number): number {
  const most = Math.max(1, Math.floor((memory ? memory / 4 : DEFAULT_MEMORY) / slabBytes));
  return Math.ceil(slabs / Math.ceil(slabs / most));
}

/** The tasks that `readSlabs` runs: each holds one or more whole slabs, in row-major order. */
export function slabTasks(plan: Plan, leadingAxes: number, memory?: number): Task[] {
  const stride = rowMajorStride(plan.shape);
  const slabSize = plan.shape.slice(leadingAxes).reduce((a, b) => a * b, 1);
  // A chunk that spans several slabs would otherwise be read again for each of them.
  let chunkSpan = 0;
  for (let axis = 0; axis < leadingAxes; axis++) {
    const longest = plan.chunks[axis].reduce((a, b) => Math.max(a, b), 1);
    if (longest > 1) chunkSpan = Math.max(chunkSpan, longest * stride[axis]);
  }
  const values = Math.min(
    Math.max(BATCH_VALUES, chunkSpan),
    LARGEST_BATCH_VALUES,
    (memory ?? DEFAULT_MEMORY) / 32,
  );
  let [slabs, source] = [values / Math.max(1, slabSize), plan];
  const isTiled = plan.chunks.slice(leadingAxes).some((lengths) => lengths.length > 1);
  if (chunkSpan > values && isTiled && !isDivisible(plan)) {
    slabs = slabsInPass(chunkSpan / slabSize, slabSize * bytesPerElement(plan.dtype), memory);
    source = { ...plan, operation: tileByTileOperation, parameters: null, inputs: [plan] };
  }
  const slab = wholeRegion(plan.shape.slice(leadingAxes));
  const leading = wholeRegion(plan.shape.slice(0, leadingAxes));
  return Array.from(bandRegions(plan.chunks, leading, slabs), (band) => ({
    plan: source,
    region: { start: [...band.start, ...slab.start], stop: [...band.stop, ...slab.stop] },
  }));
}

/** Views of each trailing block of a row-major array, each with offset 0 and no spare elements. */
export function* slabsOf(block: DenseArray, leadingAxes: number): Generator<DenseArray> {
  const shape = block.shape.slice(leadingAxes);
  const stride = rowMajorStride(shape);
  const size = shape.reduce((a, b) => a * b, 1);
  const count = block.shape.slice(0, leadingAxes).reduce((a, b) => a * b, 1);
  const { dtype, data, mask } = block;
  for (let slab = 0, from = block.offset; slab < count; slab++, from += size) {
    const to = from + size;
    yield {
      dtype,
      data: Array.isArray(data) ? data.slice(from, to) : data.subarray(from, to),
      shape,
      stride,
      offset: 0,
      ...(mask && { mask: mask.subarray(from, to) }),
    };
  }
}

/**
 * Streams a lazy array: for each position on its first `leadingAxes` axes, in row-major order, yields
 * the block of the remaining axes. A block is row-major with offset 0, and the caller may keep it.
 */
export async function* readSlabs(
  { plan }: { readonly plan: Plan },
  leadingAxes: number,
  options: RunOptions = {},
): AsyncGenerator<DenseArray> {
  if (!Number.isInteger(leadingAxes) || leadingAxes < 0 || leadingAxes > plan.shape.length) {
    throw new GribError(
      "invalid-argument",
      `an array of ${plan.shape.length} axes cannot have ${leadingAxes} leading axes`,
    );
  }
  for await (const block of execute(slabTasks(plan, leadingAxes, options.memory), options)) {
    for (const slab of slabsOf(block, leadingAxes)) yield slab;
  }
}
