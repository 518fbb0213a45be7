import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { localLength, meanSeconds, statedDuration } from "@grib/model/internal";
import type { Clock } from "@grib/model/internal";
import { formatDuration } from "@grib/units";
import type { Calendar } from "@grib/units";
import { localPattern } from "./pattern";
import type { Pattern } from "./pattern";
import type { Period, PeriodFinder, Span } from "./periods";
import { describeSpan, placeOf } from "./samples";
import type { Sample } from "./samples";
import { lengthOf, stepOf, wholeStarts } from "./step";
import type { Step } from "./step";

const DAY = 86400;

/** The samples of one period. Its span is what they really cover. */
export interface TimeGroup extends Span {
  readonly period: Period;
  readonly samples: readonly Sample[];
  /** Such as `40 of 124 steps`; absent for a complete period. */
  readonly shortfall?: string;
  /** Whether the period is incomplete only because the whole series is sparsely sampled. */
  readonly isSparse?: boolean;
}

/** Ordered samples, and what is known about how they are taken. */
export interface Series extends Step {
  /** What messages call the variable. */
  readonly name: string;
  readonly calendar: Calendar;
  readonly clock: Clock;
  readonly samples: readonly Sample[];
  readonly pattern?: Pattern;
  /** Whether the pattern itself leaves gaps between intervals, as an hour in every six does. */
  readonly hasGaps: boolean;
}

/** What to do with a period that lacks samples. */
export interface CoverageOptions extends WarningOptions {
  /**
   * `keep` gives it the span that it really covers, with a warning. So does the default, but for a
   * period that holds only the interval that ends at the data's first midnight, which is left out.
   */
  readonly incomplete?: "keep" | "skip" | "error";
}

function leavesGaps({ step, isEven }: Step, pattern: Pattern | undefined, clock: Clock): boolean {
  const length = meanSeconds(step, clock);
  if (!pattern || !isEven || length === 0) return false;
  const interval = statedDuration(pattern.interval);
  if (!interval) return pattern.countIn({ start: 0, end: DAY }) * length < DAY;
  // Spans of 30 days can start once a month, and still leave no gap.
  return meanSeconds(interval, clock) > length * (pattern.monthly ? 1.2 : 1);
}

/** The series that some ordered samples make: their pattern, step and length. */
export function seriesOf(name: string, samples: readonly Sample[], clock: Clock): Series {
  const step = stepOf(samples, clock);
  const pattern = localPattern(wholeStarts(samples, step, clock), clock);
  const hasGaps = leavesGaps(step, pattern, clock);
  return { name, calendar: clock.calendar, clock, samples, pattern, hasGaps, ...step };
}

/** One period that holds all of some ordered samples. */
export function wholePeriod(samples: readonly Sample[], { pattern, length }: Series): Period {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const spans = length === 0 && pattern;
  return {
    start: spans ? pattern.spanOf(first.start).start : first.start,
    end: spans
      ? pattern.spanOf(last.start).end
      : samples.reduce((end, sample) => Math.max(end, sample.end), last.end),
    label: "over all times",
  };
}

/** The seconds that a sample stands for: its interval, or an instant's month or spacing. */
export function secondsOf({ start, end }: Sample, { pattern }: Series): number {
  if (end > start || !pattern) return end - start;
  const span = pattern.spanOf(start);
  return span.end - span.start;
}

function instantGroup(period: Period, samples: readonly Sample[], { pattern }: Series): TimeGroup {
  const [first, last] = [samples[0].start, samples[samples.length - 1].start];
  if (!pattern) return { period, samples, start: first, end: last, shortfall: "a single step" };
  const expected = pattern.countIn(period);
  if (samples.length >= expected) return { period, samples, start: period.start, end: period.end };
  const start = Math.max(period.start, pattern.spanOf(first).start);
  const end = Math.min(period.end, pattern.spanOf(last).end);
  return { period, samples, start, end, shortfall: `${samples.length} of ${expected} steps` };
}

/** Moving windows count for the period of their centre, which they are taken to lie in. */
function windowGroup(period: Period, samples: readonly Sample[]): TimeGroup {
  const cut = (time: number) => Math.min(period.end, Math.max(period.start, time));
  const spans = samples.map(({ start, end }) => ({ start: cut(start), end: cut(end) }));
  const { start, end, covered } = extentOf(spans);
  const group = { period, samples, start, end };
  const [have, whole] = [covered, lengthOf(period)].map((seconds) => formatDuration(seconds));
  return covered < lengthOf(period) ? { ...group, shortfall: `${have} of ${whole}` } : group;
}

/** From the first to the last of ordered spans, and how much of that they cover. */
function extentOf(spans: readonly Span[]): Span & { covered: number } {
  const { start } = spans[0];
  let [end, covered] = [start, 0];
  for (const span of spans) {
    covered += Math.max(0, span.end - Math.max(end, span.start));
    end = Math.max(end, span.end);
  }
  return { start, end, covered };
}

function intervalGroup(
  period: Period,
  samples: readonly Sample[],
  series: Series,
  needsAll: boolean,
): TimeGroup {
  if (samples[0].centre !== undefined) return windowGroup(period, samples);
  const { start, end, covered } = extentOf(samples);
  const group = { period, samples, start, end };
  const whole = lengthOf(period);
  if (covered >= whole) return group;

  const { pattern, length, hasGaps } = series;
  const even = samples.every((sample) => lengthOf(sample) === length);
  const patterned = pattern?.countIn(period) ?? 0;
  const hasAll = hasGaps && samples.length >= patterned;
  // Intervals with gaps between them (an hour in every six) sample the whole period; one does not.
  const isSampled = hasAll && !needsAll && samples.length > 1;
  const isSparse = hasAll && !pattern?.monthly;
  if (pattern?.monthly) {
    if (isSampled) return group;
    const shortfall = `${samples.length} of ${patterned} steps`;
    if (samples.length < patterned) return { ...group, shortfall };
  } else if (even && isSampled) {
    return { ...group, start: Math.min(start, period.start), end: Math.max(end, period.end) };
  } else if (even && whole % length === 0) {
    return { ...group, isSparse, shortfall: `${samples.length} of ${whole / length} steps` };
  }
  const shortfall = `${formatDuration(covered)} of ${formatDuration(whole)}`;
  return { ...group, isSparse, shortfall };
}

/**
 * Sorts samples into periods: an instant by its time, an interval by its middle. With `needsAll`,
 * as for a total, intervals must leave no gap for the period to be complete.
 */
export function groupSeries(series: Series, find: PeriodFinder, needsAll: boolean): TimeGroup[] {
  const periods = new Map<number, { period: Period; samples: Sample[] }>();
  for (const sample of series.samples) {
    const period = find(placeOf(sample));
    if (!period) continue;
    if (sample.centre === undefined && lengthOf(sample) > lengthOf(period)) {
      const span = describeSpan(sample, series.clock);
      const reason = `${series.name} has one value for ${span}, which is longer than the period ${period.label}`;
      throw new GribError("mismatch", `${reason}; choose a longer period`);
    }
    const known = periods.get(period.start);
    if (known) known.samples.push(sample);
    else periods.set(period.start, { period, samples: [sample] });
  }
  return [...periods.values()]
    .sort((a, b) => a.period.start - b.period.start)
    .map(({ period, samples }) =>
      series.length === 0
        ? instantGroup(period, samples, series)
        : intervalGroup(period, samples, series, needsAll),
    );
}

/** Where each day or longer period has one instant, that instant is all that its result covers. */
export function withLoneInstants(
  groups: readonly TimeGroup[],
  series: Series,
): readonly TimeGroup[] {
  const isLone = ({ period, samples, shortfall }: TimeGroup) =>
    samples.length === 1 && !shortfall && localLength(period, series.clock) >= DAY;
  if (series.length > 0 || !groups.every(isLone)) return groups;
  return groups.map((group) => {
    const { start, end } = group.samples[0];
    return { ...group, start, end, shortfall: "a single step", isSparse: true };
  });
}
