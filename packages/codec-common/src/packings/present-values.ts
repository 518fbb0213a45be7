import { GribError } from "@grib/errors";
import { gridSize } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { findRange } from "@grib/kernels/rounding";
import type { FieldValues } from "./packing";

/** Numbers as a field's values. Throws unless there is one for each point of the grid. */
export function toFieldValues(values: ArrayLike<number>, grid: Grid): FieldValues {
  if (values.length !== gridSize(grid)) {
    throw new GribError(
      "mismatch",
      `${values.length} values do not fill a grid of ${gridSize(grid)}`,
    );
  }
  return values instanceof Float32Array ? values : Float64Array.from(values);
}

/** A field's values without its missing ones. */
export interface PresentValues {
  readonly values: FieldValues;
  /** One bit for each point, set where it has a value. Absent where all have. */
  readonly bitmap?: Uint8Array;
  /** Both are 0 where there are no values. */
  readonly minimum: number;
  readonly maximum: number;
}

/** Takes out the missing points, which are the NaNs and nothing else. Refuses infinities. */
export function splitMissing(field: FieldValues): PresentValues {
  const range = findRange(field);
  const { missing } = range;
  const { minimum, maximum } = missing < field.length ? range : { minimum: 0, maximum: 0 };
  if (minimum === -Infinity || maximum === Infinity) {
    const index = field.findIndex((value) => Math.abs(value) === Infinity);
    const reason = `GRIB cannot hold the ${field[index]} at point ${index}; mask it first`;
    throw new GribError("unrepresentable", reason);
  }
  if (missing === 0) return { values: field, minimum, maximum };

  const values = field.slice(0, field.length - missing);
  const bitmap = new Uint8Array(Math.ceil(field.length / 8));
  for (let point = 0, count = 0; point < field.length; point++) {
    if (Number.isNaN(field[point])) continue;
    values[count++] = field[point];
    bitmap[point >>> 3] |= 0x80 >>> (point & 7);
  }
  return { values, bitmap, minimum, maximum };
}
