import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { formatDuration } from "@grib/units";
import type { Calendar } from "@grib/units";
import { patternOf } from "./pattern";
import type { Pattern } from "./pattern";
import type { Period, PeriodFinder, Span } from "./periods";
import { describeSpan, usualLength } from "./samples";
import type { Sample } from "./samples";

const MOST_LISTED = 12;

/** The samples of one period. Its span is what they really cover. */
export interface TimeGroup extends Span {
  readonly period: Period;
  readonly samples: readonly Sample[];
  /** Such as `40 of 124 steps`; absent for a complete period. */
  readonly shortfall?: string;
}

/** Ordered samples, and what is known about how they are taken. */
export interface Series {
  /** What messages call the variable. */
  readonly name: string;
  readonly calendar: Calendar;
  readonly samples: readonly Sample[];
  /** The usual length of a sample: 0 for instants. */
  readonly length: number;
  readonly uniform: boolean;
  readonly pattern?: Pattern;
}

/** What to do with a period that lacks samples. */
export interface CoverageOptions extends WarningOptions {
  /** `keep`, the default, gives it the span that it really covers, with a warning. */
  readonly incomplete?: "keep" | "skip" | "error";
}

/** Studies ordered samples. */
export function seriesOf(name: string, samples: readonly Sample[], calendar: Calendar): Series {
  const pattern = patternOf(
    samples.map(({ start }) => start),
    calendar,
  );
  return { name, calendar, samples, pattern, ...usualLength(samples) };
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

function intervalGroup(
  period: Period,
  samples: readonly Sample[],
  series: Series,
  needsAll: boolean,
): TimeGroup {
  const start = samples[0].start;
  let [end, covered] = [start, 0];
  for (const sample of samples) {
    covered += Math.max(0, sample.end - Math.max(end, sample.start));
    end = Math.max(end, sample.end);
  }
  const group = { period, samples, start, end };
  const whole = period.end - period.start;
  if (covered >= whole) return group;

  const { pattern, length } = series;
  const even = samples.every((sample) => sample.end - sample.start === length);
  const patterned = pattern?.countIn(period) ?? 0;
  if (pattern?.monthly) {
    const shortfall = `${samples.length} of ${patterned} steps`;
    if (samples.length < patterned) return { ...group, shortfall };
  } else if (even && !needsAll && patterned > 0 && samples.length >= patterned) {
    // Intervals with gaps between them (an hour in every six) sample the whole period.
    return { ...group, start: Math.min(start, period.start), end: Math.max(end, period.end) };
  } else if (even && whole % length === 0) {
    return { ...group, shortfall: `${samples.length} of ${whole / length} steps` };
  }
  return { ...group, shortfall: `${formatDuration(covered)} of ${formatDuration(whole)}` };
}

/**
 * Sorts samples into periods: an instant by its time, an interval by its middle. With `needsAll`,
 * as for a total, intervals must leave no gap for the period to be complete.
 */
export function groupSeries(series: Series, find: PeriodFinder, needsAll: boolean): TimeGroup[] {
  const periods = new Map<number, { period: Period; samples: Sample[] }>();
  for (const sample of series.samples) {
    const period = find((sample.start + sample.end) / 2);
    if (!period) continue;
    if (sample.end - sample.start > period.end - period.start) {
      const span = describeSpan(sample, series.calendar);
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

function hint({ period, end, samples }: TimeGroup, { length }: Series): string {
  const lacksLast = length > 0 && end + length === period.end && samples.length > 1;
  return lacksLast ? " (the last step is dated at the start of the next period)" : "";
}

/** Applies the policy for incomplete periods, and warns of each. */
export function screenGroups(
  groups: readonly TimeGroup[],
  series: Series,
  { incomplete = "keep", onWarning }: CoverageOptions,
): readonly TimeGroup[] {
  const { name, calendar } = series;
  if (!["keep", "skip", "error"].includes(incomplete)) {
    throw new GribError("invalid-argument", `incomplete is keep, skip or error, not ${incomplete}`);
  }
  const short = groups.filter((group) => group.shortfall);
  const lack = (group: TimeGroup) =>
    `${name} ${group.period.label}: ${group.shortfall}${hint(group, series)}`;
  const isFatal =
    incomplete === "error" || (incomplete === "skip" && short.length === groups.length);
  if (short.length > 0 && isFatal) {
    const more = short.length > 1 ? `, and ${short.length - 1} more periods are incomplete` : "";
    const advice = "add the missing data, or use --incomplete keep";
    throw new GribError("incomplete", `${lack(short[0])}${more}; ${advice}`);
  }

  const warn = (code: string, message: string) => onWarning?.({ code, message });
  for (const group of short.slice(0, MOST_LISTED)) {
    const outcome =
      incomplete === "skip" ? "skipped" : `the result covers ${describeSpan(group, calendar)}`;
    warn("incomplete-period", `${lack(group)}; ${outcome}`);
  }
  if (short.length > MOST_LISTED) {
    warn("incomplete-period", `${name}: ${short.length - MOST_LISTED} more periods are incomplete`);
  }
  const shifted = groups.find(({ period, start, end }) => start < period.start || end > period.end);
  if (shifted) {
    const span = describeSpan(shifted, calendar);
    const message = `${name}: intervals that cross a period's edge go by their middle, so ${shifted.period.label} covers ${span}`;
    warn("straddling-intervals", message);
  }
  return incomplete === "skip" ? groups.filter((group) => !group.shortfall) : groups;
}

/** Warns of the first stretch of periods that have no samples at all. */
export function reportEmptyPeriods(
  groups: readonly TimeGroup[],
  { series, find }: { readonly series: Series; readonly find: PeriodFinder },
  { onWarning }: WarningOptions,
): void {
  for (let i = 1; i < groups.length; i++) {
    const span = { start: groups[i - 1].period.end, end: groups[i].period.start };
    // The months between chosen seasons are not wanted, so the search goes on through them.
    let at = span.start;
    while (at < span.end && !find(at)) at += 14 * 86400;
    if (at >= span.end || !((series.pattern?.countIn(span) ?? 0) > 0)) continue;
    const message = `${series.name} has no data from ${describeSpan(span, series.calendar)}, and so no result`;
    onWarning?.({ code: "empty-periods", message });
    return;
  }
}
