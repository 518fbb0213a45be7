import type { Cube } from "@grib/model";
import { differenceUnits, divideUnits } from "@grib/units";
import { pairedByValidTime } from "../../shared/valid-times";
import { collapse } from "../collapse/collapse";
import { checkNumbers } from "../../shared/value-type";
import type { StatisticOptions } from "../collapse/options";
import type { Statistic } from "../collapse/statistic";
import { relation } from "../reducers/moments";
import { withoutRunningTotals } from "../time/amounts";
import { onAxesOf } from "../weights/align";
import { ddofOf, productOf } from "./basic";
import type { SpreadOptions } from "./basic";

type Relation = "correlation" | "covariance" | "slope" | "intercept";

const METHODS = { slope: "regression", intercept: "regression_intercept" } as const;

/** The names and units of a relation of two cubes. A line is that of the first on the second. */
function meaningOf(result: Relation, [a, b]: readonly Cube[], byRank: readonly Cube[]) {
  const factors = result === "slope" ? [a, b] : byRank;
  const [first, second] = factors.map(({ units }) => differenceUnits(units));
  if (result === "slope") {
    const units = productOf(first, divideUnits("1", second));
    return { units, longName: `regression of ${a.name} on ${b.name}` };
  }
  if (result === "intercept") {
    return { units: a.units, longName: `intercept of the regression of ${a.name} on ${b.name}` };
  }
  const units = result === "correlation" ? "1" : productOf(first, second);
  return { units, longName: `${result} of ${a.name} and ${b.name}` };
}

function relate(
  result: Relation,
  given: readonly Cube[],
  options: StatisticOptions & SpreadOptions,
): Cube {
  const separate = given.map((each) => withoutRunningTotals(each, options));
  const pair = pairedByValidTime(separate, options);
  const [cube, other] = pair.toSorted((a, b) => b.dimensions.length - a.dimensions.length);
  const method = result === "slope" || result === "intercept" ? METHODS[result] : result;
  checkNumbers(other, method, options);
  const ddof = ddofOf(options);
  const statistic: Statistic = {
    method,
    weighs: "usual",
    companion: onAxesOf(cube, other),
    reducer: () => ({ ...relation, result, ddof, isSwapped: cube !== pair[0] }),
    meaning: () => meaningOf(result, pair, [cube, other]),
  };
  return collapse(cube, [statistic], options)[0];
}

/** Pearson's correlation, where both are valid. One cube may lack axes of the other, as an index does. */
export function correlation(a: Cube, b: Cube, options: StatisticOptions = {}): Cube {
  return relate("correlation", [a, b], options);
}

/** The covariance, where both are valid. One cube may lack axes of the other. */
export function covariance(a: Cube, b: Cube, options: StatisticOptions & SpreadOptions = {}): Cube {
  return relate("covariance", [a, b], options);
}

/** The slope of the least-squares line of `y` on `x`, where both are valid. Either may lack axes. */
export function regression(y: Cube, x: Cube, options: StatisticOptions = {}): Cube {
  return relate("slope", [y, x], options);
}

/** The value of that line where `x` is 0. */
export function regressionIntercept(y: Cube, x: Cube, options: StatisticOptions = {}): Cube {
  return relate("intercept", [y, x], options);
}
