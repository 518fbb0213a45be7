import { toLevels, verticalDimension } from "@grib/analysis/vertical";
import type { LevelOptions } from "@grib/analysis/vertical";
import { GribError, option } from "@grib/errors";
import type { Cube } from "@grib/model";
import { numbers } from "../options/parsers";
import { pick } from "../options/spec";
import { selectVariables } from "../selection/cubes";
import type { StepDefinition } from "./step";

/** The options of `levels`. */
export type LevelsStepOptions = Pick<
  LevelOptions,
  "pressure" | "height" | "altitude" | "method" | "outside"
>;

/** The variables that were asked for, or all, that have levels. */
function chosen(cubes: readonly Cube[], names: readonly string[] | undefined): Cube[] {
  const layered = cubes.filter(verticalDimension);
  if (layered.length === 0)
    throw new GribError("not-found", "no variable of the input has several levels");
  const absent = names?.find((name) => !selectVariables(cubes, [name]).some(verticalDimension));
  if (absent === undefined) return selectVariables(layered, names);
  const known = layered.map((cube) => cube.varName ?? cube.name).join(", ");
  throw new GribError(
    "not-found",
    `no variable with several levels is called ${absent}; the input has ${known}`,
  );
}

/** The step that interpolates in the vertical. */
export const levels: StepDefinition<LevelsStepOptions> = {
  summary: "Interpolate to pressure or height levels",
  options: {
    pressure: { value: "levels", description: "in hPa, such as 850,500", parse: numbers },
    height: { value: "levels", description: "in m above the ground", parse: numbers },
    altitude: { value: "levels", description: "in m above the sea", parse: numbers },
    method: {
      value: "name",
      description: "log is linear in the logarithm of pressure (default: linear)",
      choices: ["linear", "log", "nearest"],
    },
    outside: {
      value: "policy",
      description: "beyond the top and the lowest level (default: missing)",
      choices: ["missing", "clamp"],
    },
  },
  examples: [
    "levels --pressure 850,500 model-levels.grib lnsp.grib -o pressure-levels.grib2",
    "levels --height 100,200 --var u,v model-levels.grib -o hub-height.nc",
  ],
  // The fields that place the levels are needed whichever variables are asked for.
  selectsItself: ["var"],
  check({ pressure, height, altitude }) {
    if ([pressure, height, altitude].filter(Boolean).length === 1) return;
    const reason = `give one of ${option("pressure")}, ${option("height")} and ${option("altitude")}`;
    throw new GribError("invalid-argument", reason);
  },
  run(support, given, { onWarning }) {
    const options = { ...pick(given, levels.options), support, onWarning };
    return chosen(support, given.var).map((cube) => toLevels(cube, options));
  },
};
