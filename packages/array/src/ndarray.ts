import { GribError } from "@grib/errors";
import ndarray, { type Data, type NdArray } from "ndarray";
import { contiguous } from "./copy";
import type { DataType, DenseArray, StorageOf } from "./dense";

/**
 * An `ndarray` that shares an array's storage. It has its own entry point because `ndarray` compiles
 * code at run time, which a strict Content Security Policy forbids. The way back is `dense`.
 */
export function toNdarray<Type extends DataType>(
  array: DenseArray<Type>,
): NdArray<Extract<Data, StorageOf[Type]>>;
export function toNdarray(array: DenseArray): NdArray<Data> {
  if (array.mask && contiguous(array).mask?.includes(1)) {
    const reason = "an ndarray has no mask; fill the missing values, or cast to a float type first";
    throw new GribError("unrepresentable", reason);
  }
  if (array.data.length >= 2 ** 31) {
    throw new GribError("limit", "an ndarray cannot address 2^31 values or more");
  }
  return ndarray(array.data as Data, [...array.shape], [...array.stride], array.offset);
}
