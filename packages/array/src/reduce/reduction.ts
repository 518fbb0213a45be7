import { GribError, option } from "@grib/errors";
import { copyBlock, viewRegion } from "../copy";
import type { DenseArray } from "../dense";
import type { Context, Plan, Region } from "../plan/plan";
import { intersectRegions, regionShape, regionSize, rowMajorStride } from "../plan/region";
import type { Statistic } from "./accumulator";
import type { Span } from "./blocks";
import { packedFieldAxis } from "./packed";
import type { Group } from "./reducer";
import { termsOf } from "./terms";
import type { TileLimits } from "./tiles";

const LARGEST_BLOCK_VALUES = 2 ** 23;
/** One point may always hold this many bytes, however small the budget. */
const LEAST_POINT_BYTES = 2 ** 26;

/** A second axis, all of which goes into every result. */
export interface Across {
  readonly axis: number;
  /** One for each position. They multiply the weights of a group. */
  readonly weights?: ArrayLike<number>;
}

/** The parameters of a reduction. Its inputs are the values, any weights, and any companions. */
export interface Reduction extends Statistic {
  readonly axis: number;
  readonly groups: readonly Group[];
  readonly across?: Across;
  /** Where groups are reduced in parts and merged: for each, the sample at which each part ends. */
  readonly cuts?: readonly (readonly number[])[];
}

/** A region of the result as one of the input, with length 1 on the reduced axis. */
export function areaOf({ axis, reducer }: Reduction, { start, stop }: Region): Region {
  const axes = reducer.outputs === undefined ? 1 : 2;
  return { start: start.toSpliced(axis, axes, 0), stop: stop.toSpliced(axis, axes, 1) };
}

/** What memory allows where each point holds `width` numbers. Refuses if not even one fits. */
export function limitsOf(plan: Plan<Reduction>, width: number, { memory }: Context): TileLimits {
  if (8 * width > Math.max(memory / 2, LEAST_POINT_BYTES)) {
    const needed = Math.ceil((16 * width) / 2 ** 20);
    const advice = `raise the memory budget (${option("memory")}), or take fewer values at a time`;
    throw new GribError("limit", `one result of this statistic needs ${needed} MB; ${advice}`);
  }
  return {
    points: memory / 2 / (8 * width),
    blockValues: Math.min(LARGEST_BLOCK_VALUES, memory / 4 / (8 * plan.inputs.length)),
  };
}

/** A region of a result, and the array for its values. */
export interface Target {
  readonly result: DenseArray<"float64">;
  readonly region: Region;
}

/** Copies the wanted part of a tile's results, `groups × outputs × points`, into the result. */
export function place(
  { axis, reducer: { outputs } }: Reduction,
  { tile, groups, data }: { tile: Region; groups: Span; data: Float64Array },
  target: Target,
): void {
  const withAxes = (list: readonly number[], group: number, output: number): number[] =>
    list.toSpliced(axis, 1, ...(outputs === undefined ? [group] : [group, output]));
  const points = regionSize(tile);
  const made = {
    start: withAxes(tile.start, groups[0], 0),
    stop: withAxes(tile.stop, groups[1], outputs ?? 1),
  };
  const stride = withAxes(rowMajorStride(regionShape(tile)), (outputs ?? 1) * points, points);
  const shape = regionShape(made);
  copyWanted({ dtype: "float64", data, shape, stride, offset: 0 }, made, target);
}

/** Copies what the result wants of the values of another region. */
export function copyWanted(values: DenseArray, made: Region, { result, region }: Target): void {
  const wanted = intersectRegions(made, region);
  if (!wanted) return;
  const within =
    ({ start }: Region) =>
    (at: number, each: number) =>
      at - start[each];
  const view = viewRegion(values, {
    start: wanted.start.map(within(made)),
    stop: wanted.stop.map(within(made)),
  });
  copyBlock(view, result, wanted.start.map(within(region)));
}

/** About how many nanoseconds a reduction spends on each sample. */
export function reducingTime({ inputs: [input], parameters }: Plan<Reduction>): number {
  const { reducer, axis } = parameters;
  // Folds of packed fields cost next to nothing beside reading.
  if (reducer.folds && packedFieldAxis(input, axis) !== undefined) return 0;
  const terms = termsOf(reducer);
  // A reducer that cannot merge keeps and sorts.
  return terms ? 0.5 + 0.1 * terms.length : reducer.merge ? 4 : 15;
}
