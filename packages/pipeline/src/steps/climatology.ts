import { applyClimatology } from "@grib/analysis/arithmetic";
import type { ClimatologyOperation } from "@grib/analysis/arithmetic";
import { option } from "@grib/errors";
import type { Inputs } from "@grib/io";
import { invalid } from "../options/parsers";
import { grouped, pick } from "../options/spec";
import { loadCompanions } from "../variables/companions";
import { eachSeries } from "../variables/each";
import { counterpart } from "../variables/pairing";
import { isPeriod } from "./anomaly";
import { SERIES_OPTIONS } from "./statistic-options";
import type { SeriesOptions } from "./statistic-options";
import type { StepDefinition } from "./step";

/** The options of `climatology`. One operation names the base: a period, or files. */
export interface ClimatologyStepOptions
  extends SeriesOptions, Partial<Record<ClimatologyOperation, Inputs>> {
  readonly by?: string;
}

const OPERATIONS = {
  add: {
    value: "base",
    description:
      "add the normals of a base: files of a climatology or a series, or a period such as 1991/2020",
  },
  subtract: { value: "base", description: "take them away" },
  multiply: { value: "base", description: "multiply by them" },
  divide: { value: "base", description: "divide by them" },
  above: { value: "base", description: "1 where a value is above its normal, else 0" },
  below: { value: "base", description: "1 where it is below" },
};

const NAMES = Object.keys(OPERATIONS) as ClimatologyOperation[];

/** The step that combines each time with its place in a climatology. */
export const climatology: StepDefinition<ClimatologyStepOptions> = {
  summary: "Add, divide by or compare with a climatology",
  options: {
    ...OPERATIONS,
    by: {
      value: "cycle",
      description:
        "month-of-year, day-of-year, hour-of-day, season-of-year or all (default: the climatology's, else months)",
    },
    ...grouped("Statistic", SERIES_OPTIONS),
  },
  examples: [
    "climatology anomalies.nc --add normals.nc -o absolute.nc",
    "climatology rain.nc --divide 1991/2020 --units % -o percent.nc",
    "climatology daily.nc --above p90.nc then sum --by year -o hot-days.nc",
  ],
  check(options) {
    if (NAMES.filter((name) => options[name] !== undefined).length === 1) return;
    const making = `to make a climatology, take a mean with ${option("by", "month-of-year")}`;
    throw invalid(`give one of ${NAMES.map((name) => option(name)).join(", ")}; ${making}`);
  },
  async run(cubes, given, context) {
    const operation = NAMES.find((name) => given[name] !== undefined) ?? "add";
    const { [operation]: source = [], by, accumulation } = given;
    const period = isPeriod(source) ? source : undefined;
    const bases =
      period === undefined
        ? await loadCompanions(source, { ...given, allTimes: true }, context)
        : undefined;
    return eachSeries(cubes, context, (cube, onWarning) => {
      // Names decide among several variables, so that rain never meets the normals of temperature.
      const base =
        bases && cubes.length > 1
          ? counterpart(cube, bases.all, "the base")
          : (bases?.for(cube) ?? period);
      const options = { ...pick(given, SERIES_OPTIONS), by, accumulation, base, onWarning };
      return applyClimatology(cube, operation, options);
    });
  },
};
