import { fromOperation, reshape } from "@grib/array";
import type { AnyArray, LazyArray } from "@grib/array";
import { formatShape, sameShape } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import type { SparseWeights } from "../weights/sparse";
import { withTrailingAxes } from "./fields";
import { weightsOperation } from "./operation";

/** Options of anything that applies weights. */
export interface ValidityOptions {
  /**
   * The least part of a target's weight, from 0 to 1, that must come from valid values. The weights
   * are renormalised over those. Default: 0.5.
   */
  readonly minValid?: number;
}

/** Refuses a threshold that is no fraction. */
export function checkMinValid(minValid: number | undefined): void {
  if (minValid === undefined || (minValid >= 0 && minValid <= 1)) return;
  throw new GribError(
    "invalid-argument",
    `the valid part is a fraction from 0 to 1, not ${minValid}`,
  );
}

/**
 * Applies weights to some axes of an array, given in the order of the source grid's. The result has
 * the other axes, then those of the target. It is lazy, and reads only what the weights touch.
 * Integers become float64.
 */
export function applyWeights(
  array: AnyArray,
  weights: SparseWeights,
  { axes, minValid = 0.5 }: ValidityOptions & { readonly axes: readonly number[] },
): LazyArray {
  checkMinValid(minValid);
  const { sourceShape, targetShape } = weights;
  const given = axes.map((axis) => array.shape[axis]);
  const long = (shape: readonly number[]) => shape.filter((length) => length !== 1);
  if (!sameShape(long(given), long(sourceShape))) {
    const reason = `the weights are for fields of ${formatShape(sourceShape)}, not ${formatShape(given)}`;
    throw new GribError("mismatch", reason);
  }
  const moved = withTrailingAxes(array, axes);
  const leading = moved.shape.slice(0, moved.shape.length - axes.length);
  // A scalar latitude or longitude is an axis of the grid, but none of the array.
  const input = sameShape(given, sourceShape)
    ? moved
    : reshape(moved, [...leading, ...sourceShape]);
  return fromOperation(
    weightsOperation,
    { weights, minValid },
    {
      inputs: [input],
      dtype: input.dtype,
      shape: [...leading, ...targetShape],
      chunks: [...input.chunks.slice(0, leading.length), ...targetShape.map((length) => [length])],
    },
  );
}
