import { GribError } from "@grib/errors";
import { requireBits } from "./bits";
import type { FieldValues } from "./packing";

const SHORTEST_RUN_BYTES = 2;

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
  for (let end = values.length; end > count;) {
    const last = (end - 1) >>> 3;
    const byte = bitmap[last];
    let first = last;
    // Land and sea make long runs, which are moved or filled whole.
    if (byte === 0 || byte === 255) while (first > 0 && bitmap[first - 1] === byte) first--;
    const start = 8 * first;
    if (last - first < SHORTEST_RUN_BYTES) {
      for (let point = end - 1; point >= start; point--) {
        values[point] = bitmap[point >>> 3] & (0x80 >>> (point & 7)) ? values[--count] : NaN;
      }
    } else if (byte === 0) values.fill(NaN, start, end);
    else values.copyWithin(start, (count -= end - start), count + end - start);
    end = start;
  }
}

/** The part of `output` that a field fills. */
export function fieldPart(output: FieldValues, points: number): FieldValues {
  if (output.length === points) return output;
  if (output.length > points) return output.subarray(0, points);
  const reason = `an output of ${output.length} values cannot hold a field of ${points}`;
  throw new GribError("invalid-argument", reason);
}
