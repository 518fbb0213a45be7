// A long group that no other cut would share among workers is reduced in parts, whose states are
// merged in order. The data alone decides the parts, so every executor gives the same bytes.
import { wrap } from "../copy";
import type { DenseArray } from "../dense";
import { bandRegions, chunkAt, chunkEdges } from "../plan/chunks";
import { planCost } from "../plan/cost";
import { FEW_TASKS } from "../plan/delegate";
import type { Context, Operation, Plan, Region } from "../plan/plan";
import { regionShape, regionSize } from "../plan/region";
import { isDivisible, NARROWEST_BAND } from "../plan/split";
import { size } from "../shape";
import { toFloat64 } from "../values";
import { Accumulator } from "./accumulator";
import { spansFor } from "./blocks";
import { feed, prepareRead } from "./feed";
import { prepareGroup, type PreparedGroup } from "./groups";
import { isMostlyPacked } from "./packed";
import { finishesInPlace } from "./reducers";
import {
  areaOf,
  copyWanted,
  limitsOf,
  place,
  reducingTime,
  type Reduction,
  type Target,
} from "./reduction";
import { slotsOf } from "./terms";

/** A part reads at least this many stored values, and this many for each number that it sends back. */
const PART_VALUES = 2 ** 24;
const PART_DEPTH = 16;
const MOST_PARTS = 16;

/** Whether any part of a chunk of these inputs can be read for its share of the cost. */
export function readInParts(inputs: readonly Plan[]): boolean {
  return inputs.every((input) => isDivisible(input) || isMostlyPacked(input));
}

/** For each group, the samples at which its parts end. Undefined if every group stays whole. */
export function cutsFor(inputs: readonly Plan[], reduction: Reduction): Reduction["cuts"] {
  const { axis, groups, reducer, across } = reduction;
  const [input] = inputs;
  const pieces = size(input.chunks.toSpliced(axis, 1).map(({ length }) => length));
  const merges = reducer.merge && reducer.slots(1) === reducer.slots(2);
  if (across || !merges || groups.length * pieces > FEW_TASKS) return undefined;
  const points = size(input.shape.toSpliced(axis, 1));
  const cutsAnywhere = readInParts(inputs);
  if (cutsAnywhere && points >= FEW_TASKS * NARROWEST_BAND) return undefined;

  const edges = chunkEdges(input.chunks[axis]);
  const cuts = groups.map((group) => {
    const { length } = group.indices;
    const depth = length * planCost(input);
    const most = Math.min((depth * points) / pieces / PART_VALUES, depth / PART_DEPTH);
    const count = Math.floor(Math.min(MOST_PARTS, length, most));
    if (count < 2) return [length];
    const { indices } = prepareGroup(group);
    const chunkOf = (sample: number) => chunkAt(edges, indices[sample]);
    const ends: number[] = [];
    for (let part = 1, end = 0; end < length; part++) {
      end = Math.max(end + 1, Math.round((part * length) / count));
      while (!cutsAnywhere && end < length && chunkOf(end) === chunkOf(end - 1)) end++;
      ends.push(end);
    }
    return ends;
  });
  return cuts.some(({ length }) => length > 1) ? cuts : undefined;
}

/** The numbers that a part's tally has for each point. */
function tallySize({ groups, pointWeights }: Reduction): number {
  return pointWeights || groups.some(({ weights }) => weights) ? 2 : 1;
}

/** A part's state and then its tally, over one tile. */
async function readPart(
  plan: Plan<Reduction>,
  region: Region,
  context: Context,
): Promise<DenseArray> {
  const { axis, groups, reducer } = plan.parameters;
  const result = context.allocate("float64", regionShape(region));
  const area = { start: region.start.slice(2), stop: region.stop.slice(2) };
  const [first, width] = [region.start[0], plan.shape[1]];
  for (let number = first; number < region.stop[0]; number++) {
    const reading = prepareRead(plan, { numbers: [number, number + 1], area }, context);
    const group = prepareGroup(groups[number]);
    const spans = spansFor(group.indices, plan.inputs[0].chunks[axis], reading.steps);
    for (const tile of reading.tiles) {
      const points = regionSize(tile);
      const isWhole = reading.tiles.length === 1 && width * points === result.data.length;
      const values = isWhole ? result.data.fill(0) : new Float64Array(width * points);
      const slots = reducer.slots(1);
      const own = values.subarray(0, slots * points);
      const accumulator = new Accumulator(plan.parameters, group, points, own).start();
      await feed(reading, {
        tile,
        accumulators: [accumulator],
        first: number,
        allSpans: () => spans,
      });
      const { results } = accumulator.tally;
      for (let k = 0; k < width - slots; k++) {
        const at = (slots + k) * points;
        if (results) values.set(results[Math.min(k, results.length - 1)], at);
        else values.fill(k === 0 ? group.indices.length : group.totalWeight, at, at + points);
      }
      if (isWhole) continue;
      const made = {
        start: [number, 0, ...tile.start],
        stop: [number + 1, width, ...tile.stop],
      };
      copyWanted(wrap("float64", values, regionShape(made)), made, { result, region });
    }
  }
  return result;
}

/** The states of the parts of a group. Its axes are the part, the slot, and those of the input. */
export const partOperation: Operation<Reduction> = {
  name: "array.reduce-part",
  read: readPart,
  cost({ parameters: { groups }, shape }, inputCosts) {
    const samples = groups.reduce((sum, { indices }) => sum + indices.length, 0);
    return (inputCosts.reduce((a, b) => a + b) * samples) / (shape[0] * shape[1]);
  },
  timeCost: reducingTime,
  divisible: () => false,
};

function partsPlan(
  { inputs, parameters: reduction }: Plan<Reduction>,
  { indices, weights, weighted }: PreparedGroup,
  ends: readonly number[],
): Plan<Reduction> {
  const groups = ends.map((end, part) => ({
    indices: indices.subarray(ends[part - 1] ?? 0, end),
    weights: weighted ? weights.subarray(ends[part - 1] ?? 0, end) : undefined,
  }));
  const parameters = { ...reduction, groups, cuts: undefined };
  const width = reduction.reducer.slots(1) + tallySize(parameters);
  const shape = [ends.length, width, ...inputs[0].shape.with(reduction.axis, 1)];
  const chunks = shape.map((length, axis) => (axis === 0 ? ends.map(() => 1) : [length]));
  return { operation: partOperation, parameters, inputs, dtype: "float64", shape, chunks };
}

function areAll(values: Float64Array, wanted: number): boolean {
  for (let at = 0; at < values.length; at++) if (values[at] !== wanted) return false;
  return true;
}

/** Fills a region of a reduction that has `cuts`. */
export async function mergeParts(
  plan: Plan<Reduction>,
  target: Target,
  context: Context,
): Promise<DenseArray> {
  const { axis, reducer, groups, cuts = [], pointWeights } = plan.parameters;
  const [slots, outputs] = [reducer.slots(1), reducer.outputs ?? 1];
  const limits = limitsOf(plan, 2 * (slots + 2) + outputs, context);
  const area = areaOf(plan.parameters, target.region);
  for (let number = target.region.start[axis]; number < target.region.stop[axis]; number++) {
    const group = prepareGroup(groups[number]);
    const parts = partsPlan(plan, group, cuts[number]);
    const width = parts.shape[1];
    for (const tile of bandRegions(plan.inputs[0].chunks, area, limits.points)) {
      const points = regionSize(tile);
      const { data: all } = target.result;
      const inPlace = finishesInPlace(reducer) && all.length === points;
      const values = inPlace ? all : new Float64Array(slots * points);
      const whole = new Accumulator(plan.parameters, group, points, values);
      let next = 0;
      const take = (block: DenseArray): void => {
        const own = prepareGroup(parts.parameters.groups[next++]);
        const state = { group: own, points, values: toFloat64(block) };
        const tally = slotsOf(state, width).slice(slots);
        const { length } = own.indices;
        const isComplete = !pointWeights && areAll(tally[0], length);
        const later = { ...state, values: state.values.subarray(0, slots * points) };
        // Weights are added part by part at every point alike, whether or not its neighbours have gaps.
        whole.merge(later, isComplete && !group.weighted ? undefined : tally, length);
      };
      const regions = cuts[number].map((_, part) => ({
        start: [part, 0, ...tile.start],
        stop: [part + 1, width, ...tile.stop],
      }));
      if (context.borrowEach) await context.borrowEach(parts, regions, take);
      else for (const region of regions) await context.borrow(parts, region, take);
      const data = inPlace ? all : new Float64Array(outputs * points);
      whole.finish(data);
      if (!inPlace) place(plan.parameters, { tile, groups: [number, number + 1], data }, target);
    }
  }
  return target.result;
}
