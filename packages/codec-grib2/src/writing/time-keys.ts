import {
  after,
  dateOf,
  DAY,
  HOUR,
  seconds,
  STATISTIC,
  unrepresentable,
} from "@grib/codec-common/internal";
import type { GribWriting, HeaderKeys } from "@grib/codec-common";
import type { Times } from "@grib/codec-common/internal";
import type { Duration } from "@grib/units";
import { END_KEYS, INCREMENT } from "../meaning/time-ranges";
import type { Range } from "./statistic";

/** Codes of table 4.4 with their seconds, in order of preference. */
const FIXED_UNITS = [
  [1, HOUR],
  [0, 60],
  [13, 1],
  [2, DAY],
] as const;
const MONTHS = 3;
const YEARS = 4;
const MISSING = 255;
const LARGEST_COUNT = 2 ** 31 - 2;

/** One unit for several durations, because ecCodes gives a step range in a single unit. */
function unitFor(...lengths: readonly number[]): readonly [code: number, seconds: number] {
  const unit = FIXED_UNITS.find(([, size]) =>
    lengths.every((length) => length % size === 0 && Math.abs(length / size) <= LARGEST_COUNT),
  );
  if (!unit)
    throw unrepresentable(`no unit of time states ${lengths.join(" and ")} seconds exactly`);
  return unit;
}

function counted(duration: Duration | undefined): readonly [unit: number, count: number | null] {
  if (!duration || (duration.months !== 0 && duration.seconds !== 0)) return [MISSING, null];
  const { months } = duration;
  if (months !== 0) return months % 12 === 0 ? [YEARS, months / 12] : [MONTHS, months];
  const whole = Math.round(duration.seconds);
  const [unit, size] = unitFor(whole);
  return [unit, whole / size];
}

/** The part of each year or day that a climatology takes: what is left after whole cycles. */
function partOfCycle(cycle: string, { start, end }: Times): Duration {
  if (cycle !== "years") return seconds((end - start) % DAY || DAY);
  const [from, to] = [dateOf(start), dateOf(end)];
  const months = (to.year - from.year) * 12 + to.month - from.month;
  if (after(start, { seconds: 0, months }) === end)
    return { seconds: 0, months: months % 12 || 12 };
  const years = [0, 1].map((less) =>
    after(start, { seconds: 0, months: 12 * (to.year - from.year - less) }),
  );
  return seconds(end - (years[0] < end ? years[0] : years[1]));
}

/** The keys of the end of an interval. */
export function endKeys(time: number): HeaderKeys {
  const { year, month, day, hour, minute, second } = dateOf(time);
  const parts = [year, month, day, hour, minute, second];
  return Object.fromEntries(END_KEYS.map((name, i) => [name, parts[i]]));
}

/** How a field's interval is stated. */
export interface IntervalForm {
  readonly form?: GribWriting["timeRanges"];
  /** The seconds of a last step that the field lacks, and that its stated period includes. */
  readonly lacking?: number;
}

/**
 * ecCodes ends a field's step where the first range of increment type 2 ends, and CDO dates the
 * field there. A lone mean of type 1 is a step type that CDO does not know, so the form `start`
 * gives it an inner range for the instants that were sampled.
 */
const SAMPLED_INSTANT: Range = { statistic: STATISTIC.mean, length: seconds(0) };

/** The keys of a field's step and, where it has ranges, of its interval. */
export function timeKeys(
  times: Times,
  given: readonly Range[],
  { form = "single", lacking = 0 }: IntervalForm = {},
): HeaderKeys {
  const { reference, start } = times;
  const end = times.end + lacking;
  const [unit, size] = unitFor(start - reference, end - start);
  const step = { indicatorOfUnitOfTimeRange: unit, forecastTime: (start - reference) / size };
  if (given.length === 0) return step;

  const isLoneMean = given.length === 1 && given[0].statistic === STATISTIC.mean;
  const ranges = form === "start" && isLoneMean ? [...given, SAMPLED_INSTANT] : given;
  const timeRanges = ranges.map((range, depth) => {
    const inner = range.within ? partOfCycle(range.within, times) : range.length;
    const [lengthUnit, length] = depth === 0 ? [unit, (end - start) / size] : counted(inner);
    const [incrementUnit, increment] = counted(
      depth === 0 && lacking ? seconds(lacking) : range.increment,
    );
    const isLiteral = form === "start" || (form === "nested" && range.increment !== undefined);
    const isOfRuns = depth < ranges.length - 1 || (isLiteral && depth === 0);
    return {
      typeOfStatisticalProcessing: range.statistic,
      typeOfTimeIncrement: isOfRuns && reference === start ? INCREMENT.runs : INCREMENT.steps,
      indicatorOfUnitForTimeRange: lengthUnit,
      lengthOfTimeRange: length,
      indicatorOfUnitForTimeIncrement: incrementUnit,
      timeIncrement: increment ?? 0,
    };
  });
  return {
    ...step,
    ...endKeys(end),
    numberOfTimeRange: ranges.length,
    numberOfMissingInStatisticalProcess: lacking ? 1 : 0,
    timeRanges,
  };
}
