import { platform } from "#platform";
import { anomaly as departure, eachVariable } from "@grib/analysis/statistics";
import type { Inputs } from "@grib/io";
import type { Cube } from "@grib/model";
import { grouped, pick } from "../options/spec";
import { sayingOnce } from "../variables/once";
import { counterpart } from "../variables/pairing";
import { unitsTrial } from "../variables/units";
import { SERIES_OPTIONS } from "./statistic-options";
import type { SeriesOptions } from "./statistic-options";
import { inUnits } from "./statistic-units";
import type { StepDefinition } from "./step";

/** The options of `anomaly`. */
export interface AnomalyStepOptions extends SeriesOptions {
  /** A period such as `1991/2020`, or files of a series or a climatology. Default: all times. */
  readonly base?: Inputs;
  readonly by?: string;
  readonly standardize?: boolean;
}

/** Whether a base is a period, such as `1991/2020` or `/2000`, and not the name of some files. */
export function isPeriod(base: Inputs): base is string {
  if (typeof base !== "string" || !/^[\d/][-\d/:.TZ ]*(to[-\d/:.TZ ]*)?$/.test(base)) return false;
  return !(platform.exists(base) && base.includes("."));
}

const OPTIONS = grouped("Statistic", {
  base: {
    value: "period",
    description: "such as 1991/2020, or files of a series or a climatology (default: all times)",
  },
  by: {
    value: "cycle",
    description:
      "month-of-year, day-of-year, hour-of-day, season-of-year or all (default: the climatology's, else months)",
  },
  standardize: { description: "divide by the base's standard deviation" },
  ...SERIES_OPTIONS,
});

/** The step that subtracts a climatology. */
export const anomaly: StepDefinition<AnomalyStepOptions> = {
  summary: "Subtract a climatology",
  options: OPTIONS,
  examples: [
    "anomaly monthly.grib2 --base 1991/2020 -o anomalies.nc",
    "anomaly 2024.grib --by day-of-year --base normals.nc -o anomalies.nc",
  ],
  selectsItself: ["units"],
  async run(cubes, given, context) {
    const { base, units, accumulation, incomplete } = given;
    const period = base !== undefined && isPeriod(base) ? base : undefined;
    const allTimes = { time: undefined, first: undefined, last: undefined };
    const bases = base === undefined || period ? undefined : await context.load(base, allTimes);
    return sayingOnce(cubes, context.onWarning, (onWarning) => {
      const trial = unitsTrial(units, { onWarning });
      const compute = (cube: Cube): Cube[] => {
        const own = bases ? counterpart(cube, bases, "the base") : period;
        const options = { ...pick(given, OPTIONS), accumulation, base: own, onWarning };
        const of = (input: Cube, each: typeof options) => [departure(input, each)];
        return trial.attempt(
          cube,
          () => inUnits(cube, { units, compute: of }, options),
          () => of(cube, options),
        );
      };
      const results = eachVariable(
        cubes,
        { inTime: true, copies: false, compute },
        { onWarning, incomplete },
      );
      trial.finish();
      return results;
    });
  },
};
