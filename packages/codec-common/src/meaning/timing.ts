import type { Warning } from "@grib/errors";
import type { CellMethod } from "@grib/model";
import {
  addDuration,
  formatDuration,
  fromSeconds,
  isValidDate,
  toSeconds,
} from "@grib/units/internal";
import type { CalendarDate, DateInput, Duration } from "@grib/units/time";
import type { PartialMetadata } from "./partial-metadata";

/** The calendar of every GRIB date. */
export const CALENDAR = "proleptic_gregorian";
export const HOUR = 3600;
export const DAY = 86_400;

/** A field's times, in seconds since 1970. An instant starts where it ends. */
export interface Times {
  readonly reference: number;
  readonly start: number;
  readonly end: number;
}

/** What the headers say of time, apart from their date. */
export interface Timing {
  readonly interval: boolean;
  /** Innermost first. */
  readonly methods: readonly CellMethod[];
  readonly climatological?: boolean;
  readonly partial?: PartialMetadata;
  readonly warnings?: readonly Warning[];
  /** The times of a field with these headers and the given date, which may be NaN. */
  span(reference: number): Times;
}

/** A unit of time, by its code in the edition's table. */
export type TimeUnits = Readonly<Record<number, Duration | undefined>>;

/** A duration of a fixed length. */
export function seconds(count: number): Duration {
  return { seconds: count, months: 0 };
}

const months = (count: number): Duration => ({ seconds: 0, months: count });

/** The units that both editions number alike (tables 4 and 4.4). */
export const SHARED_TIME_UNITS: TimeUnits = {
  0: seconds(60),
  1: seconds(HOUR),
  2: seconds(DAY),
  3: months(1),
  4: months(12),
  5: months(120),
  6: months(360),
  7: months(1200),
  10: seconds(3 * HOUR),
  11: seconds(6 * HOUR),
  12: seconds(12 * HOUR),
};

/** So many of a unit. */
export function times(unit: Duration, count: number): Duration {
  return { seconds: unit.seconds * count + 0, months: unit.months * count + 0 };
}

/** A time moved on by a duration. NaN stays NaN. */
export function after(time: number, duration: Duration): number {
  if (duration.months === 0 || Number.isNaN(time)) return time + duration.seconds;
  // Past this many months, only damaged headers can mean anything.
  return Math.abs(duration.months) > 12e6 ? NaN : addDuration(time, duration, CALENDAR);
}

/** Seconds since 1970, or NaN for a date that does not exist. 24:00 is the end of its day. */
export function secondsOf(date: DateInput): number {
  if (date.hour === 24 && !date.minute) return secondsOf({ ...date, hour: 0 }) + DAY;
  return isValidDate(date, CALENDAR) ? toSeconds(date, CALENDAR) : NaN;
}

/** The date at a time. */
export function dateOf(time: number): CalendarDate {
  return fromSeconds(time, CALENDAR);
}

/** The calendar month that holds a time. */
export function monthAround(time: number): { start: number; end: number } {
  if (Number.isNaN(time)) return { start: NaN, end: NaN };
  const { year, month } = dateOf(time);
  const start = secondsOf({ year, month, day: 1 });
  return { start, end: after(start, months(1)) };
}

/** A statistic in time. Durations of no length are left out. */
export function timeMethod(
  method: string,
  { every, period }: { every?: Duration; period?: Duration } = {},
): CellMethod {
  const isReal = (duration?: Duration): duration is Duration =>
    duration !== undefined && (duration.seconds > 0 || duration.months > 0);
  return {
    method,
    coordinates: ["time"],
    ...(isReal(every) && { intervals: [formatDuration(every)] }),
    ...(isReal(period) && { period: formatDuration(period) }),
  };
}

/** An instant, a step after the reference time. */
export function instantAt(step: Duration): Timing {
  return {
    interval: false,
    methods: [],
    span(reference) {
      const time = after(reference, step);
      return { reference, start: time, end: time };
    },
  };
}

/** An interval between two steps from the reference time. */
export function between(from: Duration, to: Duration, methods: readonly CellMethod[]): Timing {
  return {
    interval: true,
    methods,
    span: (reference) => ({ reference, start: after(reference, from), end: after(reference, to) }),
  };
}

/** For headers whose time we cannot follow: the field keeps its date, and the codes that say more. */
export function unknownTiming(partial: PartialMetadata, what: string): Timing {
  const message = `${what} is not known, so the field is placed at its reference time`;
  return { ...instantAt(seconds(0)), partial, warnings: [{ code: "unknown-time", message }] };
}

/** Steps as ecCodes prints them: in hours, or else with `m` or `s` after each. */
export function formatSteps(steps: readonly number[]): string {
  if (steps.some(Number.isNaN)) return "";
  const divides = (unit: number) => steps.every((step) => step % unit === 0);
  const [unit, suffix] = divides(HOUR) ? [HOUR, ""] : divides(60) ? [60, "m"] : [1, "s"];
  return steps.map((step) => `${step / unit}${suffix}`).join("-");
}

/** A field's step, or the steps at both ends of its interval. */
export function formatStepRange(field: {
  readonly referenceTime: number;
  readonly start: number;
  readonly end: number;
}): string {
  const ends = field.start === field.end ? [field.end] : [field.start, field.end];
  return formatSteps(ends.map((time) => time - field.referenceTime));
}
