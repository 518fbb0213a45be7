import type { DenseArray } from "../dense";
import type { Context, Operation, Plan, Region } from "../plan/plan";
import { regionShape, regionSize } from "../plan/region";
import { Accumulator } from "./accumulator";
import { readAcross } from "./across";
import { borrowBlock, spansFor, type Span } from "./blocks";
import { allIndices, prepareGroup } from "./groups";
import { accumulateRuns, isMostlyPacked, packedFieldAxis, runFinder, runsOf } from "./packed";
import type { OrderedGroup } from "./reducer";
import { areaOf, limitsOf, place, type Reduction } from "./reduction";
import { chunkTiles, fieldTiles, type Tiling } from "./tiles";

/** One read of a reduction. */
interface ReductionRead extends Tiling {
  readonly plan: Plan<Reduction>;
  readonly context: Context;
  /** Present if the tiles lie in single fields, some of which are packed runs. */
  readonly fieldAxis?: number;
  /** The float64 numbers held for each point of a group, at most. */
  readonly width: number;
}

// Groups are worked on together so that they share what they read, within these limits.
const BATCH_GROUPS = 1024;
const BATCH_SAMPLES = 2 ** 21;
const BATCH_BYTES = 2 ** 27;

/** The room for state that each job's last reduction left behind, for its next. */
const idleArenas = new WeakMap<Context, Float64Array>();

function prepare(plan: Plan<Reduction>, region: Region, context: Context): ReductionRead {
  const { axis, reducer } = plan.parameters;
  const [input] = plan.inputs;
  const groups = plan.parameters.groups.slice(region.start[axis], region.stop[axis]);
  const slots = groups.reduce(
    (most, { indices }) => Math.max(most, reducer.slots(indices.length)),
    0,
  );
  // The tally takes up to two numbers more.
  const width = slots + (reducer.outputs ?? 1) + 2;
  const limits = limitsOf(plan, width, context);
  const area = areaOf(plan.parameters, region);
  const fieldAxis =
    reducer.folds && plan.inputs.length === 1 ? packedFieldAxis(input, axis) : undefined;
  if (fieldAxis !== undefined) {
    const tiling = fieldTiles(input, { axis, fieldAxis }, area, limits);
    const hasRuns = tiling.tiles.some((tile) => {
      const find = runFinder(input, { axis, fieldAxis }, tile);
      return groups.some(({ indices }) => Array.from(indices).some(find));
    });
    if (hasRuns) return { ...tiling, plan, context, width, fieldAxis };
  }
  return { ...chunkTiles(input, axis, area, limits), plan, context, width };
}

function* batchesOf(
  { plan, context, points, width }: ReductionRead,
  [start, stop]: Span,
): Generator<Span> {
  const bytes = Math.min(BATCH_BYTES, context.memory / 2);
  const most = Math.min(BATCH_GROUPS, bytes / (8 * width * points));
  for (let from = start, to = start; from < stop; from = to) {
    let samples = 0;
    do samples += plan.parameters.groups[to++].indices.length;
    while (to < stop && to - from + 1 <= most && samples < BATCH_SAMPLES);
    yield [from, to];
  }
}

/** Feeds every sample of some groups over one tile to their accumulators. */
async function accumulate(
  { plan, context, steps, fieldAxis }: ReductionRead,
  tile: Region,
  accumulators: readonly Accumulator[],
  allSpans: () => readonly Span[],
): Promise<void> {
  const { axis, pointWeights, reducer } = plan.parameters;
  const [input] = plan.inputs;
  const source = { inputs: plan.inputs, axis, pointWeights, tile, context };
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
      ? allSpans()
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

async function readReduction(
  plan: Plan<Reduction>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const result = context.allocate("float64", regionShape(region));
  if (result.data.length === 0) return result;
  const { axis, reducer, across } = plan.parameters;
  if (across) return readAcross({ plan, context, across }, { result, region });
  const reading = prepare(plan, region, context);
  const slotsOf = ({ indices }: OrderedGroup): number => reducer.slots(indices.length);
  let arena = idleArenas.get(context) ?? new Float64Array(0);
  idleArenas.delete(context);

  for (const batch of batchesOf(reading, [region.start[axis], region.stop[axis]])) {
    const groups = plan.parameters.groups.slice(...batch).map(prepareGroup);
    const width = groups.reduce((sum, group) => sum + slotsOf(group) + (reducer.outputs ?? 1), 0);
    if (arena.length < width * reading.points) arena = new Float64Array(width * reading.points);
    let spans: Span[] | undefined;
    const allSpans = () =>
      (spans ??= spansFor(allIndices(groups), plan.inputs[0].chunks[axis], reading.steps));

    for (const tile of reading.tiles) {
      const points = regionSize(tile);
      let used = 0;
      const take = (slots: number) => arena.subarray(used, (used += slots * points));
      const accumulators = groups.map((group) =>
        new Accumulator(plan.parameters, group, points, take(slotsOf(group)).fill(0)).start(),
      );
      await accumulate(reading, tile, accumulators, allSpans);
      const data = arena.subarray(used);
      for (const accumulator of accumulators) accumulator.finish(take(reducer.outputs ?? 1));
      place(plan.parameters, { tile, groups: batch, data }, { result, region });
      await context.checkpoint();
    }
  }
  idleArenas.set(context, arena);
  return result;
}

/** Reduces groups of positions along one axis. */
export const reduceOperation: Operation<Reduction> = {
  name: "array.reduce",
  read: readReduction,
  cost({ parameters: { groups, reducer, across }, inputs }, inputCosts) {
    const samples = groups.reduce((sum, { indices }) => sum + indices.length, 0);
    const results = Math.max(1, groups.length) * (reducer.outputs ?? 1);
    const each = across ? inputs[0].shape[across.axis] : 1;
    return (inputCosts.reduce((a, b) => a + b) * samples * each) / results;
  },
  // Folds cost next to nothing beside reading; a reducer that cannot merge keeps and sorts.
  effort: ({ parameters: { reducer } }) => (reducer.folds ? 0 : reducer.merge ? 2 : 15),
  divisible({ inputs: [input, ...others], parameters: { axis, across } }) {
    return !across && others.length === 0 && isMostlyPacked(input, axis);
  },
};
