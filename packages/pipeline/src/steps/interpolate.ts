import { interpolateTime } from "@grib/analysis/cartography";
import type { TimeInterpolationOptions } from "@grib/analysis/cartography";
import { GribError, option } from "@grib/errors";
import type { Inputs } from "@grib/io";
import { timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { parseDuration } from "@grib/units";
import { invalid, list, validated } from "../options/parsers";
import { eachSeries } from "../variables/each";
import type { StepDefinition } from "./step";

/** The options of `interpolate`. */
export interface InterpolateStepOptions extends Omit<
  TimeInterpolationOptions,
  "like" | "onWarning"
> {
  /** An input whose times are wanted. */
  readonly like?: Inputs;
}

/** The variable with the most times. */
function longest(cubes: readonly Cube[]): Cube {
  const timesOf = (cube: Cube): number => timeCoordinate(cube)?.size ?? 0;
  const found = cubes.toSorted((a, b) => timesOf(b) - timesOf(a)).at(0);
  if (found && timesOf(found) > 0) return found;
  throw new GribError("not-found", `the input of ${option("like")} has no times`);
}

/** The step that interpolates in time. */
export const interpolate: StepDefinition<InterpolateStepOptions> = {
  summary: "Interpolate to other times",
  options: {
    every: {
      value: "step",
      description: "such as 1h, counted from the first time",
      parse: validated(parseDuration),
    },
    at: { value: "times", description: "such as 2020-01-01T03,2020-01-01T04:30", parse: list },
    like: { value: "input", description: "the times of another file" },
    method: {
      value: "name",
      description: "between the times (default: linear)",
      choices: ["linear", "nearest"],
    },
    outside: {
      value: "policy",
      description: "before the first time and after the last (default: error)",
      choices: ["error", "missing", "clamp", "extrapolate"],
    },
  },
  examples: [
    "interpolate six-hourly.grib --var 2t --every 1h -o hourly.grib2",
    "interpolate era5/ --var 2t --like satellite.nc -o matched.nc",
  ],
  check({ every, at, like }) {
    if ([every, at, like].filter((given) => given !== undefined).length === 1) return;
    throw invalid(`give one of ${option("every")}, ${option("at")} and ${option("like")}`);
  },
  async run(cubes, options, context) {
    const like =
      options.like === undefined ? undefined : longest(await context.loadOther(options.like));
    return eachSeries(cubes, context, (cube, onWarning) =>
      interpolateTime(cube, { ...options, like, onWarning }),
    );
  },
};
