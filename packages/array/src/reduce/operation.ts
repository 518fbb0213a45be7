import type { DenseArray } from "../dense";
import type { Context, Operation, Plan, Region } from "../plan/plan";
import { containsRegion, regionShape, regionSize } from "../plan/region";
import { size } from "../shape";
import { Accumulator } from "./accumulator";
import { readAcross } from "./across";
import { spansFor, type Span } from "./blocks";
import { feed, prepareRead, type ReductionRead } from "./feed";
import { allIndices, prepareGroup } from "./groups";
import { mergeParts, readInParts } from "./parts";
import type { OrderedGroup } from "./reducer";
import { finishesInPlace } from "./reducers";
import { areaOf, place, reducingTime, type Reduction } from "./reduction";

// Groups are worked on together so that they share what they read, within these limits.
const BATCH_GROUPS = 1024;
const BATCH_SAMPLES = 2 ** 21;
const BATCH_BYTES = 2 ** 27;

/** The room for state that each job's last reductions left behind, for its next. */
const idleArenas = new WeakMap<Context, Float64Array[]>();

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

async function readReduction(
  plan: Plan<Reduction>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const result = context.allocate("float64", regionShape(region));
  if (result.data.length === 0) return result;
  const { axis, reducer, across, cuts } = plan.parameters;
  if (across) return readAcross({ plan, context, across }, { result, region });
  if (cuts) return mergeParts(plan, { result, region }, context);
  const numbers: Span = [region.start[axis], region.stop[axis]];
  const area = areaOf(plan.parameters, region);
  const reading = prepareRead(plan, { numbers, area }, context);
  const slotsOf = ({ indices }: OrderedGroup): number => reducer.slots(indices.length);
  const outputs = reducer.outputs ?? 1;
  // Where each tile's results are one stretch of the whole, they are written in place.
  const inPlace =
    reducer.outputs === undefined &&
    size(result.shape.slice(0, axis)) === 1 &&
    reading.tiles.every((tile) => containsRegion(area, tile) && isStretch(tile, area));
  const isStateInPlace = inPlace && finishesInPlace(reducer);
  const idle = idleArenas.get(context) ?? [];
  idleArenas.set(context, idle);
  let arena = idle.pop() ?? new Float64Array(0);

  for (const batch of batchesOf(reading, numbers)) {
    const groups = plan.parameters.groups.slice(...batch).map(prepareGroup);
    const width = isStateInPlace
      ? 0
      : groups.reduce((sum, group) => sum + slotsOf(group) + (inPlace ? 0 : outputs), 0);
    if (arena.length < width * reading.points) arena = new Float64Array(width * reading.points);
    let spans: Span[] | undefined;
    const allSpans = () =>
      (spans ??= spansFor(allIndices(groups), plan.inputs[0].chunks[axis], reading.steps));

    let before = 0;
    for (const tile of reading.tiles) {
      const points = regionSize(tile);
      let used = 0;
      const take = (slots: number) => arena.subarray(used, (used += slots * points));
      const placeFor = (k: number): Float64Array => {
        const at = (batch[0] + k - numbers[0]) * regionSize(area) + before;
        return result.data.subarray(at, at + points);
      };
      const accumulators = groups.map((group, k) => {
        const state = isStateInPlace ? placeFor(k) : take(slotsOf(group));
        return new Accumulator(plan.parameters, group, points, state.fill(0)).start();
      });
      await feed(reading, { tile, accumulators, first: batch[0], allSpans });
      const data = arena.subarray(used);
      accumulators.forEach((each, k) => each.finish(inPlace ? placeFor(k) : take(outputs)));
      if (!inPlace) place(plan.parameters, { tile, groups: batch, data }, { result, region });
      before += points;
      await context.checkpoint();
    }
  }
  idle.push(arena);
  return result;
}

/** Whether a tile is unbroken in the row-major order of an area. */
function isStretch(tile: Region, area: Region): boolean {
  const [sides, whole] = [regionShape(tile), regionShape(area)];
  const first = sides.findIndex((length) => length > 1);
  return first < 0 || sides.every((length, axis) => axis <= first || length === whole[axis]);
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
  timeCost: reducingTime,
  divisible: ({ inputs, parameters: { across } }) => !across && readInParts(inputs),
  delegates: ({ parameters: { cuts } }) => cuts !== undefined,
};
