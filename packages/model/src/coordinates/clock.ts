import {
  addDuration,
  daysInMonth,
  formatDate,
  formatUtcOffset,
  fromLocalTime,
  fromSeconds,
  meanYearLength,
  parseTimeZone,
  parseUtcOffset,
  toLocalTime,
  utcOffsetAt,
} from "@grib/units";
import type { Calendar, CalendarDate, Duration, TimeSpan, TimeZone } from "@grib/units";
import type { CoordinateContents } from "./contents";

const DAY = 86400;

/** How the times of a coordinate, which are stored in UTC, are read as dates. */
export interface Clock {
  readonly calendar: Calendar;
  readonly zone: TimeZone;
}

/** A time coordinate's clock: a local one if it has the attribute `local_time_zone` or `utc_offset`. */
export function clockOf({ calendar = "standard", attributes }: CoordinateContents): Clock {
  const { local_time_zone: name, utc_offset: given } = attributes;
  if (typeof name === "string") return { calendar, zone: parseTimeZone(name) };
  const isGiven = given !== undefined && typeof given !== "object";
  return { calendar, zone: isGiven ? parseUtcOffset(given) : 0 };
}

/** The date that a clock shows at an instant. */
export function localDate(seconds: number, { calendar, zone }: Clock): CalendarDate {
  return fromSeconds(toLocalTime(seconds, zone), calendar);
}

/** What follows a local date in ISO 8601, such as `+02:00`; nothing on a clock that is UTC. */
export function offsetSuffix(seconds: number, { zone }: Clock): string {
  return zone === 0 ? "" : formatUtcOffset(utcOffsetAt(seconds, zone));
}

/** `UTC`, `UTC+05:30` or `Europe/Berlin`. */
export function zoneName({ zone }: Clock): string {
  return typeof zone === "string" ? zone : `UTC${zone === 0 ? "" : formatUtcOffset(zone)}`;
}

/** A time on a clock, as briefly as it can be written, and without the clock's offset. */
export function briefDate(seconds: number, clock: Clock): string {
  return formatDate(localDate(seconds, clock), { precision: "auto" });
}

/** A time moved by whole calendar months of a clock. */
export function monthsLater(time: number, months: number, { calendar, zone }: Clock): number {
  const local = addDuration(localEdge(time, zone), { months, seconds: 0 }, calendar);
  return fromLocalTime(local, zone);
}

/** A time moved by days of a clock, which with summer time may have 23 or 25 hours. */
export function daysLater(time: number, days: number, { zone }: Clock): number {
  return days === 0 ? time : fromLocalTime(localEdge(time, zone) + days * DAY, zone);
}

/** The seconds that a clock moves on in a span. */
export function localLength({ start, end }: TimeSpan, { zone }: Clock): number {
  if (typeof zone === "number") return end - start;
  return localEdge(end, zone) - localEdge(start, zone);
}

/** The local time of a period's edge. A day whose midnight is skipped still starts at 00:00. */
export function localEdge(time: number, zone: TimeZone): number {
  const [before, after] = [time + utcOffsetAt(time - 1, zone), toLocalTime(time, zone)];
  return before % DAY === 0 && before < after ? before : after;
}

/** The whole number of months that is nearest to a span's length. */
export function nearestMonths({ start, end }: TimeSpan, { calendar }: Clock): number {
  return Math.round(((end - start) * 12) / (meanYearLength(calendar) * DAY));
}

function partOfMonth(time: number, clock: Clock): { month: number; part: number } {
  const { calendar } = clock;
  const { year, month, day, hour, minute } = localDate(time, clock);
  const days = day - 1 + (hour + minute / 60) / 24;
  // Years before 1 are counted without a gap, whether or not the calendar has a year 0.
  const skips = year < 0 && (calendar === "standard" || calendar === "julian");
  const number = (skips ? year + 1 : year) * 12 + month;
  return { month: number, part: days / daysInMonth(year, month, calendar) };
}

/**
 * How many times a duration goes into a span. Part of a month counts as that share of its days, and
 * a local day of 23 or 25 hours as one day.
 */
export function timesIn(span: TimeSpan, { months, seconds }: Duration, clock: Clock): number {
  if (months === 0) {
    const [count, onTheClock] = [
      (span.end - span.start) / seconds,
      localLength(span, clock) / seconds,
    ];
    return !Number.isInteger(count) && Number.isInteger(onTheClock) && onTheClock > 0
      ? onTheClock
      : count;
  }
  const whole = nearestMonths(span, clock);
  if (monthsLater(span.start, whole, clock) === span.end) return whole / months;
  const [from, to] = [span.start, span.end].map((time) => partOfMonth(time, clock));
  const count = (to.month - from.month + to.part - from.part) / months;
  // The months of a clock that is not stated start a few hours off, and are whole all the same.
  return Math.abs(count - Math.round(count)) < 1e-3 && count > 0.5 ? Math.round(count) : count;
}
