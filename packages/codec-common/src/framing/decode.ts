import { GribError, locate } from "@grib/errors";
import { gridPositions } from "@grib/geo/internal/positions";
import type { Grid, Positions } from "@grib/geo";
import { allocateValues } from "@grib/kernels";
import type { FieldValues } from "../packings/packing";
import type { Edition } from "./edition";
import type { GribField } from "./field";
import { positioned } from "./grid-section";
import type { GribReadOptions } from "./reading";
import { scanGrib } from "./scan";
import { memorySource } from "./window";

/** A field of a file in memory. Nothing is unpacked until `values` is called. */
export type DecodedField = GribField & {
  /**
   * Row by row in the grid's order, NaN where missing. Each call decodes afresh: into `output` if
   * one of the right length is given, which is several times quicker than making a new array.
   */
  values(output?: FieldValues): Promise<FieldValues>;
  /**
   * An array for `values` to fill again and again, with this field or any of as many points. It
   * lies in the decoder's own memory, which spares simple packing a copy. Its `buffer` is larger
   * than it and cannot be transferred; `slice()` gives a plain copy. Default: this field's `dtype`.
   */
  allocate(dtype?: GribField["dtype"]): FieldValues;
  /** The true latitude and longitude of each value, in degrees. */
  positions(): Positions;
  grid(): Grid;
};

function decodable(field: GribField, bytes: Uint8Array, options: GribReadOptions): DecodedField {
  const at = (error: unknown) => locate(error, { field: field.number, offset: field.offset });
  const grid = () => {
    try {
      return positioned(field.meaning.grid.stored().grid, options.gridPositions);
    } catch (error) {
      throw at(error);
    }
  };
  const values = async (given?: FieldValues) => {
    try {
      const { points } = field.meaning.grid.stored();
      const output = given ?? new (field.dtype === "float32" ? Float32Array : Float64Array)(points);
      const isFloats = output instanceof Float32Array || output instanceof Float64Array;
      if (!isFloats || output.length !== points) {
        const reason = `the output must be a Float32Array or Float64Array of ${points} values`;
        throw new GribError("invalid-argument", reason);
      }
      const record = bytes.subarray(field.offset, field.offset + field.length);
      await field.description.decoder.decode(record, field.part, output);
      return output;
    } catch (error) {
      throw at(error);
    }
  };
  const allocate = (dtype = field.dtype) =>
    allocateValues(field.meaning.grid.stored().points, dtype, bytes);
  return Object.assign(field, { grid, values, allocate, positions: () => gridPositions(grid()) });
}

/** The fields of GRIB messages in memory. */
export async function decodeGrib(
  input: Uint8Array | ArrayBuffer,
  editions: readonly Edition[],
  options: GribReadOptions = {},
): Promise<DecodedField[]> {
  if (input?.byteLength === undefined) {
    throw new GribError("invalid-argument", "decode takes a file's bytes, not its name or text");
  }
  const bytes = ArrayBuffer.isView(input)
    ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    : new Uint8Array(input);
  const fields: DecodedField[] = [];
  for await (const batch of scanGrib(memorySource(bytes), editions, options)) {
    for (const field of batch) fields.push(decodable(field, bytes, options));
  }
  return fields;
}
