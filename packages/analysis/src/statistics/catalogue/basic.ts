import { reducers } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { differenceUnits, isValidUnit, multiplyUnits, parseUnit, powerUnits } from "@grib/units";
import { cycleTotals } from "../collapse/prepare";
import type {
  Meaning,
  StatisticContext,
  Statistic,
  StatisticDefinition,
} from "../collapse/statistic";
import { bothExtremes, leastMagnitude } from "../reducers/extremes";
import { spread } from "../reducers/moments";
import { sumOfTerms } from "../reducers/sums";
import type { SumForm } from "../reducers/sums";

/** How many degrees of freedom a variance gives up. */
export interface SpreadOptions {
  /** The divisor is n − `ddof`. Default: 1, as in Iris and cf-python. NumPy and CDO's `std` use 0. */
  readonly ddof?: number;
}

/** The product of units, or `unknown` where one of them measures nothing. */
export function productOf(...units: string[]): string {
  const measures = units.every((each) => isValidUnit(each) && parseUnit(each).kind !== "no-unit");
  return measures ? units.reduce((a, b) => multiplyUnits(a, b)) : "unknown";
}

/** The units of a difference of two of a cube's values: K for degC. */
export function spreadUnits({ partition }: StatisticContext): string {
  return differenceUnits(partition.cube.units);
}

/** A valid `ddof`. */
export function ddofOf({ ddof = 1 }: SpreadOptions): number {
  if (ddof >= 0 && ddof < Infinity) return ddof;
  throw new GribError("invalid-argument", `${option("ddof")} must be 0 or more, not ${ddof}`);
}

const terms =
  (form: SumForm): Statistic["reducer"] =>
  ({ weighted }) => ({ ...sumOfTerms, form, weighted });

/** Weights with units make a sum a new quantity. */
function total(what: string, power: number, always = false) {
  return ({ partition: { cube }, weightUnits }: StatisticContext): Meaning => {
    const own = power === 1 ? cube.units : productOf(cube.units, cube.units);
    if (weightUnits === "1" && !always) return { units: own };
    return { units: productOf(own, weightUnits), longName: `${what} of ${cube.name}` };
  };
}

function spreadOf(root: boolean, options: SpreadOptions): Statistic {
  const ddof = ddofOf(options);
  return {
    method: root ? "standard_deviation" : "variance",
    weighs: "usual",
    ofDirections: root ? "spread" : undefined,
    reducer: () => ({ ...spread, ddof, root }),
    meaning: (context) => ({
      units: root ? spreadUnits(context) : productOf(spreadUnits(context), spreadUnits(context)),
      comment: ddof === 1 ? undefined : `ddof ${ddof}`,
    }),
  };
}

const average = (method: string, form: SumForm): Statistic => ({
  method,
  weighs: "usual",
  reducer: terms(form),
});

const extreme = (method: string, reducer: Statistic["reducer"]): Statistic => ({
  method,
  weighs: "never",
  keepsError: true,
  reducer,
});

function ofWeights(power: 1 | 2): Statistic {
  const what = power === 1 ? "weights" : "squared weights";
  return {
    method: `sum_of_${what.replace(" ", "_")}`,
    weighs: "usual",
    scales: true,
    suits: "any",
    reducer: (context) => ({
      ...terms(power === 1 ? "weights" : "squaredWeights")(context),
      definedWhenEmpty: true,
    }),
    meaning: ({ partition, weightUnits }) => ({
      units: powerUnits(weightUnits, power),
      longName: `sum of the ${what} of ${partition.cube.name}`,
    }),
  };
}

/** The statistics that follow from sums and extremes. */
export const BASIC = {
  mean: {
    summary: "Average over time, area or any coordinate",
    keepsConstants: true,
    create: () => ({
      method: "mean",
      weighs: "usual",
      keepsError: true,
      suits: "linear",
      ofDirections: "mean",
      reducer: () => reducers.mean,
    }),
  },
  sum: {
    summary: "Add up",
    reducers: [sumOfTerms],
    create: () => ({
      method: "sum",
      weighs: "asked",
      scales: true,
      suits: "linear",
      input: cycleTotals,
      reducer: (context) => (context.weighted ? reducers.sum : terms("sum")(context)),
      meaning: total("weighted sum", 1),
    }),
  },
  integral: {
    summary: "Add up each value times the size of its cell",
    create: () => ({
      method: "integral",
      weighs: "size",
      scales: true,
      suits: "linear",
      reducer: () => reducers.sum,
      meaning: total("integral", 1, true),
    }),
  },
  min: {
    summary: "Find the least value",
    keepsConstants: true,
    create: () => extreme("minimum", () => reducers.minimum),
  },
  max: {
    summary: "Find the greatest value",
    keepsConstants: true,
    create: () => extreme("maximum", () => reducers.maximum),
  },
  range: {
    summary: "Find the greatest value less the least",
    reducers: [bothExtremes],
    create: () => ({
      method: "range",
      weighs: "never",
      reducer: () => bothExtremes,
      meaning: (context) => ({ units: spreadUnits(context) }),
    }),
  },
  midRange: {
    summary: "Find the value half way between the least and the greatest",
    keepsConstants: true,
    reducers: [bothExtremes],
    create: () => extreme("mid_range", () => ({ ...bothExtremes, result: "middle" })),
  },
  minAbs: {
    summary: "Find the least absolute value",
    reducers: [leastMagnitude],
    create: () => extreme("minimum_absolute_value", () => leastMagnitude),
  },
  maxAbs: {
    summary: "Find the greatest absolute value",
    reducers: [bothExtremes],
    create: () =>
      extreme("maximum_absolute_value", () => ({ ...bothExtremes, result: "magnitude" })),
  },
  meanAbs: {
    summary: "Average the absolute values",
    reducers: [sumOfTerms],
    create: () => average("mean_absolute_value", "absolute"),
  },
  rms: {
    summary: "Find the root mean square",
    reducers: [sumOfTerms],
    create: () => average("root_mean_square", "rootMeanSquare"),
  },
  geometricMean: {
    summary: "Find the geometric mean",
    reducers: [sumOfTerms],
    create: () => average("geometric_mean", "geometric"),
  },
  harmonicMean: {
    summary: "Find the harmonic mean",
    reducers: [sumOfTerms],
    create: () => average("harmonic_mean", "harmonic"),
  },
  sumOfSquares: {
    summary: "Add up the squares",
    reducers: [sumOfTerms],
    create: () => ({
      method: "sum_of_squares",
      weighs: "asked",
      scales: true,
      reducer: terms("squares"),
      meaning: total("weighted sum of the squares", 2),
    }),
  },
  std: {
    summary: "Find the standard deviation",
    options: ["ddof"],
    reducers: [spread],
    create: (options) => spreadOf(true, options),
  },
  variance: {
    summary: "Find the variance",
    options: ["ddof"],
    reducers: [spread],
    create: (options) => spreadOf(false, options),
  },
  sumOfWeights: {
    summary: "Add up the weights of the valid values",
    reducers: [sumOfTerms],
    create: () => ofWeights(1),
  },
  sumOfSquaredWeights: {
    summary: "Add up the squared weights of the valid values",
    reducers: [sumOfTerms],
    create: () => ofWeights(2),
  },
} satisfies Record<string, StatisticDefinition<SpreadOptions>>;
