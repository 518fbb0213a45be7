import { size } from "@grib/array";
import { locate } from "@grib/errors";
import type { Field } from "./field";

/** One of our errors with the file, number and offset of the field that it is about. */
export function atField(error: unknown, field: Field): unknown {
  return locate(error, { file: field.source.name, field: field.number, offset: field.offset });
}

/** One field's values as float64, in the order of its grid, NaN where missing. */
export async function readField(field: Field): Promise<Float64Array> {
  try {
    const values = new Float64Array(size(field.description.domain().shape));
    const record = await field.source.read(field.offset, field.length);
    await field.description.decoder.decode(record, field.part, values, field.settings);
    return values;
  } catch (error) {
    throw atField(error, field);
  }
}
