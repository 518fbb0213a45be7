import type { FieldAxis, ScalarCoordinate } from "@grib/model";

/** An axis with one field's values on it, in the order of `Field.scalars`. */
export interface Placed extends FieldAxis {
  readonly values: readonly (number | string)[];
}

type Direction = "up" | "down";

/** A coordinate with a CF standard name. */
export function standard(name: string, units: string, positive?: Direction): ScalarCoordinate {
  return { name, standardName: name, units, ...(positive && { attributes: { positive } }) };
}

/** A coordinate for which CF has no name. */
export function named(name: string, units: string, positive?: Direction): ScalarCoordinate {
  return { name, longName: name, units, ...(positive && { attributes: { positive } }) };
}

/** An axis of one coordinate. */
export function single(
  role: Placed["role"],
  coordinate: ScalarCoordinate,
  value: number | string,
): Placed {
  return { role, coordinates: [coordinate], values: [value] };
}
