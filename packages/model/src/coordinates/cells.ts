import { GribError } from "@grib/errors";
import type { Coordinate } from "./coordinate";
import { periodOf } from "./cyclic";
import { roundingNoise } from "./precision";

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
