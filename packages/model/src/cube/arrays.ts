import { dense, isLazy } from "@grib/array";
import type { AnyArray, DenseInput, LazyArray } from "@grib/array";
import { GribError, isGribError } from "@grib/errors";

/** Values as nested lists, a typed array, an `ndarray`, or one of our arrays, lazy or not. */
export type ArrayInput = DenseInput | LazyArray;

/** Whether two lists hold the same items in the same order. */
export function sameList<Item>(first: ArrayLike<Item>, second: ArrayLike<Item>): boolean {
  if (first.length !== second.length) return false;
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return true;
}

/** Takes values in any accepted form, without copying what is already an array. */
export function toArray(input: ArrayInput, owner: string): AnyArray {
  if (input === undefined) throw new GribError("invalid-argument", `${owner} has no values`);
  if (typeof input === "object" && input !== null) {
    if ("plan" in input && isLazy(input)) return input;
    // Our own arrays pass untouched, since looking at the storage of `counting` would make it.
    if ("dtype" in input && Object.hasOwn(input, "dtype")) return input;
  }
  try {
    return dense(input);
  } catch (error) {
    throw isGribError(error) ? new GribError(error.code, `${owner}: ${error.reason}`) : error;
  }
}
