// How samples get from a reduction's inputs to its accumulators.
import type { Context, Plan, Region } from "../plan/plan";
import type { Accumulator } from "./accumulator";
import { borrowBlock, spansFor, type Span } from "./blocks";
import { allIndices } from "./groups";
import { accumulateRuns, packedFieldAxis, readsInBands, runFinder, runsOf } from "./packed";
import { limitsOf, type Reduction } from "./reduction";
import { termsOf } from "./terms";
import { chunkTiles, fieldTiles, kernelTiles, type Tiling } from "./tiles";
import { overlapOf, sweepWindows } from "./windows";

/** One read of a reduction. */
export interface ReductionRead extends Tiling {
  readonly plan: Plan<Reduction>;
  readonly context: Context;
  /** Present if the tiles lie in single fields, some of which are packed runs. */
  readonly fieldAxis?: number;
  /** The float64 numbers held for each point of a group, at most. */
  readonly width: number;
}

/** Chooses the tiles in which some groups are reduced over an area. */
export function prepareRead(
  plan: Plan<Reduction>,
  { numbers, area }: { readonly numbers: Span; readonly area: Region },
  context: Context,
): ReductionRead {
  const { axis, reducer } = plan.parameters;
  const [input] = plan.inputs;
  const groups = plan.parameters.groups.slice(...numbers);
  const slots = groups.reduce(
    (most, { indices }) => Math.max(most, reducer.slots(indices.length)),
    0,
  );
  // The tally takes up to two numbers more.
  const width = slots + (reducer.outputs ?? 1) + 2;
  const limits = limitsOf(plan, width, context);
  // Each group reads its own runs, so groups that overlap share decoded values instead.
  const takesRuns = reducer.folds && plan.inputs.length === 1 && !overlapOf(plan);
  const fieldAxis = takesRuns ? packedFieldAxis(input, axis) : undefined;
  if (fieldAxis !== undefined) {
    const tiling = fieldTiles(input, { axis, fieldAxis }, area, limits);
    const hasRuns = tiling.tiles.some((tile) => {
      const find = runFinder(input, { axis, fieldAxis }, tile);
      return groups.some(({ indices }) => Array.from(indices).some(find));
    });
    if (hasRuns) return { ...tiling, plan, context, width, fieldAxis };
  }
  const inBands = plan.inputs.every(readsInBands);
  const tiling =
    inBands || termsOf(reducer)
      ? kernelTiles(input, { axis, inBands, slots }, area, limits)
      : chunkTiles(input, axis, area, limits);
  return { ...tiling, plan, context, width };
}

/** Some groups over one tile. */
export interface TileWork {
  readonly tile: Region;
  readonly accumulators: readonly Accumulator[];
  /** The number of the first accumulator's group. */
  readonly first: number;
  /** The spans that hold all their samples, which tiles may share. */
  allSpans(): readonly Span[];
}

/** Feeds every sample of some groups over one tile to their accumulators. */
export async function feed(
  { plan, context, steps, fieldAxis }: ReductionRead,
  work: TileWork,
): Promise<void> {
  const { tile, accumulators, first } = work;
  const { axis, pointWeights, reducer } = plan.parameters;
  const [input] = plan.inputs;
  const source = { inputs: plan.inputs, axis, pointWeights, tile, context };
  const pivots = overlapOf(plan)?.pivots?.subarray(first, first + accumulators.length);
  if (pivots)
    return sweepWindows(accumulators, pivots, { ...source, steps, statistic: plan.parameters });
  let decoded = accumulators;
  if (fieldAxis !== undefined && reducer.folds) {
    const find = runFinder(input, { axis, fieldAxis }, tile);
    for (const accumulator of accumulators) {
      const runs = runsOf(accumulator.state.group, find);
      if (runs.some(Boolean)) {
        await accumulateRuns(accumulator, runs, { ...source, folds: reducer.folds, steps });
      }
    }
    decoded = accumulators.filter(({ next }) => next === 0);
  }
  const spans =
    decoded.length === accumulators.length
      ? work.allSpans()
      : spansFor(allIndices(decoded.map(({ state }) => state.group)), input.chunks[axis], steps);
  for (const span of spans) {
    await borrowBlock(source, span, async (block) => {
      for (const accumulator of decoded) {
        const before = accumulator.next;
        accumulator.add(block);
        if (accumulator.next - before > 256) await context.checkpoint();
      }
    });
  }
}
