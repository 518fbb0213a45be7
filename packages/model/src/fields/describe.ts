import { formatDate, fromSeconds } from "@grib/units";
import type { Field } from "./field";
import { scalarOffsets } from "./positions";

/** The name by which messages call a field's variable. */
export function variableName({ description: { metadata } }: Field): string {
  return metadata.varName ?? metadata.standardName ?? metadata.longName ?? "unknown";
}

/** `2019-03-01 06:00`, or both ends of an interval. */
export function describeTime(field: Field): string {
  if (Number.isNaN(field.time)) return "no time";
  const date = (seconds: number) =>
    formatDate(fromSeconds(seconds, field.description.calendar), { precision: "minute" });
  return field.interval ? `${date(field.start)} to ${date(field.end)}` : date(field.time);
}

/** A field's place on each axis but time, such as `air_pressure 85000`. */
export function describePosition({ description: { axes }, scalars }: Field): string[] {
  const offsets = scalarOffsets(axes);
  return axes.map(({ coordinates: [lead] }, axis) => `${lead.name} ${scalars[offsets[axis][0]]}`);
}

/** `era5.grib (field 3)`. */
export function describeRecord(field: Field): string {
  return `${field.source.name} (field ${field.number})`;
}
