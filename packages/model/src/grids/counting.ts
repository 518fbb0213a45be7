import { isLazy, toFloat64 } from "@grib/array";
import type { AnyArray, DenseArray } from "@grib/array";

const counted = new WeakSet<AnyArray>();

/** 0, 1, 2, … as an array whose storage is made on first use, so that a huge grid costs nothing. */
export function counting(count: number): DenseArray<"int32"> {
  let data: Int32Array | undefined;
  const array: DenseArray<"int32"> = {
    dtype: "int32",
    shape: [count],
    stride: [1],
    offset: 0,
    get data() {
      if (!data) {
        data = new Int32Array(count);
        for (let i = 0; i < count; i++) data[i] = i;
      }
      return data;
    },
  };
  counted.add(array);
  return array;
}

/** Whether an array came from `counting`, which tells its values without making them. */
export function isCounting(array: AnyArray): boolean {
  return counted.has(array);
}

/** Whether an array is exactly 0, 1, … up to `count`, whatever its origin. */
export function countsTo(array: AnyArray, count: number): boolean {
  if (array.shape.length !== 1 || array.shape[0] !== count || isLazy(array)) return false;
  return counted.has(array) || toFloat64(array).every((value, i) => value === i);
}
