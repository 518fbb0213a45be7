import type { Field } from "./field";

// Nanoseconds for each value, roughly: enough to judge whether a job is worth spreading.
const IN_PLACE = 0.35;
const DECODED = 6;

/** About how many nanoseconds it takes to read one value of some fields. `codes` is their table's. */
export function readingTime(fields: readonly Field[], codes: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < fields.length; row++) {
    const { description, packingType = "" } = fields[row];
    const decoded = description.decoder.timeCosts?.[packingType] ?? DECODED;
    sum += Number.isNaN(codes[row]) ? decoded : IN_PLACE;
  }
  return sum / Math.max(1, fields.length);
}
