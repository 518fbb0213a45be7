import { localEdge } from "@grib/model/internal";
import type { Clock } from "@grib/model/internal";
import { addDuration, formatDuration, fromLocalTime, fromSeconds } from "@grib/units";
import type { Calendar } from "@grib/units";
import { modulo } from "../../shared/wrap";
import { monthFinder, monthLengths } from "./periods";
import type { Span } from "./periods";

const DAY = 86400;

/** When a series takes its samples: hourly, at 06 and 09 UTC, once a month. */
export interface Pattern {
  /** Such as `6 hours`; absent where the samples are not evenly spaced. */
  readonly interval?: string;
  /** Whether each sample stands for a calendar month, or for several. */
  readonly monthly: boolean;
  /** How many samples a full series has in a span. */
  countIn(span: Span): number;
  /** The time that a sample stands for: usually up to the next one. */
  spanOf(time: number): Span;
}

function commonDivisor(a: number, b: number): number {
  return b > 0 ? commonDivisor(b, a % b) : a;
}

function commonStep(ascending: readonly number[]): number {
  return ascending.reduce((step, value) => commonDivisor(step, value - ascending[0]), 0);
}

/** Samples at the given offsets in every cycle. */
function cyclic(cycle: number, offsets: readonly number[]): Pattern {
  const before = (time: number): number =>
    offsets.reduce((count, offset) => count + Math.ceil((time - offset) / cycle), 0);
  return {
    interval: offsets.length === 1 ? formatDuration(cycle) : undefined,
    monthly: false,
    countIn: ({ start, end }) => before(end) - before(start),
    spanOf(time) {
      const waits = offsets.map((offset) => modulo(offset - Math.round(time), cycle) || cycle);
      return { start: time, end: Math.round(time) + Math.min(...waits) };
    },
  };
}

function monthly(times: readonly number[], calendar: Calendar): Pattern | undefined {
  const { least, mean, slack } = monthLengths(calendar);

  const gaps = times.slice(1).map((time, i) => time - times[i]);
  // Even gaps of a length that no run of months has, such as 40 days, are a plain interval.
  const isMonths = (gap: number) => Math.abs(gap - Math.round(gap / mean) * mean) < slack;
  if (!gaps.every((gap) => gap >= least && (isMonths(gap) || gap > 9.9 * mean))) return undefined;
  const monthOf = (time: number): number => {
    const { year, month } = fromSeconds(time, calendar);
    return year * 12 + month;
  };
  const months = times.map(monthOf);
  if (new Set(months).size < months.length) return undefined;
  const length = { months: commonStep(months), seconds: 0 };
  const find = monthFinder(calendar);
  const before = (time: number): number => Math.ceil((monthOf(time) - months[0]) / length.months);
  return {
    interval: formatDuration(length),
    monthly: true,
    countIn: ({ start, end }) => before(end) - before(start),
    spanOf: (time) => ({
      start: find(time).start,
      end: addDuration(find(time).start, length, calendar),
    }),
  };
}

/** The pattern of ascending times, whose days and months are those of a clock. */
export function localPattern(ascending: readonly number[], clock: Clock): Pattern | undefined {
  const { calendar, zone } = clock;
  if (zone === 0) return patternOf(ascending, calendar);
  const local = (time: number): number => localEdge(time, zone);
  const times = ascending.map(local);
  const pattern = patternOf(times, calendar);
  if (typeof zone === "string" && !pattern?.monthly) {
    // With summer time, samples keep step with UTC, as hourly data does, or with the local clock.
    const [own, universal] = [times, ascending].map((each) => commonStep(each.map(Math.round)));
    if (own < universal || (own === universal && own < DAY)) return patternOf(ascending, calendar);
  }
  return (
    pattern && {
      ...pattern,
      countIn: ({ start, end }) => pattern.countIn({ start: local(start), end: local(end) }),
      spanOf(time) {
        const { start, end } = pattern.spanOf(local(time));
        return { start: fromLocalTime(start, zone), end: fromLocalTime(end, zone) };
      },
    }
  );
}

/** Infers the pattern of ascending times. One time alone has none. */
export function patternOf(ascending: readonly number[], calendar: Calendar): Pattern | undefined {
  const times = ascending.every(Number.isInteger) ? ascending : ascending.map(Math.round);
  const step = commonStep(times);
  if (step === 0) return undefined;
  const byMonth = times[1] - times[0] > DAY ? monthly(times, calendar) : undefined;
  if (byMonth) return byMonth;

  const even = cyclic(step, [modulo(times[0], step)]);
  const timesOfDay = new Set<number>();
  times.forEach((time) => timesOfDay.add(modulo(time, DAY)));
  // Gaps are part of a daily pattern only if the same times of day recur on several days.
  const repeats = timesOfDay.size * 1.5 <= times.length;
  const isDaily = DAY % step === 0 && timesOfDay.size < DAY / step && repeats;
  return isDaily ? cyclic(DAY, [...timesOfDay]) : even;
}
