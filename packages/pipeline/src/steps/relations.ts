// Statistics of two variables.
import * as analysis from "@grib/analysis/statistics";
import type { SpreadOptions, StatisticOptions } from "@grib/analysis/statistics";
import { GribError, option } from "@grib/errors";
import { variableFilter } from "@grib/io";
import type { Inputs } from "@grib/io";
import { squeezeCube } from "@grib/model";
import type { Cube } from "@grib/model";
import type { InputOptions } from "../input/options";
import { grouped } from "../options/spec";
import type { OptionSpec, OptionSpecs } from "../options/spec";
import { loadCompanions } from "../variables/companions";
import { eachField } from "../variables/each";
import { analysisOptions, withCoordinates } from "./statistic";
import { GROUP_OPTIONS, OWN_OPTIONS, SERIES_OPTIONS } from "./statistic-options";
import type { StatisticStepOptions } from "./statistic-options";
import type { StepContext, StepDefinition } from "./step";

/** The options of `correlate`, `covariance` and `regress`. */
export interface RelationOptions extends StatisticStepOptions {
  /** The second variable: the name of one of the inputs' own, or files that hold it. */
  readonly with: Inputs;
  /** For `regress`: whether to give each line's intercept too. */
  readonly intercept?: boolean;
}

type Relate = (
  pair: readonly [Cube, Cube],
  options: StatisticOptions & SpreadOptions,
  given: RelationOptions,
) => Cube | Cube[];

/** The variables to relate, and the second variable for each. */
async function partners(
  cubes: readonly Cube[],
  given: RelationOptions & InputOptions,
  context: StepContext,
): Promise<[readonly Cube[], (cube: Cube) => Cube]> {
  const filter = typeof given.with === "string" ? variableFilter([given.with]) : undefined;
  const named = cubes.filter((cube) => filter?.keeps(cube));
  if (named.length === 0) {
    const companions = await loadCompanions(given.with, given, context);
    return [cubes, (cube) => companions.for(cube)];
  }
  if (named.length === 1 && cubes.length > 1) {
    return [cubes.filter((cube) => cube !== named[0]), () => named[0]];
  }
  const reason = `${option("with")} must name just one of several variables, and names ${named.length} of ${cubes.length}`;
  throw new GribError("ambiguous", reason);
}

function relationStep(
  {
    specs = {},
    ...help
  }: Pick<StepDefinition, "summary" | "examples"> & { specs?: Record<string, OptionSpec> },
  relate: Relate,
): StepDefinition<RelationOptions> {
  const { intercept, ...own } = specs;
  const shared = grouped("Statistic", { ...own, ...GROUP_OPTIONS, ...SERIES_OPTIONS });
  const second: OptionSpec = {
    value: "input",
    description: "the second variable: its name, or its file; it may be an index without a grid",
    isRequired: true,
  };
  return {
    ...help,
    options: { with: second, ...specs, ...shared } as OptionSpecs<RelationOptions>,
    async run(arriving, given, context) {
      const options = await analysisOptions(given, shared, context);
      const placed = await Promise.all(arriving.map((cube) => withCoordinates(cube, given)));
      const [cubes, partnerOf] = await partners(placed, given, context);
      return eachField(cubes, context, (cube, onWarning) => {
        // An index that another program wrote keeps a latitude and a longitude of length one.
        const pair = [squeezeCube(cube), squeezeCube(partnerOf(cube))] as const;
        return relate(pair, { ...options, onWarning }, given);
      });
    },
  };
}

/** The step that takes Pearson's correlation. */
export const correlate = relationStep(
  {
    summary: "Take the correlation with a second variable",
    examples: [
      "correlate sst.nc --with nino34.nc -o correlation.nc",
      "correlate era5/ --var 2t,2d --with 2d --by season-of-year -o seasons.nc",
      "correlate model.nc --with observed.nc --over area -o pattern.csv",
    ],
  },
  (pair, options) => analysis.correlation(...pair, options),
);

/** The step that takes the covariance. */
export const covariance = relationStep(
  {
    summary: "Take the covariance with a second variable",
    specs: OWN_OPTIONS.ddof,
    examples: [
      "covariance levels.grib --var v,t --with t -o heat-flux.nc",
      "covariance sst.nc --with nino34.nc --ddof 0 -o covariance.nc",
    ],
  },
  (pair, options) => analysis.covariance(...pair, options),
);

/** The step that fits a line on a second variable. */
export const regress = relationStep(
  {
    summary: "Take the slope of the least-squares line on a second variable",
    specs: { intercept: { description: "give the line's value at 0 too" } },
    examples: [
      "regress rain.nc --with nino34.nc -o slope.nc",
      "regress observed.nc --with model.nc --intercept -o line.nc",
    ],
  },
  (pair, options, { intercept }) => [
    analysis.regression(...pair, options),
    ...(intercept ? [analysis.regressionIntercept(...pair, options)] : []),
  ],
);
