import { sourceUnits } from "@grib/codes/internal";
import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { isValidUnit, parseUnit } from "@grib/units";
import { throwInvalidArgument } from "./invalid-argument";
import { shortName } from "./short-name";

/** Plain numbers, compass directions, or codes for categories. */
export type ValueType = "number" | "direction" | "category";

/** The option that overrules what a cube's values seem to be. */
export interface ValueTypeOptions {
  /** What the values are, where names and units do not show it rightly. */
  readonly treatAs?: ValueType;
}

const ANGLES = /^(deg(ree)?s?|rad(ian)?s?)([ _]?(true|T))?$/i;
/** Many tables give codes no unit that would show them to be codes. */
const TYPES =
  /^(type of|(soil|precipitation|vegetation) type)\b|\b(type|category|flag)( \(.*\))?$/i;
/** The statistics that make plain numbers of codes. */
const COUNTS = /^(count|proportion|longest_run|sum_of_\w*weights)$/;

/** Whether a cube's values are compass directions, in which 359° is next to 0°. */
export function isDirection(cube: Cube): boolean {
  const { standardName = "", longName = "", varName = "", units, cellMethods } = cube;
  if (!ANGLES.test(units)) return false;
  if (cellMethods.some(({ method }) => method === "standard_deviation")) return false;
  const names = `${standardName.replaceAll("_", " ")} ${longName}`;
  return (
    (/\bdirection\b/i.test(names) && !/spread|width|deviation|shear/i.test(names)) ||
    /^(mwd|(10|100)?wdir)$/.test(varName)
  );
}

/** A full turn, in the units of a cube of directions. */
export function turnOf({ units }: Cube): number {
  return /^rad/i.test(units) ? 2 * Math.PI : 360;
}

function holdsCodes(cube: Cube): boolean {
  const { flags, units, standardName = "", longName = "", cellMethods } = cube;
  if (cellMethods.some(({ method }) => COUNTS.test(method))) return false;
  return (
    flags !== undefined ||
    (isValidUnit(units) && parseUnit(units).kind === "no-unit" && !/^(-|none)$/i.test(units)) ||
    /(code|flag) table/i.test(`${units} ${sourceUnits(cube)}`) ||
    /(_type|_category|_classification|_flag|^region)$/.test(standardName) ||
    TYPES.test(longName)
  );
}

/** Whether a cube's values cannot be interpolated: codes, and booleans, though those have a mean. */
export function isCategorical(cube: Cube): boolean {
  return holdsCodes(cube) || cube.dtype === "bool" || /^categorical /i.test(cube.longName ?? "");
}

/** What a statistic takes a cube's values for. */
export function valueTypeOf(cube: Cube, { treatAs }: ValueTypeOptions): ValueType {
  if (treatAs !== undefined && !["number", "direction", "category"].includes(treatAs)) {
    throwInvalidArgument(`${option("treatAs")} is number, direction or category, not ${treatAs}`);
  }
  return treatAs ?? (holdsCodes(cube) ? "category" : isDirection(cube) ? "direction" : "number");
}

/** The error for a statistic that means nothing for a cube. */
export function meaningless(
  cube: Cube,
  method: string,
  [what, advice]: readonly [string, string],
): GribError {
  return new GribError(
    "unsupported",
    `${shortName(cube)} holds ${what}, which have no ${method.replaceAll("_", " ")}; ${advice}`,
  );
}

/** Refuses directions and categories, for something that plain numbers alone have. */
export function checkNumbers(cube: Cube, method: string, options: ValueTypeOptions): void {
  const valueType = valueTypeOf(cube, options);
  if (valueType === "number") return;
  const what = valueType === "direction" ? "directions" : "codes of categories";
  throw meaningless(cube, method, [
    what,
    `to use them as they are, say ${option("treatAs", "number")}`,
  ]);
}
