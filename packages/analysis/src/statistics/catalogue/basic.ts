import { reducers } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { differenceUnits, isValidUnit, multiplyUnits, parseUnit, powerUnits } from "@grib/units";
import { cycleTotals } from "../collapse/prepare";
import type { Meaning, Setting, Statistic } from "../collapse/statistic";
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
export function spreadUnits({ partition }: Setting): string {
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
  return ({ partition: { cube }, weightUnits }: Setting): Meaning => {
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
    meaning: (setting) => ({
      units: root ? spreadUnits(setting) : productOf(spreadUnits(setting), spreadUnits(setting)),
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
    reducer: (setting) => ({
      ...terms(power === 1 ? "weights" : "squaredWeights")(setting),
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
  mean: () => ({
    method: "mean",
    weighs: "usual",
    keepsError: true,
    suits: "linear",
    ofDirections: "mean",
    reducer: () => reducers.mean,
  }),
  sum: () => ({
    method: "sum",
    weighs: "asked",
    scales: true,
    suits: "linear",
    input: cycleTotals,
    reducer: (setting) => (setting.weighted ? reducers.sum : terms("sum")(setting)),
    meaning: total("weighted sum", 1),
  }),
  integral: () => ({
    method: "integral",
    weighs: "size",
    scales: true,
    suits: "linear",
    reducer: () => reducers.sum,
    meaning: total("integral", 1, true),
  }),
  min: () => extreme("minimum", () => reducers.minimum),
  max: () => extreme("maximum", () => reducers.maximum),
  range: () => ({
    method: "range",
    weighs: "never",
    reducer: () => bothExtremes,
    meaning: (setting) => ({ units: spreadUnits(setting) }),
  }),
  midRange: () => extreme("mid_range", () => ({ ...bothExtremes, result: "middle" })),
  minAbs: () => extreme("minimum_absolute_value", () => leastMagnitude),
  maxAbs: () => extreme("maximum_absolute_value", () => ({ ...bothExtremes, result: "magnitude" })),
  meanAbs: () => average("mean_absolute_value", "absolute"),
  rms: () => average("root_mean_square", "rootMeanSquare"),
  geometricMean: () => average("geometric_mean", "geometric"),
  harmonicMean: () => average("harmonic_mean", "harmonic"),
  sumOfSquares: () => ({
    method: "sum_of_squares",
    weighs: "asked",
    scales: true,
    reducer: terms("squares"),
    meaning: total("weighted sum of the squares", 2),
  }),
  std: (options) => spreadOf(true, options),
  variance: (options) => spreadOf(false, options),
  sumOfWeights: () => ofWeights(1),
  sumOfSquaredWeights: () => ofWeights(2),
} satisfies Record<string, (options: SpreadOptions) => Statistic>;
