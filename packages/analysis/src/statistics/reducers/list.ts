import { reducers } from "@grib/array";
import type { Reducer } from "@grib/array";
import { longestPassing, passing } from "./counts";
import { bothExtremes, extremePosition, leastMagnitude } from "./extremes";
import { relation, spread } from "./moments";
import { commonest, quantiles, upperDecile } from "./order";
import { splinePeak } from "./peak";
import { several } from "./several";
import { directions, sumOfTerms } from "./sums";

/** Every reducer that the plans of statistics name. */
export const statisticReducers: readonly Reducer[] = [
  reducers.sum,
  reducers.mean,
  reducers.minimum,
  reducers.maximum,
  bothExtremes,
  commonest,
  directions,
  extremePosition,
  leastMagnitude,
  longestPassing,
  passing,
  quantiles,
  relation,
  several,
  splinePeak,
  spread,
  sumOfTerms,
  upperDecile,
];
