import type { DenseArray } from "../dense";
import type { Context, Plan, Region } from "../plan/plan";
import { regionSize, withRange } from "../plan/region";
import { Accumulator } from "./accumulator";
import { borrowBlock, spansFor, type Span } from "./blocks";
import { prepareGroup, type PreparedGroup } from "./groups";
import { readsInBands } from "./packed";
import { areaOf, limitsOf, place, type Across, type Reduction, type Target } from "./reduction";
import { kernelTiles } from "./tiles";

interface AcrossRead {
  readonly plan: Plan<Reduction>;
  readonly context: Context;
  readonly across: Across;
}

/** The second axis as a group, and the ranges in which it is read. */
interface Sweep {
  readonly whole: PreparedGroup;
  readonly spans: readonly Span[];
}

/** One group's results over one tile: the second axis is swept once for each of its indices. */
async function reduceTile(
  { plan: { inputs, parameters }, context, across }: AcrossRead,
  { group, tile }: { readonly group: PreparedGroup; readonly tile: Region },
  { whole, spans }: Sweep,
): Promise<Float64Array> {
  const { axis, reducer, minValid, pointWeights } = parameters;
  const points = regionSize(tile);
  const samples = group.indices.length * whole.indices.length;
  const state = { group, points, values: new Float64Array(reducer.slots(samples) * points) };
  reducer.start?.(state);
  const [counts, weights] = [new Float64Array(points), new Float64Array(points)];
  let [scale, scaled] = [1, whole];
  for (const [sample, index] of group.indices.entries()) {
    if (group.weights[sample] !== scale) {
      scale = group.weights[sample];
      scaled = prepareGroup({ ...whole, weights: whole.weights.map((weight) => weight * scale) });
    }
    const accumulator = new Accumulator(parameters, scaled, points, state.values);
    const slice = withRange(tile, axis, index, index + 1);
    const source = { inputs, axis: across.axis, pointWeights, tile: slice, context };
    for (const span of spans) await borrowBlock(source, span, (block) => accumulator.add(block));
    for (let point = 0; point < points; point++) {
      counts[point] += accumulator.tally.count(point);
      weights[point] += accumulator.tally.weight(point);
    }
  }

  const output = new Float64Array((reducer.outputs ?? 1) * points);
  reducer.finish(state, output, {
    uniform: false,
    count: (point) => counts[point],
    weight: (point) => weights[point],
    groupWeight: group.totalWeight * whole.totalWeight,
  });
  const fraction = group.signed || whole.signed ? 1 : minValid;
  return output.map((value, at) => {
    const count = counts[at % points];
    return count / samples < fraction || (count === 0 && !reducer.definedWhenEmpty) ? NaN : value;
  });
}

/** Fills a region of a reduction over two axes. Memory follows the second axis, not their product. */
export async function readAcross(reading: AcrossRead, target: Target): Promise<DenseArray> {
  const { plan, context, across } = reading;
  const { axis, reducer, groups } = plan.parameters;
  const [input] = plan.inputs;
  const length = input.shape[across.axis];
  const indices = new Float64Array(length).map((_, index) => index);
  const whole = prepareGroup({ indices, weights: across.weights });
  const area = areaOf(plan.parameters, target.region);
  for (let number = target.region.start[axis]; number < target.region.stop[axis]; number++) {
    const group = prepareGroup(groups[number]);
    const width = reducer.slots(group.indices.length * length) + (reducer.outputs ?? 1) + 4;
    const how = {
      axis: across.axis,
      inBands: plan.inputs.every(readsInBands),
      slots: reducer.slots(1),
    };
    const { tiles, steps } = kernelTiles(input, how, area, limitsOf(plan, width, context));
    const spans = spansFor(indices, input.chunks[across.axis], steps);
    for (const tile of tiles) {
      const data = await reduceTile(reading, { group, tile }, { whole, spans });
      place(plan.parameters, { tile, groups: [number, number + 1], data }, target);
    }
  }
  return target.result;
}
