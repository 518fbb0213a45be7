import type { Cube } from "@grib/model";
import { differenceUnits } from "@grib/units";
import { collapse } from "../collapse/collapse";
import { checkNumbers } from "../../shared/value-type";
import type { StatisticOptions } from "../collapse/options";
import type { Statistic } from "../collapse/statistic";
import { relation } from "../reducers/moments";
import { withoutRunningTotals } from "../time/amounts";
import { onAxesOf } from "../weights/align";
import { ddofOf, productOf, spreadUnits } from "./basic";
import type { SpreadOptions } from "./basic";

function relate(
  result: "correlation" | "covariance",
  pair: readonly Cube[],
  options: StatisticOptions & SpreadOptions,
): Cube {
  const [cube, other] = pair
    .map((each) => withoutRunningTotals(each, options))
    .sort((a, b) => b.dimensions.length - a.dimensions.length);
  checkNumbers(other, result, options);
  const ddof = ddofOf(options);
  const statistic: Statistic = {
    method: result,
    weighs: "usual",
    companion: onAxesOf(cube, other),
    reducer: () => ({ ...relation, result, ddof }),
    meaning: (context) => ({
      units:
        result === "correlation"
          ? "1"
          : productOf(spreadUnits(context), differenceUnits(other.units)),
      longName: `${result} of ${pair[0].name} and ${pair[1].name}`,
    }),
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
