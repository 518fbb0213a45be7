import { projection } from "@grib/geo";
import type { Crs } from "@grib/geo";
import { isAngular } from "@grib/geo/internal";

/** Takes the number of a point, and its weight. */
export type Emit = (index: number, weight: number) => void;

/** So small a part of a step comes from rounding. */
const SNAP = 1e-9;

/** After how much a system's x repeats, if it does so at every y. */
export function periodOfX(crs: Crs): number | undefined {
  if (isAngular(crs)) return 360;
  if (crs.kind !== "mercator" && crs.kind !== "lambert_cylindrical_equal_area") return undefined;
  const { forward, inverse } = projection(crs);
  const origin = crs.falseEasting ?? 0;
  return 4 * (forward(inverse(origin, crs.falseNorthing ?? 0)[0] + 90, 0)[0] - origin);
}

/** The number of ascending values that are at most `value`. */
export function countUpTo(values: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Strictly monotonic points, which may repeat after a period, and the search among them. */
export class Axis {
  /** The points, ascending. */
  readonly sorted: Float64Array;
  /** Whether the points go all the way round. */
  readonly isCyclic: boolean;
  /** How far past an end a value may be, and still count as on it: the rounding of float32. */
  readonly slack: number;
  private readonly descends: boolean;
  private readonly period?: number;
  private readonly steps: readonly [first: number, last: number];

  constructor(points: Float64Array, period?: number) {
    const last = points.length - 1;
    this.descends = points[0] > points[last];
    const sorted = this.descends ? points.toReversed() : points;
    this.sorted = sorted;
    this.period = period;
    this.steps = last > 0 ? [sorted[1] - sorted[0], sorted[last] - sorted[last - 1]] : [0, 0];
    const step = Math.max(...this.steps);
    this.isCyclic = period !== undefined && sorted[last] - sorted[0] + 1.1 * step >= period;
    const rounding = 2e-7 * Math.max(Math.abs(sorted[0]), Math.abs(sorted[last]));
    this.slack = Math.min(Math.max(rounding, 1e-4 * step), step / 100 || Infinity);
  }

  /** The number of the point that is at this place in ascending order. */
  indexAt(rank: number): number {
    return this.descends ? this.sorted.length - 1 - rank : rank;
  }

  /** Emits the one or two points around a value, and tells whether there are any. */
  linear(value: number, emit: Emit): boolean {
    const { sorted, slack, period = 0 } = this;
    const last = sorted.length - 1;
    const at = this.nearby(value);
    if (!this.isCyclic && !(at >= sorted[0] - slack && at <= sorted[last] + slack)) return false;
    if (Number.isNaN(at)) return false;
    const above = countUpTo(sorted, at);
    const isBeyond = above === 0 || above > last;
    if (isBeyond && !this.isCyclic) {
      emit(this.indexAt(above === 0 ? 0 : last), 1);
      return true;
    }
    const low = above === 0 ? sorted[last] - period : sorted[above - 1];
    const high = above > last ? sorted[0] + period : sorted[above];
    const fraction = (at - low) / (high - low) || 0;
    if (fraction < 1 - SNAP) {
      emit(this.indexAt(isBeyond ? last : above - 1), fraction > SNAP ? 1 - fraction : 1);
    }
    if (fraction > SNAP)
      emit(this.indexAt(isBeyond ? 0 : above), fraction < 1 - SNAP ? fraction : 1);
    return true;
  }

  /** The rank of the nearest point. Of two that are equally near, it is the lesser. */
  nearestRank(value: number): number {
    const { sorted } = this;
    const at = this.nearby(value);
    const above = Math.min(countUpTo(sorted, at), sorted.length - 1);
    return above > 0 && at - sorted[above - 1] <= sorted[above] - at ? above - 1 : above;
  }

  /** Whether a value is within the outer cells, which have these bounds or else reach half a step. */
  covers(value: number, bounds?: Float64Array): boolean {
    const { sorted, slack, steps } = this;
    const last = sorted.length - 1;
    const at = this.nearby(value);
    const edges = (rank: number, guess: number): number[] =>
      bounds ? [bounds[2 * this.indexAt(rank)], bounds[2 * this.indexAt(rank) + 1]] : [guess];
    if (this.isCyclic || (at >= sorted[0] && at <= sorted[last])) return Number.isFinite(at);
    return at < sorted[0]
      ? at >= Math.min(...edges(0, sorted[0] - steps[0] / 2)) - slack
      : at <= Math.max(...edges(last, sorted[last] + steps[1] / 2)) + slack;
  }

  /** The repeat of a value that is nearest to the middle of the points. */
  private nearby(value: number): number {
    const { sorted, period } = this;
    const last = sorted.length - 1;
    if (period === undefined || (value >= sorted[0] && value <= sorted[last])) return value;
    return value - period * Math.round((value - (sorted[0] + sorted[last]) / 2) / period);
  }
}
