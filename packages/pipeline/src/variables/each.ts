import { eachVariable } from "@grib/analysis/statistics";
import type { Warning } from "@grib/errors";
import type { Cube } from "@grib/model";
import type { StepContext } from "../steps/step";
import { sayingOnce } from "./once";

/** What a step makes of one variable. */
export type Change = (cube: Cube, onWarning: (warning: Warning) => void) => Cube | readonly Cube[];

function changeAll(cubes: readonly Cube[], change: Change, context: StepContext, inTime: boolean) {
  return sayingOnce(cubes, context.onWarning, (onWarning) => {
    const compute = (cube: Cube) => [change(cube, onWarning)].flat();
    return eachVariable(cubes, { inTime, copies: false, compute }, { onWarning });
  });
}

/** Changes every variable that a step suits. The others are left out with a warning, unless that is all. */
export function eachField(cubes: readonly Cube[], context: StepContext, change: Change): Cube[] {
  return changeAll(cubes, change, context, false);
}

/** The same for a step along time, which does not suit constant fields either. */
export function eachSeries(cubes: readonly Cube[], context: StepContext, change: Change): Cube[] {
  return changeAll(cubes, change, context, true);
}
