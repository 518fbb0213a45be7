/** Code table 4.10: CF's word for each statistic, where it has one, and ecCodes' `stepType`. */
const STATISTICS: readonly (readonly [code: number, method: string, stepType: string])[] = [
  [0, "mean", "avg"],
  [1, "sum", "accum"],
  [2, "maximum", "max"],
  [3, "minimum", "min"],
  [4, "difference", "diff"],
  [5, "root_mean_square", "rms"],
  [6, "standard_deviation", "sd"],
  [7, "variance", "cov"],
  [8, "reverse_difference", "sdiff"],
  [9, "ratio", "ratio"],
  [10, "standardized_anomaly", "stdanom"],
  [11, "sum", "sum"],
  [12, "return_period", "return"],
  [13, "median", "median"],
  [100, "severity", "severity"],
  [101, "mode", "mode"],
  [102, "index", "index"],
];

/** Codes of table 4.10 that the code tells apart. */
export const STATISTIC = { mean: 0, accumulation: 1, summation: 11, missing: 255 } as const;

/** The cell method of a statistic. A code with no name keeps its number: `statistic_193`. */
export function methodOfStatistic(code: number): string {
  return STATISTICS.find(([known]) => known === code)?.[1] ?? `statistic_${code}`;
}

/** The code of a cell method, or undefined where GRIB has none. */
export function statisticOfMethod(method: string): number | undefined {
  const spelt = /^statistic_(\d+)$/.exec(method);
  return spelt ? Number(spelt[1]) : STATISTICS.find(([, known]) => known === method)?.[0];
}

/** ecCodes' `stepType` for a cell method. */
export function stepTypeOfMethod(method: string): string {
  return STATISTICS.find(([, known]) => known === method)?.[2] ?? method;
}

/** The code for one of ecCodes' step types. */
export function statisticOfStepType(stepType: string): number | undefined {
  return STATISTICS.find(([, , known]) => known === stepType)?.[0];
}

/** The power of the quantity's units that a statistic has, or undefined where it has others. */
export function powerOfMethod(method: string): number | undefined {
  if (["ratio", "standardized_anomaly", "index"].includes(method)) return 0;
  if (method === "return_period") return undefined;
  return method === "variance" ? 2 : 1;
}
