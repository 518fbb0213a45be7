import type { Field } from "./field";

// Nanoseconds for each value, roughly: enough to judge whether a job is worth spreading.
const IN_PLACE = 0.35;
const DECODED = 6;
const SLOW_PACKINGS: Readonly<Record<string, number>> = {
  grid_ccsds: 9,
  grid_png: 30,
  grid_jpeg: 100,
};

/** About how many nanoseconds it takes to read one value of some fields. `codes` is their table's. */
export function readingTime(fields: readonly Field[], codes: Float64Array): number {
  let sum = 0;
  for (let row = 0; row < fields.length; row++) {
    const { packingType = "" } = fields[row];
    sum += Number.isNaN(codes[row]) ? (SLOW_PACKINGS[packingType] ?? DECODED) : IN_PLACE;
  }
  return sum / Math.max(1, fields.length);
}
