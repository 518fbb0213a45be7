import { accumulationOf } from "@grib/codes/internal";
import { meanYearLength } from "@grib/units";
import type { Duration, TimeSpan } from "@grib/units";
import { clockOf, daysLater, monthsLater, timesIn } from "../coordinates/clock";
import type { Clock } from "../coordinates/clock";
import type { Coordinate } from "../coordinates/coordinate";
import { timeAxis } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import type { CellMethod } from "../cube/metadata";
import { hoursOfDay, statedDuration, timeMethodPlaces } from "./time-methods";

const DAY = 86400;

/** The statistics whose results are on the scale of their samples. */
const KEEP_SCALE =
  /^(point|sum|integral|median|mode|percentile|peak|(mid_)?range|standard_deviation|root_mean_square|trend_intercept|(\w+_)?mean(_\w+)?|m(ax|in)imum(_\w+)?)$/;

/** How long the amounts of a cube took to gather. */
export interface AmountSeconds {
  /** What they vary with: the time, or the hour of the day. */
  readonly coordinate: Coordinate;
  /** One for each of its points; 0 at the start of a forecast. */
  readonly seconds: Float64Array;
}

/** The amounts behind a statistic of amounts. */
export interface Sampling {
  /** What each covers. */
  readonly period: Duration;
  /** From the start of one to the start of the next. */
  readonly interval: Duration;
}

/** A duration in seconds, with months of the mean length. */
export function meanSeconds({ seconds, months }: Duration, { calendar }: Clock): number {
  return seconds + (months / 12) * meanYearLength(calendar) * DAY;
}

/** How many amounts lie in a span. No gap need follow the last of those that have gaps between. */
export function amountsIn(span: TimeSpan, { period, interval }: Sampling, clock: Clock): number {
  const count = timesIn(span, interval, clock);
  const hasGaps = meanSeconds(interval, clock) > meanSeconds(period, clock);
  return hasGaps ? Math.ceil(count - 1e-6) : count;
}

/** The part of each year or day that climatological bounds stand for. */
function partsOf({ start, end }: TimeSpan, cycle: string, clock: Clock): TimeSpan[] {
  const later = (time: number, turns: number) =>
    cycle === "days" ? daysLater(time, turns, clock) : monthsLater(time, 12 * turns, clock);
  const length = cycle === "days" ? { seconds: DAY, months: 0 } : { seconds: 0, months: 12 };
  const count = Math.ceil(timesIn({ start, end }, length, clock) - 1e-9);
  return Array.from({ length: count }, (_, turn) => ({
    start: later(start, turn),
    // The end of February is the first of March in every year, so ends are counted from the last.
    end: later(end, turn + 1 - count),
  }));
}

function average(spans: readonly TimeSpan[], of: (span: TimeSpan) => number): number {
  return spans.reduce((sum, span) => sum + of(span), 0) / spans.length;
}

const lengthOf = ({ start, end }: TimeSpan): number => end - start;

/** The mean length of the amounts of whole months that lie in a span. */
function monthlyLength(span: TimeSpan, sampling: Sampling, clock: Clock): number {
  const { period, interval } = sampling;
  if (interval.months < period.months) return NaN;
  const count = amountsIn(span, sampling, clock);
  if (interval.months === period.months) return lengthOf(span) / count;
  const starts = Array.from({ length: count }, (_, i) =>
    monthsLater(span.start, i * interval.months, clock),
  );
  const each = starts.map((start) => ({ start, end: monthsLater(start, period.months, clock) }));
  return average(each, lengthOf);
}

/** The mean length of amounts of so many hours or days. Summer time makes it differ from that. */
function fixedLength(
  parts: readonly TimeSpan[],
  [, ...later]: readonly CellMethod[],
  period: Duration,
  clock: Clock,
): number {
  const isMean = later.length > 0 && later.every(({ method }) => method === "mean");
  const interval = statedDuration(later[0]?.intervals?.[0]) ?? period;
  if (typeof clock.zone === "number" || !isMean || interval.seconds !== period.seconds) {
    return period.seconds;
  }
  return average(parts, (part) => lengthOf(part) / timesIn(part, period, clock));
}

/** The seconds behind one value, given its bounds and its statistics in time. NaN if not known. */
function secondsBehind(bounds: TimeSpan, methods: readonly CellMethod[], clock: Clock): number {
  const [first, ...later] = methods;
  const cycle = methods.find(({ within }) => within)?.within;
  const parts = cycle ? partsOf(bounds, cycle, clock) : [bounds];
  // The bounds are those of the last statistic or, in a climatology, of the one within the cycle.
  const isBounded = (method: CellMethod) =>
    cycle ? method.within !== undefined && !!methods.at(-1)?.over : method === methods.at(-1);
  const period = statedDuration(first.period);
  const samplingOf = ({ intervals }: CellMethod, own: Duration): Sampling => ({
    period: own,
    interval: statedDuration(intervals?.[0]) ?? own,
  });
  let seconds = NaN;
  if (!period) seconds = isBounded(first) ? average(parts, lengthOf) : NaN;
  else if (period.months === 0) seconds = fixedLength(parts, methods, period, clock);
  else if (!first.within && later.length > 0 && later.every(({ method }) => method === "mean")) {
    seconds = average(parts, (part) => monthlyLength(part, samplingOf(later[0], period), clock));
  }
  later.forEach((method, i) => {
    if (method.method !== "sum") return;
    const isOfTotals = methods[i].method === "sum";
    if (isOfTotals && method.over) return void (seconds *= parts.length);
    if (!isOfTotals || !period || !method.intervals) return void (seconds = NaN);
    const own = statedDuration(method.period);
    const spans = own ? [{ start: 0, end: meanSeconds(own, clock) }] : parts;
    const isKnown = own ? own.months === 0 : isBounded(method);
    const count = average(spans, (span) => amountsIn(span, samplingOf(method, period), clock));
    seconds *= isKnown ? count : NaN;
  });
  return seconds;
}

/**
 * The seconds that the amount in each of a cube's values covers: from its bounds, from the `period`
 * of its sum, or from the bounds of its hours of the day. A mean of amounts has their mean length.
 * `undefined` if the values are no amounts, or the cube does not say.
 */
export function amountSeconds(cube: Cube): AmountSeconds | undefined {
  const time = timeAxis(cube);
  const places = timeMethodPlaces(cube.cellMethods, time?.coordinate);
  const methods = places.map((at) => cube.cellMethods[at]);
  const [first, ...later] = methods;
  if (!time || methods.length === 0 || first.method !== "sum") return undefined;
  if (accumulationOf(cube) === "unknown") return undefined;
  if (!cube.cellMethods.slice(places[0]).every(({ method }) => KEEP_SCALE.test(method))) {
    return undefined;
  }
  const hours = first.period === undefined && later.length > 0 ? hoursOfDay(cube) : undefined;
  const limits = hours?.boundValues;
  if (hours && limits && later.every(({ method }) => method !== "sum")) {
    const seconds = hours.values.map((_, i) => Math.abs(limits[2 * i + 1] - limits[2 * i]) * 3600);
    return { coordinate: hours, seconds };
  }
  const { coordinate, points, bounds } = time;
  const clock = clockOf(coordinate);
  const seconds = points.map((point, i) => {
    const span = { start: bounds?.[2 * i] ?? point, end: bounds?.[2 * i + 1] ?? point };
    return Number.isNaN(lengthOf(span)) ? NaN : secondsBehind(span, methods, clock);
  });
  const isKnown = seconds.every((each) => each >= 0) && seconds.some((each) => each > 0);
  return isKnown ? { coordinate, seconds } : undefined;
}
