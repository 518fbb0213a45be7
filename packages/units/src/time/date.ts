import { GribError } from "@grib/errors";
import { fromAstronomicalYear, hasYearZero, lastDayOfMonth, toAstronomicalYear } from "./calendar";
import type { Calendar } from "./calendar";
import { fromDayNumber, toDayNumber } from "./day-number";

/** A date and time in UTC. The calendar is given beside it. */
export interface CalendarDate {
  readonly year: number;
  /** 1 to 12. */
  readonly month: number;
  /** From 1. */
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  /** May have a fraction. */
  readonly second: number;
}

/** A date whose time of day may be left out, for midnight. */
export type DateInput = Pick<CalendarDate, "year" | "month" | "day"> & Partial<CalendarDate>;

/** How much of a date `formatDate` prints. */
export interface DateFormat {
  /** The last part printed; `second` by default. `auto` leaves out a zero time or zero seconds. */
  readonly precision?: "year" | "month" | "day" | "hour" | "minute" | "second" | "auto";
  /** What stands between the date and the time; `T` by default. */
  readonly separator?: "T" | " ";
}

/** The units of the numbers that `toSeconds` gives and `fromSeconds` takes. */
export const EPOCH_SECONDS = "seconds since 1970-01-01 00:00:00";

// Whole seconds stay exact in a float64 well beyond these.
const MAXIMUM_YEAR = 100_000_000;
const MAXIMUM_SECONDS = 3.2e15;

function within(value: number, low: number, high: number): boolean {
  return value >= low && value <= high && Number.isInteger(value);
}

function fault(date: DateInput, calendar: Calendar): string | undefined {
  const { year, month, day, hour = 0, minute = 0, second = 0 } = date;
  if (!within(year, -MAXIMUM_YEAR, MAXIMUM_YEAR)) return "years are whole, and within ±100 million";
  if (year === 0 && !hasYearZero(calendar)) return "it has no year 0";
  if (!within(month, 1, 12)) return "months are 1 to 12";
  const last = lastDayOfMonth(year, month, calendar);
  if (!within(day, 1, last)) return `that month has days 1 to ${last}`;
  if (year === 1582 && month === 10 && day > 4 && day < 15 && calendar === "standard") {
    return "1582-10-04 is followed by 1582-10-15";
  }
  // ISO 8601 allows 24:00 for the end of a day. A leap second counts as the second after it.
  if (!within(hour, 0, minute === 0 && second === 0 ? 24 : 23)) return "hours are 0 to 23";
  if (!within(minute, 0, 59)) return "minutes are 0 to 59";
  return second >= 0 && second < (minute === 59 ? 61 : 60) ? undefined : "seconds are 0 to 59";
}

/** Whether the date exists in the calendar. */
export function isValidDate(date: DateInput, calendar: Calendar): boolean {
  return fault(date, calendar) === undefined;
}

/** Seconds since 1970-01-01 of the same calendar. Throws for a date that the calendar lacks. */
export function toSeconds(date: DateInput, calendar: Calendar): number {
  const why = fault(date, calendar);
  if (why !== undefined) {
    const text = formatDate(date, { precision: "auto" });
    throw new GribError("invalid-argument", `${text} is not in the ${calendar} calendar: ${why}`);
  }
  const { year, month, day, hour = 0, minute = 0, second = 0 } = date;
  return toDayNumber(year, month, day, calendar) * 86400 + hour * 3600 + minute * 60 + second;
}

/** The date at so many seconds since 1970-01-01 of the calendar, to the microsecond. */
export function fromSeconds(seconds: number, calendar: Calendar): CalendarDate {
  if (!(Math.abs(seconds) <= MAXIMUM_SECONDS)) {
    throw new GribError("invalid-argument", `${seconds} seconds since 1970 is not a date`);
  }
  let whole = Math.floor(seconds);
  let microseconds = Math.round((seconds - whole) * 1e6);
  if (microseconds === 1e6) {
    whole += 1;
    microseconds = 0;
  }
  const days = Math.floor(whole / 86400);
  const time = (whole - days * 86400) | 0;
  const { year, month, day } = fromDayNumber(days, calendar);
  return {
    year,
    month,
    day,
    hour: (time / 3600) | 0,
    minute: ((time % 3600) / 60) | 0,
    second: microseconds === 0 ? time % 60 : ((time % 60) * 1e6 + microseconds) / 1e6,
  };
}

/** Moves by whole calendar months. A day past the end of the month reached becomes its last. */
export function addMonths(date: DateInput, months: number, calendar: Calendar): CalendarDate {
  if (!Number.isInteger(months)) {
    throw new GribError("invalid-argument", `cannot add ${months} months: the count must be whole`);
  }
  if (!isValidDate(date, calendar)) toSeconds(date, calendar);
  const count = toAstronomicalYear(date.year, calendar) * 12 + date.month - 1 + months;
  const years = Math.floor(count / 12);
  const year = fromAstronomicalYear(years, calendar);
  const month = count - years * 12 + 1;
  let day = Math.min(date.day, lastDayOfMonth(year, month, calendar));
  if (calendar === "standard" && year === 1582 && month === 10 && day > 4 && day < 15) day = 15;
  const { hour = 0, minute = 0, second = 0 } = date;
  return { year, month, day, hour, minute, second };
}

function pad(value: number, width = 2): string {
  return (value < 0 ? "-" : "") + String(Math.abs(value)).padStart(width, "0");
}

/** ISO 8601 without a zone: `2019-03-01T06:00:00`. A fraction of a second is printed if present. */
export function formatDate(date: DateInput, format: DateFormat = {}): string {
  const { year, month, day, hour = 0, minute = 0, second = 0 } = date;
  let { precision = "second" } = format;
  if (precision === "auto") {
    if (second !== 0) precision = "second";
    else precision = hour === 0 && minute === 0 ? "day" : "minute";
  }
  let text = pad(year, 4);
  if (precision === "year") return text;
  text += `-${pad(month)}`;
  if (precision === "month") return text;
  text += `-${pad(day)}`;
  if (precision === "day") return text;
  text += `${format.separator ?? "T"}${pad(hour)}`;
  if (precision === "hour") return text;
  text += `:${pad(minute)}`;
  if (precision === "minute") return text;
  if (Number.isInteger(second)) return `${text}:${pad(second)}`;
  const fractional = second.toFixed(6).padStart(9, "0");
  return `${text}:${fractional.replace(/\.?0+$/, "")}`;
}
