export {
  count,
  geometricMean,
  harmonicMean,
  integral,
  longestRun,
  max,
  maxAbs,
  mean,
  meanAbs,
  meanOfUpperDecile,
  median,
  midRange,
  min,
  minAbs,
  mode,
  peak,
  percentile,
  positionOfMax,
  positionOfMin,
  proportion,
  range,
  rms,
  sampleSize,
  std,
  sum,
  sumOfSquaredWeights,
  sumOfSquares,
  sumOfWeights,
  trend,
  trendIntercept,
  variance,
} from "./functions";
export type { SpreadOptions } from "./catalogue/basic";
export type { Condition } from "./catalogue/counting";
export { aggregate } from "./catalogue/custom";
export type { Aggregator } from "./catalogue/custom";
export { correlation, covariance, regression, regressionIntercept } from "./catalogue/pairs";
export type { PositionOptions, TrendOptions } from "./catalogue/positional";
export type { RankOptions } from "./catalogue/ranked";
export { statistics } from "./several";
export { STATISTICS } from "./table";
export type { SeveralOptions, StatisticEntry, StatisticKey, StatisticName } from "./table";
export type { OwnOption } from "./collapse/statistic";
export type { StatisticOptions } from "./collapse/options";
export type { PeriodName } from "./groups/period-rule";
export type { MovingWindow } from "./groups/windows";
export type { PercentileMethod } from "./reducers/ranks";
export { clipNegatives, deaccumulate, toAmount, toRate, toUnits } from "./time/amounts";
export type { DeaccumulateOptions } from "./time/amounts";
export { anomaly } from "./time/anomaly";
export type { AnomalyOptions } from "./time/anomaly-base";
export { detrend } from "./time/detrend";
export type { DetrendOptions } from "./time/detrend";
export type { StampOptions } from "./time/stamps";
export type { Weight, Weights } from "./weights/weights";
export { cellAreas } from "./weights/cell-areas";
export { eachVariable } from "./each-variable";
export type { VariableJob } from "./each-variable";
export { timeGaps } from "./gaps";
export type { TimeGap } from "./gaps";
