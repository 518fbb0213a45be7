import { broadcastTo, lazy, reshape, transpose } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";

/** Named axes and their lengths. */
export interface Axes {
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
}

/** Puts an array on the target's axes, repeating it along those that it lacks or has one of. */
export function layOut(array: AnyArray, from: readonly string[], target: Axes): LazyArray {
  const { dimensions, shape } = target;
  const fits = (name: string, axis: number) =>
    name === from[axis] && shape[axis] === array.shape[axis];
  if (from.length === dimensions.length && dimensions.every(fits)) return lazy(array);
  const long = from.filter((_, axis) => array.shape[axis] !== 1);
  const lengthOf = (name: string) => (long.includes(name) ? array.shape[from.indexOf(name)] : 1);
  const order = dimensions.filter((name) => long.includes(name)).map((name) => long.indexOf(name));
  const turned = transpose(reshape(lazy(array), long.map(lengthOf)), order);
  return broadcastTo(reshape(turned, dimensions.map(lengthOf)), shape);
}

/** The length of a named axis. */
export function lengthAlong({ dimensions, shape }: Axes, dimension: string): number {
  return shape[dimensions.indexOf(dimension)];
}
