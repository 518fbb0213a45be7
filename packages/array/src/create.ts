import { GribError } from "@grib/errors";
import { allocate, copyBlock } from "./copy";
import type { DataType, DenseArray } from "./dense";
import { checkShape } from "./shape";
import { stretch } from "./structure/broadcast";
import { dense, type Scalar } from "./values";

/**
 * An array that holds one value everywhere; `null` makes it all missing. For one larger than
 * memory, use `broadcastTo(lazy(dense(value)), shape)`.
 */
export function full<Type extends DataType = DataType>(
  shape: readonly number[],
  value: Scalar,
  dtype?: Type,
): DenseArray<Type>;
export function full(shape: readonly number[], value: Scalar, dtype?: DataType): DenseArray {
  checkShape(shape);
  const one = dense(value, [], dtype);
  return copyBlock(stretch(one, shape), allocate(one.dtype, [...shape]));
}

/** `length` evenly spaced numbers: 0, 1, 2… by default. */
export function sequence(
  length: number,
  { start = 0, step = 1 }: { readonly start?: number; readonly step?: number } = {},
): DenseArray<"float64"> {
  checkShape([length]);
  if (!Number.isFinite(start) || !Number.isFinite(step)) {
    throw new GribError(
      "invalid-argument",
      `a sequence cannot go from ${start} in steps of ${step}`,
    );
  }
  const array = allocate("float64", [length]);
  for (let k = 0; k < length; k++) array.data[k] = start + k * step;
  return array;
}
