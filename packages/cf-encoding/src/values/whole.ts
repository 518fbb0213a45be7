import { cast, fromOperation } from "@grib/array";
import type { DataType, LazyArray, Operation } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { NOTES } from "../dataset/notes";

/** Passes whole numbers on. Another tool may have averaged them and kept the note of their type. */
export const wholeOperation: Operation<{ readonly name: string }> = {
  name: "cf.whole",
  async read({ inputs: [input], parameters: { name } }, region, context) {
    const block = await context.read(input, region);
    const values = block.data as Float64Array;
    const fraction = values.find((value) => Math.abs(value % 1) > 0);
    if (fraction === undefined) {
      const result = context.allocate("float64", block.shape);
      result.data.set(values);
      return result;
    }
    const reason = `${name} holds ${fraction}, but its ${NOTES} says whole numbers; remove that attribute`;
    throw new GribError("inconsistent", reason);
  },
};

/** Values in the type that they had before a container made them take another. None is cut short. */
export function restoreType(values: LazyArray, dtype: DataType, name: string): LazyArray {
  // We hold integers in no other floating-point type, so another tool has computed these.
  if (values.dtype === "float32") return values;
  if (!isFloat(values.dtype)) return cast(values, dtype);
  const { shape, chunks } = values;
  const layout = { dtype: values.dtype, shape, chunks, inputs: [values] };
  return cast(fromOperation(wholeOperation, { name }, layout), dtype);
}
