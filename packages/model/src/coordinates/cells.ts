import { dense } from "@grib/array";
import { GribError } from "@grib/errors";
import { addMonths, fromSeconds, timeScale, toSeconds } from "@grib/units";
import { isLatitude } from "./axis";
import { Coordinate } from "./coordinate";
import type { CoordinateInit } from "./coordinate";
import { isCyclic, periodOf } from "./cyclic";
import { roundingNoise } from "./precision";
import { decodeTimes } from "./time";

/** Evenly spaced points. */
export interface RegularInit extends Omit<CoordinateInit, "points" | "bounds"> {
  readonly start: number;
  readonly step: number;
  readonly count: number;
  /** Whether to add bounds, half a step to either side. */
  readonly bounded?: boolean;
}

/** A dimension coordinate of `count` points, from `start`, `step` apart. */
export function regularCoordinate(init: RegularInit): Coordinate {
  const { start, step, count, bounded, ...rest } = init;
  if (!Number.isInteger(count) || count < 1 || !step || !Number.isFinite(start + step)) {
    throw new GribError(
      "invalid-argument",
      `cannot make ${count} points ${step} apart from ${start}`,
    );
  }
  const points = new Float64Array(count).map((_, i) => start + i * step);
  const coordinate = new Coordinate({ role: "dimension", ...rest, points });
  return bounded ? guessBounds(coordinate, { size: Math.abs(step) }) : coordinate;
}

/** How `guessBounds` places cells. */
export interface BoundsOptions {
  /** How far along its cell each point lies, from 0 to 1. Default: 0.5. */
  readonly position?: number;
  /** The size of every cell, in the coordinate's units. Default: cells meet between points. */
  readonly size?: number;
  /** For times: each cell is the calendar day, month or year that holds its point. */
  readonly period?: "day" | "month" | "year";
}

function calendarBounds(coordinate: Coordinate, period: "day" | "month" | "year"): number[] {
  const { points, calendar } = decodeTimes(coordinate);
  const scale = timeScale(coordinate.units, calendar);
  return Array.from(points).flatMap((seconds) => {
    const { year, month } = fromSeconds(seconds, calendar);
    const first = { year, month: period === "year" ? 1 : month, day: 1 };
    const midnight = Math.floor(seconds / 86400) * 86400;
    const dates = [first, addMonths(first, period === "year" ? 12 : 1, calendar)];
    const ends =
      period === "day" ? [midnight, midnight + 86400] : dates.map((d) => toSeconds(d, calendar));
    return (coordinate.direction < 0 ? ends.reverse() : ends).map((end) => scale.fromSeconds(end));
  });
}

/** Gives a monotonic coordinate bounds, in place of any that it has. Latitudes stop at the poles. */
export function guessBounds(coordinate: Coordinate, options: BoundsOptions = {}): Coordinate {
  const { position = 0.5, size, period } = options;
  if (period) return coordinate.with({ bounds: calendarBounds(coordinate, period) });
  const { values, direction, name } = coordinate;
  const last = values.length - 1;
  const refuse = (reason: string): never => {
    throw new GribError("invalid-argument", `cannot guess bounds for ${name}: ${reason}`);
  };
  if (direction === 0) refuse("it is not 1-D and strictly monotonic");
  if (last < 1 && size === undefined) refuse("it has one point, so give the cell's size");
  if (!(position >= 0 && position <= 1)) refuse(`the position ${position} is not from 0 to 1`);
  if (size !== undefined && !(size > 0)) refuse(`the size ${size} is not above zero`);
  const seam =
    isCyclic(coordinate) && values[0] + direction * (periodOf(coordinate) ?? 0) - values[last];
  const step = (i: number): number => {
    const inner = Math.min(Math.max(i, 1), last);
    return (inner !== i && seam) || values[inner] - values[inner - 1];
  };
  const edge = (i: number): number =>
    i > last ? values[last] + step(i) * (1 - position) : values[i] - step(i) * position;
  const isPolar =
    (isLatitude(coordinate) || name === "grid_latitude") && !/^rad/.test(coordinate.units);
  const bounds = new Float64Array(values.length * 2).map((_, at) => {
    const [i, side] = [at >> 1, at & 1];
    const bound = size ? values[i] + direction * size * (side - position) : edge(i + side);
    return isPolar ? Math.max(-90, Math.min(90, bound)) : bound;
  });
  return coordinate.with({ bounds: dense(bounds, [...coordinate.shape, 2]) });
}

/** The least and the greatest bound of each cell; the points themselves where there are no bounds. */
export function cellLimits(coordinate: Coordinate): { lower: Float64Array; upper: Float64Array } {
  const { boundValues, values } = coordinate;
  if (!boundValues) return { lower: values, upper: values };
  const each = boundValues.length / values.length;
  const lower = new Float64Array(values.length).fill(NaN);
  const upper = lower.slice();
  boundValues.forEach((bound, at) => {
    const i = Math.floor(at / each);
    if (bound < lower[i] || Number.isNaN(lower[i])) lower[i] = bound;
    if (bound > upper[i] || Number.isNaN(upper[i])) upper[i] = bound;
  });
  return { lower, upper };
}

/** The extent of each cell in the coordinate's units; 0 where there are no bounds. */
export function cellSizes(coordinate: Coordinate): Float64Array {
  const { lower, upper } = cellLimits(coordinate);
  return upper.map((value, i) => value - lower[i]);
}

/** Whether each cell meets the next, for 1-D cells with two bounds or 2-D cells with four. */
export function isContiguous(coordinate: Coordinate): boolean {
  const { boundValues: bounds, shape, calendar } = coordinate;
  if (!bounds) return false;
  const period = periodOf(coordinate);
  const noise = calendar ? 1e-9 : roundingNoise(coordinate);
  const meet = (a: number, b: number): boolean =>
    Math.abs(a - b - (period ? period * Math.round((a - b) / period) : 0)) <= noise;
  if (shape.length < 2 && bounds.length === coordinate.size * 2) {
    const { lower, upper } = cellLimits(coordinate);
    const [starts, ends] = coordinate.direction < 0 ? [upper, lower] : [lower, upper];
    return starts.every((start, i) => i === 0 || meet(start, ends[i - 1]));
  }
  if (shape.length !== 2 || bounds.length !== coordinate.size * 4) return false;
  // CF numbers the corners so that 1 and 2 face the next column, and 3 and 2 the next row.
  const joins = (cell: number, next: number, own: number, facing: number): boolean =>
    meet(bounds[cell * 4 + own], bounds[next * 4]) &&
    meet(bounds[cell * 4 + 2], bounds[next * 4 + facing]);
  const columns = shape[1];
  return coordinate.values.every(
    (_, cell) =>
      ((cell + 1) % columns === 0 || joins(cell, cell + 1, 1, 3)) &&
      (cell + columns >= coordinate.size || joins(cell, cell + columns, 3, 1)),
  );
}

/** The flat position of the point nearest to a value, round the period if there is one. */
export function nearestIndex(coordinate: Coordinate, value: number): number {
  const at = nearestPosition(coordinate.values, value, periodOf(coordinate));
  if (at >= 0) return at;
  throw new GribError("not-found", `no point of ${coordinate.name} is near ${value}`);
}

/** The position of the nearest value, the first of equals; -1 if there is none. */
export function nearestPosition(values: Float64Array, value: number, period?: number): number {
  let [best, least] = [-1, Infinity];
  values.forEach((each, i) => {
    const turns = period ? period * Math.round((each - value) / period) : 0;
    const distance = Math.abs(each - value - turns);
    if (distance < least) [best, least] = [i, distance];
  });
  return best;
}

/** One cell that covers all of a coordinate, with its point in the middle. Labels join with `|`. */
export function collapseCoordinate(coordinate: Coordinate): Coordinate {
  const bare = {
    dimensions: [],
    role: undefined,
    grid: undefined,
    mesh: undefined,
    geometry: undefined,
  };
  if (coordinate.isText) {
    return coordinate.with({ ...bare, points: [...new Set(coordinate.labels)].join("|") });
  }
  const { lower, upper } = cellLimits(coordinate);
  const least = lower.reduce((a, b) => (b < a ? b : a), Infinity);
  const most = upper.reduce((a, b) => (b > a ? b : a), -Infinity);
  return coordinate.with({ ...bare, points: (least + most) / 2, bounds: [least, most] });
}
