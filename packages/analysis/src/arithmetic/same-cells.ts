import { sameCrs, sameGrid } from "@grib/geo";
import { cellLimits, decodeTimes, isLatitude, isLongitude, periodOf } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { areConvertible, conversion, GREGORIAN_START } from "@grib/units";
import { isHorizontal } from "../shared/horizontal-axes";

/** GRIB edition 1 states positions to a thousandth of a degree. */
const MILLIDEGREE = 1.001e-3;

/** What a coordinate measures, whatever a file calls it. */
export function kindOf(coordinate: Coordinate): string {
  const { standardName, name, axis, units, calendar } = coordinate;
  if (standardName) return standardName;
  if (isLatitude(coordinate)) return "latitude";
  if (isLongitude(coordinate)) return "longitude";
  if (calendar && !/ref/i.test(name)) return "time";
  const isPressure = axis === "Z" && areConvertible(units, "Pa") && !/^level_p|_from_/.test(name);
  return isPressure ? "air_pressure" : name;
}

/** Why two coordinates of one kind cannot be compared at all, if so. */
export function incomparable(a: Coordinate, b: Coordinate): string | undefined {
  if (a.isText !== b.isText) return "only one is text";
  if (a.grid && b.grid && !sameGrid(a.grid, b.grid)) return "they number different grids";
  if (a.crs && b.crs && !sameCrs(a.crs, b.crs)) {
    const isPlain = a.crs.kind === "latitude_longitude" && b.crs.kind === a.crs.kind;
    if (!isPlain) return "their reference systems differ";
  }
  if (a.calendar && b.calendar && a.calendar !== b.calendar) {
    const isGregorian = (each: Coordinate): boolean =>
      /standard|gregorian/.test(each.calendar ?? "") &&
      (each.isLazy || decodeTimes(each).points.every((at) => at >= GREGORIAN_START));
    if (![a, b].every(isGregorian)) return `their calendars are ${a.calendar} and ${b.calendar}`;
  }
  const isStated = a.units !== "unknown" && b.units !== "unknown";
  const clash = isStated ? !areConvertible(a.units, b.units) : !a.calendar !== !b.calendar;
  return clash ? `their units are ${a.units} and ${b.units}` : undefined;
}

interface Cells {
  readonly points: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** A coordinate's cells in the units of another; times are in seconds. */
function cellsOf(coordinate: Coordinate, like: Coordinate): Cells {
  if (coordinate.calendar) {
    const { points, bounds } = decodeTimes(coordinate);
    const side = (k: number) => points.map((point, i) => bounds?.[2 * i + k] ?? point);
    return { points, lower: side(0), upper: side(1) };
  }
  const isStated = coordinate.units !== "unknown" && like.units !== "unknown";
  const { scale, offset } = conversion(isStated ? coordinate.units : like.units, like.units);
  const convert = (values: Float64Array) => values.map((value) => value * scale + offset);
  const { lower, upper } = cellLimits(coordinate);
  return { points: convert(coordinate.values), lower: convert(lower), upper: convert(upper) };
}

/** Allows for storage as float32 or in GRIB 1, but never for much of the way to a neighbour. */
function toleranceOf(coordinate: Coordinate, points: Float64Array): number {
  if (coordinate.calendar) return 0.5;
  if (coordinate.dtype.includes("int") && !isHorizontal(coordinate)) return 1e-6;
  let [largest, closest] = [0, Infinity];
  points.forEach((point, i) => {
    largest = Math.max(largest, Math.abs(point) || 0);
    closest = Math.min(closest, Math.abs(point - points[i - 1]) || Infinity);
  });
  const isAngle = isHorizontal(coordinate) && coordinate.units.startsWith("degree");
  const noise = isAngle ? MILLIDEGREE : largest * 2 ** -21;
  return coordinate.dimensions.length > 1 ? noise : Math.min(noise, closest / 50);
}

function ranking<Value>(values: ArrayLike<Value>): number[] {
  const order = Array.from({ length: values.length }, (_, i) => i);
  return order.sort((i, j) => (values[i] < values[j] ? -1 : Number(values[i] > values[j])));
}

/** For each of `ours`, the place of its equal among `theirs`; undefined if one has none. */
function pair<Value>(
  [ours, theirs]: readonly [ArrayLike<Value>, ArrayLike<Value>],
  same: (a: Value, b: Value) => boolean,
  reorder: boolean,
): number[] | undefined {
  const order = Array.from({ length: ours.length }, (_, i) => i);
  const fits = () => order.every((at, i) => same(ours[i], theirs[at]));
  if (fits()) return order;
  if (!reorder) return undefined;
  const sorted = ranking(theirs);
  ranking(ours).forEach((at, rank) => (order[at] = sorted[rank]));
  return fits() ? order : undefined;
}

/**
 * For each cell of `a`, its place in `b`, or else why they are not the same cells. Both must be in
 * memory. Without `reorder`, the cells must also be in the same order.
 */
export function pairCells(a: Coordinate, b: Coordinate, reorder = false): number[] | string {
  const reason = incomparable(a, b);
  if (reason) return reason;
  if (a.size !== b.size) return `they have ${a.size} and ${b.size} points`;
  if (a.isText) return pair([a.labels, b.labels], Object.is, reorder) ?? "their labels differ";
  const [ours, theirs] = [cellsOf(a, a), cellsOf(b, a)];
  const tolerance = toleranceOf(a, ours.points);
  const period = periodOf(a);
  const wrap = (values: Float64Array): Float64Array =>
    period ? values.map((x) => x - period * Math.floor((x + 2 * tolerance) / period)) : values;
  const same = (x: number, y: number): boolean => Math.abs(x - y) <= tolerance || Object.is(x, y);
  const points = [wrap(ours.points), wrap(theirs.points)] as const;
  // Producers guess the edges of grid cells in different ways, so there the points decide.
  if (!a.bounds || !b.bounds || isHorizontal(a)) {
    return pair(points, same, reorder) ?? "their points differ";
  }
  // Any point may stand for an interval: a month is the same, dated at its start or its middle.
  const fits = (order?: number[]): boolean =>
    order?.every(
      (at, i) => same(ours.lower[i], theirs.lower[at]) && same(ours.upper[i], theirs.upper[at]),
    ) ?? false;
  const byPoints = pair(points, same, reorder);
  const found = [byPoints, pair([ours.upper, theirs.upper], same, reorder)].find(fits);
  return found ?? (byPoints ? "their bounds differ" : "their points differ");
}
