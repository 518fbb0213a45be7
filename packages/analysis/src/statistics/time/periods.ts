import {
  daysInMonth,
  formatDate,
  fromLocalTime,
  fromSeconds,
  meanYearLength,
  toSeconds,
  utcOffsetAt,
} from "@grib/units";
import type { Calendar, DateFormat, TimeZone } from "@grib/units";
import { modulo } from "../../shared/wrap";

/** From `start` up to but not including `end`, in seconds since 1970. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One period, with what messages call it. */
export interface Period extends Span {
  readonly label: string;
  /** For a run of months: its name, such as `DJF`, its place in the list, and the year it ends in. */
  readonly season?: { readonly name: string; readonly order: number; readonly year: number };
}

/** Finds the period that holds a time. Chosen seasons leave times that none holds. */
export type PeriodFinder = (seconds: number) => Period | undefined;

/** So many months from the month `first`, which is 0 for January. */
export interface Season {
  readonly name: string;
  readonly first: number;
  readonly length: number;
}

/** The same finder, quickest for times in order. */
function remembering<Found extends Period | undefined>(find: (seconds: number) => Found) {
  let last: Found | undefined;
  return (seconds: number): Found =>
    last && seconds >= last.start && seconds < last.end ? last : (last = find(seconds));
}

/** Months since January of year 0, counted without a gap whether or not the calendar has that year. */
export function monthNumber(seconds: number, calendar: Calendar): number {
  const { year, month } = fromSeconds(seconds, calendar);
  return (year < 0 && skipsYearZero(calendar) ? year + 1 : year) * 12 + month - 1;
}

/** The lengths of a calendar's months, in seconds. */
export interface MonthLengths {
  /** The least that can be a month: 28 days, unless the calendar has a shorter one. */
  readonly least: number;
  readonly mean: number;
  /** How far a run of months can be from as many mean ones. */
  readonly slack: number;
}

/** How long the months of a calendar are. */
export function monthLengths(calendar: Calendar): MonthLengths {
  const days = Array.from({ length: 12 }, (_, month) => daysInMonth(1, month + 1, calendar));
  const [least, most] = [Math.min(28, ...days), Math.max(...days)];
  const mean = meanYearLength(calendar) / 12;
  return {
    least: least * 86400,
    mean: mean * 86400,
    slack: Math.max(6, 2 * (most - least)) * 86400,
  };
}

function skipsYearZero(calendar: Calendar): boolean {
  return calendar === "standard" || calendar === "julian";
}

function firstOfMonth(number: number, calendar: Calendar) {
  const year = Math.floor(number / 12);
  const written = year <= 0 && skipsYearZero(calendar) ? year - 1 : year;
  return { year: written, month: number - year * 12 + 1, day: 1 };
}

function monthsFrom(first: number, length: number, calendar: Calendar): Period {
  const [from, to] = [first, first + length].map((number) => firstOfMonth(number, calendar));
  const precision = from.month === 1 && length % 12 === 0 ? "year" : "month";
  const ends = [from, firstOfMonth(first + length - 1, calendar)].map((date) =>
    formatDate(date, { precision }),
  );
  const label = [...new Set(ends)].join("/");
  return { start: toSeconds(from, calendar), end: toSeconds(to, calendar), label };
}

/** Periods of `length` months, one of which starts with the month numbered `origin`. */
export function monthFinder(calendar: Calendar, length = 1, origin = 0): (at: number) => Period {
  return remembering((seconds) => {
    const whole = Math.floor((monthNumber(seconds, calendar) - origin) / length);
    return monthsFrom(origin + whole * length, length, calendar);
  });
}

/** Periods of `length` seconds, one of which starts at `origin`. */
export function spanFinder(calendar: Calendar, length: number, origin: number): PeriodFinder {
  const precision: DateFormat["precision"] =
    length === 3600 && origin % 3600 === 0 ? "hour" : "auto";
  return remembering((seconds) => {
    const start = origin + Math.floor((seconds - origin) / length) * length;
    const label = formatDate(fromSeconds(start, calendar), { precision });
    return { start, end: start + length, label };
  });
}

/** Runs of months. One that crosses the new year belongs to the year in which it ends. */
export function seasonFinder(calendar: Calendar, seasons: readonly Season[]): PeriodFinder {
  return remembering((seconds) => {
    const month = monthNumber(seconds, calendar);
    const into = ({ first }: Season): number => modulo(month - first, 12);
    const order = seasons.findIndex((season) => into(season) < season.length);
    if (order < 0) return undefined;
    const { name, length } = seasons[order];
    const first = month - into(seasons[order]);
    const { year } = firstOfMonth(first + length - 1, calendar);
    const season = { name, order, year };
    return { ...monthsFrom(first, length, calendar), label: `${name} ${year}`, season };
  });
}

/** A finder for the clock of a zone. Its spans are still in UTC. */
export function localFinder(find: PeriodFinder, zone: TimeZone): PeriodFinder {
  if (zone === 0) return find;
  return remembering((seconds) => {
    const offset = utcOffsetAt(seconds, zone);
    const local = find(seconds + offset);
    if (!local) return undefined;
    // The hour that comes twice in autumn is two periods, and a longer one holds both.
    const isShort = local.end - local.start <= 3600;
    const instant = (time: number) => (isShort ? time - offset : fromLocalTime(time, zone));
    const [start, end] = [instant(local.start), instant(local.end)];
    if (seconds < end) return { ...local, start, end };
    // The clocks went back across the end of this period, which had closed by then.
    const next = find(local.end);
    return next && { ...next, start: end, end: instant(next.end) };
  });
}
