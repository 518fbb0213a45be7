import { without } from "./coded";
import type { Coded, Codes } from "./coded";

/** The codes of a field at the ground. */
export const SURFACE_CODES: Codes = {
  GRIB_typeOfLevel: "surface",
  GRIB_typeOfFirstFixedSurface: 1,
};

/** Codes or attributes, less those that state a level. */
export function withoutLevel<Value>(
  record: Readonly<Record<string, Value>>,
): Record<string, Value> {
  return without(
    record,
    /^GRIB_(typeOfLevel|typeOf(First|Second)FixedSurface|level|pv|NV)$|^level$/,
  );
}

/** The kinds of surface that a level lies on or between, from GRIB2's code table 4.5. */
export function surfaceTypes({ codes = {} }: Coded): (string | number | undefined)[] {
  return [codes.GRIB_typeOfFirstFixedSurface, codes.GRIB_typeOfSecondFixedSurface];
}

/** GRIB's list of hybrid coefficients, where cfgrib has kept it: all the a's, then all the b's. */
export function hybridCoefficients({
  attributes,
}: Coded): readonly (number | string)[] | undefined {
  const listed = attributes?.GRIB_pv;
  return typeof listed === "object" ? (listed as readonly (number | string)[]) : undefined;
}
