import { GribError } from "@grib/errors";
import { findRange } from "@grib/kernels/rounding";
import { requireBits } from "./bits";
import type { FieldValues } from "./packing";

/** How many of a field's points have a value. */
export function countPresent(bitmap: Uint8Array | undefined, points: number): number {
  if (!bitmap) return points;
  requireBits(bitmap, points, `the bitmap's ${points} points`);
  let count = 0;
  for (let point = 0; point < points; point += 8) {
    let byte = bitmap[point / 8] >>> Math.max(0, point + 8 - points);
    byte -= (byte >>> 1) & 0x55;
    byte = (byte & 0x33) + ((byte >>> 2) & 0x33);
    count += (byte + (byte >>> 4)) & 15;
  }
  return count;
}

/** Moves the first `count` values out to their points, and puts NaN at the others. */
export function expandBitmap(bitmap: Uint8Array, values: FieldValues, count: number): void {
  // From the end, so that no value is overwritten before it has moved.
  for (let point = values.length - 1; point >= count; point--) {
    values[point] = bitmap[point >>> 3] & (0x80 >>> (point & 7)) ? values[--count] : NaN;
  }
}

/** The part of `output` that a field fills. */
export function fieldPart(output: FieldValues, points: number): FieldValues {
  if (output.length === points) return output;
  if (output.length > points) return output.subarray(0, points);
  const reason = `an output of ${output.length} values cannot hold a field of ${points}`;
  throw new GribError("invalid-argument", reason);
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
