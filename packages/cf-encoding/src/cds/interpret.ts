import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";
import {
  isFromGribToNetcdf,
  signsOf,
  withForecastMonths,
  withReading,
} from "@grib/products/internal";
import { withGribAxes } from "./axes";
import { amountByNames, parameterOf, withParameter } from "./parameter";

/**
 * Gives a variable that was converted from GRIB its parameter and axes, and notes the signs of its
 * product for `interpretProducts`. Current Climate Data Store files come from cfgrib, and old ones
 * from ecCodes' `grib_to_netcdf`. `siblings` are all the cubes of the file.
 */
export async function recognizeConverted(
  cube: Cube,
  siblings: readonly Cube[],
  { onWarning, file }: WarningOptions & { readonly file?: string } = {},
): Promise<Cube> {
  if (!isFromGribToNetcdf(cube) && cube.codes.GRIB_paramId === undefined) {
    const isAmount = (await amountByNames(cube)) !== undefined;
    return isAmount ? withReading(cube, { signs: signsOf(cube, "accumulation", siblings) }) : cube;
  }
  const note = (code: string, message: string): void =>
    onWarning?.({ code, severity: "note", message: `${cube.varName}: ${message}`, file });
  const parameter = await parameterOf(cube);
  const isOfAmounts = /^(accum|avga[ds])$/.test(String(cube.codes.GRIB_stepType));
  const nature = parameter?.nature ?? (isOfAmounts ? "accumulation" : "instant");
  const named = withForecastMonths(withGribAxes(withParameter(cube, parameter), note));
  return withReading(named, { signs: signsOf(cube, nature, siblings) });
}
