import type { Attributes, CellMethod, FieldAxis, Metadata, ScalarCoordinate } from "@grib/model";

/** Codes as a cube carries them. */
export type Codes = Readonly<Record<string, string | number>>;

/** An axis, with one field's values of its coordinates. */
export interface Placed extends FieldAxis {
  readonly values: readonly (number | string)[];
}

/** What one part of the headers adds to the description of a field. */
export interface PartialMetadata {
  readonly axes?: readonly Placed[];
  /** Codes that keep fields apart where they differ. */
  readonly codes?: Codes;
  /** Codes that are only carried along: fields that differ in them may share a cube. */
  readonly notes?: Codes;
  readonly attributes?: Attributes;
  /** Statistics taken before those in time. */
  readonly innerMethods?: readonly CellMethod[];
  /** Statistics taken after those in time. */
  readonly outerMethods?: readonly CellMethod[];
  /** Names and units, where the values are no longer the parameter itself. */
  rename?(names: Metadata): Metadata;
}

/** An axis of one coordinate. A bounded one takes its point and two bounds. */
export function axisOf(coordinate: ScalarCoordinate, ...values: (number | string)[]): Placed {
  return { role: "other", coordinates: [coordinate], values };
}

/** A coordinate with a CF standard name. */
export function standard(name: string, units: string, attributes?: Attributes): ScalarCoordinate {
  return { name, standardName: name, units, ...(attributes && { attributes }) };
}

/** A coordinate for which CF has no name. Text has no units. */
export function named(name: string, units?: string, attributes?: Attributes): ScalarCoordinate {
  return { name, longName: name, ...(units && { units }), ...(attributes && { attributes }) };
}

/** Drops the entries that have no value. */
export function definedCodes(codes: Readonly<Record<string, string | number | undefined>>): Codes {
  const kept: Record<string, string | number> = {};
  for (const [name, value] of Object.entries(codes)) if (value !== undefined) kept[name] = value;
  return kept;
}
