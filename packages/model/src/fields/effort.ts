import type { Field } from "./field";

// Nanoseconds for each value, roughly: enough to judge whether a job is worth spreading.
const IN_PLACE = 0.35;
const DECODED = 6;
const SLOW_PACKINGS: Readonly<Record<string, number>> = {
  grid_ccsds: 9,
  grid_png: 30,
  grid_jpeg: 100,
};

/** About how many nanoseconds it takes to read one value of some fields. */
export function readingEffort(fields: readonly Field[]): number {
  const effortOf = ({ linear, packingType = "" }: Field): number =>
    linear ? IN_PLACE : (SLOW_PACKINGS[packingType] ?? DECODED);
  return fields.reduce((sum, field) => sum + effortOf(field), 0) / Math.max(1, fields.length);
}
