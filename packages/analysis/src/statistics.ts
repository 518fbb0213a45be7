import type { Cube } from "@grib/model";
import { byPeriod } from "./time/by-period";
import type { PeriodOptions } from "./time/by-period";

/** The mean in time. Intervals weigh by their length, and missing values are left out. */
export function mean(cube: Cube, options: PeriodOptions = {}): Cube {
  return byPeriod(cube, "mean", options);
}

/** The total in time. Running totals are differenced, and amounts per day are multiplied out. */
export function sum(cube: Cube, options: PeriodOptions = {}): Cube {
  return byPeriod(cube, "sum", options);
}

/** The least value in time. */
export function min(cube: Cube, options: PeriodOptions = {}): Cube {
  return byPeriod(cube, "minimum", options);
}

/** The greatest value in time. */
export function max(cube: Cube, options: PeriodOptions = {}): Cube {
  return byPeriod(cube, "maximum", options);
}
