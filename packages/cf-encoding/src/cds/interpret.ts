import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";
import type { CfReadOptions } from "../options";
import { withGribAxes } from "./axes";
import { parameterOf, withParameter } from "./parameter";
import { withPeriods } from "./periods";

/**
 * Gives a variable that was converted from GRIB what the conversion left out: its parameter, and
 * the periods that its values cover. Current Climate Data Store files come from cfgrib, and old
 * ones from ecCodes' `grib_to_netcdf`. Other cubes are left as they are.
 */
export async function interpretDataStore(
  cube: Cube,
  { accumulation, onWarning, file }: CfReadOptions & WarningOptions & { readonly file?: string },
): Promise<Cube> {
  const isOld = /grib_to_netcdf/.test(String(cube.globalAttributes.history));
  if (!isOld && cube.codes.GRIB_paramId === undefined) return cube;
  const report = (code: string, message: string, severity: "note" | "warning" = "note"): void =>
    onWarning?.({ code, severity, message: `${cube.varName}: ${message}`, file });
  const parameter = await parameterOf(cube);
  const stepType =
    cube.codes.GRIB_stepType === undefined ? undefined : String(cube.codes.GRIB_stepType);
  const nature =
    parameter?.nature ?? (/^(accum|avga[ds])$/.test(stepType ?? "") ? "accumulation" : "instant");
  const named = withGribAxes(withParameter(cube, parameter), report);
  return withPeriods(named, { accumulation, stepType, nature, report });
}
