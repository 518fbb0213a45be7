import { inMemory, isLazy, sameValues } from "@grib/array";
import type { AnyArray, Plan } from "@grib/array";
import { sameShape } from "@grib/array/internal";
import { areConvertible } from "@grib/units";
import type { Coordinate } from "../coordinates/coordinate";
import { roundingNoise } from "../coordinates/precision";
import { decodeTimes } from "../coordinates/time";
import { sameList } from "../cube/arrays";
import { convertUnits } from "../cube/convert-units";
import { isCounting } from "../grids/counting";

/** A numeric coordinate on a common scale: seconds for times. */
export interface Numbers {
  readonly points: Float64Array;
  readonly bounds?: Float64Array;
  readonly noise: number;
}

/** A coordinate in the given units, if it converts to them. Times are left as they are. */
export function inUnits(coordinate: Coordinate, units: string): Coordinate {
  const converts = !coordinate.calendar && areConvertible(coordinate.units, units);
  return converts ? convertUnits(coordinate, units) : coordinate;
}

/** The numbers by which a coordinate is compared and sorted. */
export function numbersOf(coordinate: Coordinate): Numbers {
  const noise = roundingNoise(coordinate);
  if (coordinate.calendar) return { ...decodeTimes(coordinate), noise };
  return { points: coordinate.values, bounds: coordinate.boundValues, noise };
}

/** Whether plain data is equal throughout. Anything else, such as a byte source, by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;
  const isList = (value: object): value is ArrayLike<unknown> =>
    Array.isArray(value) || ArrayBuffer.isView(value);
  if (isList(a) && isList(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (!sameData(a[i], b[i])) return false;
    return true;
  }
  if (!isPlain(a) || !isPlain(b)) return false;
  const [first, second] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).every((key) => sameData(first[key], second[key]));
}

function samePlan(a: Plan, b: Plan): boolean {
  return (
    a === b ||
    (a.operation === b.operation &&
      a.dtype === b.dtype &&
      sameShape(a.shape, b.shape) &&
      a.inputs.length === b.inputs.length &&
      a.inputs.every((input, i) => samePlan(input, b.inputs[i])) &&
      sameData(a.parameters, b.parameters))
  );
}

/** Whether two arrays can be seen to be equal without reading either. */
export function knownEqual(a: AnyArray | undefined, b: AnyArray | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const [first, second] = [inMemory(a), inMemory(b)];
  if (first && second) return sameValues(first, second);
  return isLazy(a) && isLazy(b) && samePlan(a.plan, b.plan);
}

/** The first position at which two lists differ by more than the noise, or -1. */
export function firstMismatch(a: Float64Array, b: Float64Array, noise: number): number {
  return a.findIndex((value, i) => !(Math.abs(value - b[i]) <= noise) && !Object.is(value, b[i]));
}

/** Whether two coordinates in the same units hold the same cells, but for rounding. */
export function sameCells(a: Coordinate, b: Coordinate): boolean {
  if (a === b) return true;
  if (a.size !== b.size || a.isText !== b.isText) return false;
  if (isCounting(a.points) && isCounting(b.points)) return true;
  if (a.isLazy || b.isLazy) return knownEqual(a.points, b.points) && knownEqual(a.bounds, b.bounds);
  if (a.isText) return sameList(a.labels, b.labels);
  const [x, y] = [numbersOf(a), numbersOf(b)];
  const noise = Math.max(x.noise, y.noise);
  if (firstMismatch(x.points, y.points, noise) >= 0) return false;
  if (!x.bounds || !y.bounds) return true;
  const single = [a, b].some(({ bounds }) => bounds?.dtype === "float32") && !a.calendar;
  const largest = single
    ? x.bounds.reduce((most, bound) => Math.max(most, Math.abs(bound) || 0), 0)
    : 0;
  const slack = Math.max(noise, largest * 2 ** -22);
  return x.bounds.length === y.bounds.length && firstMismatch(x.bounds, y.bounds, slack) < 0;
}

/** Numbers coordinates so that equal ones share a number. Sorting keeps it from being quadratic. */
export function classify(coordinates: readonly Coordinate[]): Map<Coordinate, number> {
  const classes = new Map<Coordinate, number>();
  const labelled = new Map<string, number>();
  const sortable: { coordinate: Coordinate; first: number; noise: number }[] = [];
  const unread: Coordinate[] = [];
  const distinct = [...new Set(coordinates)];
  const counts = distinct.every(({ points }) => isCounting(points));
  for (const coordinate of distinct) {
    if (counts || distinct.length === 1) classes.set(coordinate, coordinate.size);
    else if (coordinate.isLazy) {
      // Pieces of one file come together, so the last few are all that need be tried.
      const like = unread.slice(-8).find((each) => sameCells(each, coordinate));
      classes.set(coordinate, (like && classes.get(like)) ?? classes.size);
      if (!like) unread.push(coordinate);
    } else if (coordinate.isText) {
      const key = JSON.stringify(coordinate.labels);
      if (!labelled.has(key)) labelled.set(key, classes.size);
      classes.set(coordinate, labelled.get(key) ?? 0);
    } else {
      const { points, noise } = numbersOf(coordinate);
      sortable.push({ coordinate, first: Number.isFinite(points[0]) ? points[0] : 0, noise });
    }
  }
  const widest = sortable.reduce((most, { noise }) => Math.max(most, noise), 0);
  let near: typeof sortable = [];
  for (const entry of sortable.sort((a, b) => a.first - b.first)) {
    near = near.filter(({ first }) => entry.first - first <= widest);
    const like = near.find(({ coordinate }) => sameCells(coordinate, entry.coordinate));
    classes.set(entry.coordinate, (like && classes.get(like.coordinate)) ?? classes.size);
    if (!like) near.push(entry);
  }
  return classes;
}
