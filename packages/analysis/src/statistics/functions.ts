import type { Cube } from "@grib/model";
import { BASIC } from "./catalogue/basic";
import type { SpreadOptions } from "./catalogue/basic";
import { COUNTING } from "./catalogue/counting";
import type { Condition } from "./catalogue/counting";
import { POSITIONAL } from "./catalogue/positional";
import type { PositionOptions, TrendOptions } from "./catalogue/positional";
import { percentileOf, RANKED } from "./catalogue/ranked";
import type { RankOptions } from "./catalogue/ranked";
import { collapse } from "./collapse/collapse";
import type { StatisticOptions } from "./collapse/options";

/** The mean. Cells weigh by their length and area, and directions average as vectors. */
export function mean(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.mean.create()], options)[0];
}

/** The total. Running totals are differenced, and amounts per day are multiplied out. */
export function sum(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.sum.create()], options)[0];
}

/** The least value. */
export function min(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.min.create()], options)[0];
}

/** The greatest value. */
export function max(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.max.create()], options)[0];
}

/** The greatest value of a spline through the values along one axis, which may lie between them. */
export function peak(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [POSITIONAL.peak.create()], options)[0];
}

/** The greatest value less the least. */
export function range(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.range.create()], options)[0];
}

/** The value half way between the least and the greatest. */
export function midRange(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.midRange.create()], options)[0];
}

/** The least absolute value. */
export function minAbs(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.minAbs.create()], options)[0];
}

/** The greatest absolute value. */
export function maxAbs(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.maxAbs.create()], options)[0];
}

/** The mean absolute value. */
export function meanAbs(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.meanAbs.create()], options)[0];
}

/** The variance, in the square of the cube's units. */
export function variance(cube: Cube, options: StatisticOptions & SpreadOptions = {}): Cube {
  return collapse(cube, [BASIC.variance.create(options)], options)[0];
}

/** The standard deviation; for directions, the circular one. */
export function std(cube: Cube, options: StatisticOptions & SpreadOptions = {}): Cube {
  return collapse(cube, [BASIC.std.create(options)], options)[0];
}

/** The root mean square. */
export function rms(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.rms.create()], options)[0];
}

/** The sum of the squares. */
export function sumOfSquares(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.sumOfSquares.create()], options)[0];
}

/** The sum of each value times the size of its cell: m² over an area, and seconds in time. */
export function integral(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.integral.create()], options)[0];
}

/** The geometric mean. A negative value makes it missing. */
export function geometricMean(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.geometricMean.create()], options)[0];
}

/** The harmonic mean. A negative value makes it missing. */
export function harmonicMean(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.harmonicMean.create()], options)[0];
}

/** The sum of the weights of the valid values, such as the area that has data. */
export function sumOfWeights(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.sumOfWeights.create()], options)[0];
}

/** The sum of the squared weights of the valid values. */
export function sumOfSquaredWeights(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [BASIC.sumOfSquaredWeights.create()], options)[0];
}

/** The median, unweighted unless weights are asked for. */
export function median(cube: Cube, options: StatisticOptions & RankOptions = {}): Cube {
  return collapse(cube, [RANKED.median.create(options)], options)[0];
}

/** A percentile, from 0 to 100. A list of them gives a new first axis. */
export function percentile(
  cube: Cube,
  options: StatisticOptions & RankOptions & { readonly percent: number | readonly number[] },
): Cube {
  return collapse(cube, [percentileOf(options.percent, options)], options)[0];
}

/** The mean of the values from the 90th percentile up. */
export function meanOfUpperDecile(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [RANKED.meanOfUpperDecile.create()], options)[0];
}

/** The commonest value: the least, among equals. */
export function mode(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [RANKED.mode.create()], options)[0];
}

/** The number of valid values. */
export function sampleSize(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [COUNTING.sampleSize.create()], options)[0];
}

/** The number of values that satisfy a condition or, without one, that are valid. */
export function count(cube: Cube, options: StatisticOptions & Condition = {}): Cube {
  return collapse(cube, [COUNTING.count.create(options)], options)[0];
}

/** The share of the valid values, by weight, that satisfy a condition. */
export function proportion(cube: Cube, options: StatisticOptions & Condition): Cube {
  return collapse(cube, [COUNTING.proportion.create(options)], options)[0];
}

/** The most steps in a row that satisfy a condition. A missing value or step ends a run. */
export function longestRun(cube: Cube, options: StatisticOptions & Condition): Cube {
  return collapse(cube, [COUNTING.longestRun.create(options)], options)[0];
}

/** The time, or other coordinate, of the greatest value: the lowest, among equals. */
export function positionOfMax(cube: Cube, options: StatisticOptions & PositionOptions = {}): Cube {
  return collapse(cube, [POSITIONAL.positionOfMax.create(options)], options)[0];
}

/** The time, or other coordinate, of the least value: the lowest, among equals. */
export function positionOfMin(cube: Cube, options: StatisticOptions & PositionOptions = {}): Cube {
  return collapse(cube, [POSITIONAL.positionOfMin.create(options)], options)[0];
}

/** The slope of the least-squares line: per year in time, else per unit of the coordinate. */
export function trend(cube: Cube, options: StatisticOptions & TrendOptions = {}): Cube {
  return collapse(cube, [POSITIONAL.trend.create(options)], options)[0];
}

/** The value of the least-squares line at the series' first time, or where the coordinate is 0. */
export function trendIntercept(cube: Cube, options: StatisticOptions = {}): Cube {
  return collapse(cube, [POSITIONAL.trendIntercept.create()], options)[0];
}
