import { allocate, contiguous, copyBlock, viewRegion } from "./copy";
import type { DenseArray } from "./dense";
import { bytesPerElement } from "./dtype";
import { LazyArray, packedRun } from "./lazy";
import { planCost } from "./plan/cost";
import type { Context, Operation, Plan, Region } from "./plan/plan";
import { containsRegion, regionSize } from "./plan/region";
import { size } from "./shape";

interface Kept {
  readonly plan: Plan;
  readonly region: Region;
  readonly block: DenseArray;
  readonly bytes: number;
}

/** Enough for a daily climatology on several levels, and few enough to search. */
const MOST_KEPT = 4096;

/** For each running job, the blocks that it keeps, the latest used last. */
const keptBy = new WeakMap<Context, { blocks: Kept[]; bytes: number }>();

/** Keeps what a job has read of an input, in up to a quarter of the job's memory. */
export const cacheOperation: Operation<null> = {
  name: "array.cache",
  async read({ inputs: [plan] }, region, context) {
    const budget = context.memory / 4;
    const width = bytesPerElement(plan.dtype);
    const bytes = regionSize(region) * width;
    const cheapAndLarge = planCost(plan) <= 1 && size(plan.shape) * width > budget;
    if (cheapAndLarge || bytes > budget) return context.read(plan, region);

    const kept = keptBy.get(context) ?? { blocks: [], bytes: 0 };
    keptBy.set(context, kept);
    const { blocks } = kept;
    const at = blocks.findLastIndex(
      (old) => old.plan === plan && containsRegion(old.region, region),
    );
    if (at >= 0) {
      const [old] = blocks.splice(at, 1);
      blocks.push(old);
      const within = (end: number, axis: number): number => end - old.region.start[axis];
      const part = { start: region.start.map(within), stop: region.stop.map(within) };
      return contiguous(viewRegion(old.block, part));
    }
    const block = await context.borrow(plan, region, (lent) =>
      copyBlock(lent, allocate(lent.dtype, lent.shape)),
    );
    blocks.push({ plan, region, block, bytes });
    kept.bytes += bytes;
    while (kept.bytes > budget || blocks.length > MOST_KEPT)
      kept.bytes -= blocks.shift()?.bytes ?? 0;
    return block;
  },
  rearranges: true,
  packed: (plan, region) => packedRun(plan.inputs[0], region),
};

/** A plan whose regions are computed once in a job, as far as memory allows. */
export function cachePlan(input: Plan): Plan {
  if (input.operation === cacheOperation || planCost(input) === 0) return input;
  const { dtype, shape, chunks } = input;
  return { operation: cacheOperation, parameters: null, inputs: [input], dtype, shape, chunks };
}

/**
 * Marks an array that one job will read again and again, such as a climatology under a long series,
 * so that the job keeps what it has computed. Broadcasting does this by itself.
 */
export function cached(array: LazyArray): LazyArray {
  return new LazyArray(cachePlan(array.plan));
}

/** The `cost` of a step that may repeat its input's values: those that are kept are made only once. */
export function repeatingCost({ inputs: [input], shape }: Plan, [cost]: readonly number[]): number {
  const isRepeated = input.operation === cacheOperation && size(shape) > size(input.shape);
  return isRepeated ? (cost * size(input.shape)) / size(shape) : cost;
}
