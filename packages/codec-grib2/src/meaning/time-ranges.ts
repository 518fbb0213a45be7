import {
  after,
  between,
  groupKey,
  instantAt,
  methodOfStatistic,
  numberKey,
  seconds,
  secondsOf,
  SHARED_TIME_UNITS,
  STATISTIC,
  timeMethod,
  times,
  unknownTiming,
} from "@grib/codec-common/internal";
import type { HeaderKeys } from "@grib/codec-common";
import type { TimeUnits, Timing } from "@grib/codec-common/internal";
import type { CellMethod } from "@grib/model";
import type { Nature } from "@grib/tables";
import type { Duration } from "@grib/units";

/** Code table 4.4. */
export const TIME_UNITS: TimeUnits = { ...SHARED_TIME_UNITS, 13: seconds(1) };

const DATE_PARTS = ["year", "month", "day", "hour", "minute", "second"] as const;

/** The names of the keys for the end of an interval. */
export const END_KEYS = /* @__PURE__ */ DATE_PARTS.map(
  (part) => `${part}OfEndOfOverallTimeInterval`,
);

/** Code table 4.11: between samples the run moves on, or the step within one run. */
export const INCREMENT = { runs: 1, steps: 2 } as const;

function durationOf(keys: HeaderKeys, unitKey: string, countKey: string): Duration | undefined {
  const count = numberKey(keys, countKey);
  const unit = TIME_UNITS[numberKey(keys, unitKey) ?? 255];
  if (count === 0) return seconds(0);
  return unit && count !== undefined ? times(unit, count) : undefined;
}

const lengthOf = (range: HeaderKeys) =>
  durationOf(range, "indicatorOfUnitForTimeRange", "lengthOfTimeRange");
const incrementOf = (range: HeaderKeys) =>
  durationOf(range, "indicatorOfUnitForTimeIncrement", "timeIncrement");
const statisticOf = (range: HeaderKeys) =>
  numberKey(range, "typeOfStatisticalProcessing") ?? STATISTIC.missing;

/** Whether the outer of two ranges takes the same part of each year. */
function isClimatology([outer, inner, third]: readonly HeaderKeys[]): boolean {
  if (!inner || third || incrementOf(outer)?.months !== 12) return false;
  const { months = 12, seconds: rest = 0 } = lengthOf(inner) ?? {};
  return months < 12 && rest < 365 * 86_400;
}

function methodsOf(ranges: readonly HeaderKeys[]): CellMethod[] {
  if (isClimatology(ranges)) {
    const [over, within] = ranges.map((range) => methodOfStatistic(statisticOf(range)));
    return [
      { ...timeMethod(within, { every: incrementOf(ranges[1]) }), within: "years" },
      { ...timeMethod(over), over: "years" },
    ];
  }
  const methods = ranges.flatMap((range, depth) => {
    const statistic = statisticOf(range);
    if (statistic === STATISTIC.missing) return [];
    // An innermost accumulation's increment is the model's time step, which no user has samples at.
    const isInnermost = depth === ranges.length - 1;
    const every =
      statistic === STATISTIC.accumulation && isInnermost ? undefined : incrementOf(range);
    const period = depth > 0 ? lengthOf(range) : undefined;
    // An inner range of no length is the instant that was sampled.
    if (period?.seconds === 0 && period.months === 0) return [];
    return timeMethod(methodOfStatistic(statistic), { every, period });
  });
  return methods.reverse();
}

function statedEnd(keys: HeaderKeys): number {
  const [year, month, day, hour, minute, second] = END_KEYS.map(
    (name) => numberKey(keys, name) ?? NaN,
  );
  return secondsOf({ year, month, day, hour, minute, second });
}

/**
 * Where the start, length and end disagree, the stated end wins. If it is no later than the start,
 * the forecast time marks the end (as at NDFD). An end that leaves no interval within the forecast
 * was never set, and gives way to the length.
 */
function settle(reference: number, start: number, length: Duration | undefined, end: number) {
  const byLength = length ? after(start, length) : NaN;
  if (end === byLength || end > start) return { reference, start, end };
  const earlier = length ? after(end, times(length, -1)) : end;
  if (earlier >= reference) return { reference, start: earlier, end };
  return { reference, start, end: Number.isNaN(byLength) ? start : byLength };
}

/** The seconds of the one step that a statistic says it lacks. We write that for its last. */
function lackingStep(keys: HeaderKeys, ranges: readonly HeaderKeys[]): number {
  if (keys.numberOfMissingInStatisticalProcess !== 1 || ranges.length === 0) return 0;
  const step = incrementOf(ranges[0])?.seconds ?? 0;
  return step < (lengthOf(ranges[0])?.seconds ?? 0) ? step : 0;
}

function interval(keys: HeaderKeys, step: Duration, date: number): Timing {
  const ranges = groupKey(keys, "timeRanges");
  const length = ranges.length > 0 ? lengthOf(ranges[0]) : undefined;
  // Fields that share this timing differ in their date, but not in the time from there to the end.
  const untilEnd = statedEnd(keys) - date;
  const lacking = lackingStep(keys, ranges);
  const span = (reference: number) =>
    settle(reference, after(reference, step), length, reference + untilEnd - lacking);
  const { start, end } = span(date);
  const isSeries = ranges.length > 1 || ranges[0]?.typeOfTimeIncrement === INCREMENT.runs;
  const agrees =
    isSeries ||
    Number.isNaN(date) ||
    (length && after(after(date, step), length) === date + untilEnd);
  const hours = (time: number) => (time - date) / 3600;
  const message =
    "the start, length and end of a field's interval disagree; it is taken to run " +
    `from ${hours(start)} to ${hours(end)} hours after its reference time`;
  return {
    interval: true,
    methods: methodsOf(ranges),
    climatological: isClimatology(ranges) || undefined,
    warnings: agrees ? [] : [{ code: "inconsistent-interval", message }],
    span,
  };
}

/** What a product's keys say of time. `date` is the reference time of the field that they are from. */
export function readTiming(keys: HeaderKeys, date: number, nature: Nature): Timing {
  const hasStep = numberKey(keys, "forecastTime") !== undefined;
  const step = hasStep
    ? durationOf(keys, "indicatorOfUnitOfTimeRange", "forecastTime")
    : seconds(0);
  if (!step) {
    const codes = {
      GRIB_indicatorOfUnitOfTimeRange: Number(keys.indicatorOfUnitOfTimeRange),
      GRIB_forecastTime: Number(keys.forecastTime),
    };
    return unknownTiming({ codes }, `unit of time ${codes.GRIB_indicatorOfUnitOfTimeRange}`);
  }
  if ("timeRanges" in keys) return interval(keys, step, date);
  // ECMWF's totals, once converted from edition 1, can still be marked as instants.
  const isTotal = nature === "accumulation" && step.seconds >= 0;
  return isTotal ? between(seconds(0), step, [timeMethod("sum")]) : instantAt(step);
}
