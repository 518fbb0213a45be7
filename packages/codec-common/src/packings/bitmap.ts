import { GribError } from "@grib/errors";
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
