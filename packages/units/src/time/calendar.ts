import { GribError } from "@grib/errors";
import { cleanText } from "../text";
import {
  formatMonthTable,
  hasLeapDay,
  isExplicit,
  monthLength,
  monthsOf,
  yearStart,
} from "./explicit-calendar";
import type { ExplicitCalendar, MonthTable } from "./explicit-calendar";

/** `standard` is Julian up to 1582-10-04, and Gregorian from the next day, the 15th. */
export type NamedCalendar =
  "standard" | "proleptic_gregorian" | "julian" | "noleap" | "all_leap" | "360_day";

/** A CF calendar. Equal calendars are equal text. */
export type Calendar = NamedCalendar | ExplicitCalendar;

/** Every calendar that has a name, by the one that CF prefers. */
export const CALENDARS: readonly NamedCalendar[] = [
  "standard",
  "proleptic_gregorian",
  "julian",
  "noleap",
  "all_leap",
  "360_day",
];

const SPELLINGS: readonly (readonly [RegExp, NamedCalendar])[] = [
  [/^(standard|gregorian|mixed|)$/, "standard"],
  [/^(prolepticgregorian|proleptic|iso8601)$/, "proleptic_gregorian"],
  [/^julian$/, "julian"],
  [/^(noleap|365(days?)?)$/, "noleap"],
  [/^(allleap|366(days?)?)$/, "all_leap"],
  [/^(360(days?)?|uniform30day|thirtydaymonths)$/, "360_day"],
];

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The error for a name that is no calendar. */
export function unknownCalendar(name: string): GribError {
  const known = CALENDARS.join(", ");
  return new GribError("unsupported", `unknown calendar ${JSON.stringify(name)}; use ${known}`);
}

/** The calendar that goes by a name, in any case and by any alias, if one does. */
export function namedCalendar(name: string): NamedCalendar | undefined {
  const key = cleanText(name, "calendar").toLowerCase().replace(/[ _-]/g, "");
  return SPELLINGS.find(([pattern]) => pattern.test(key))?.[1];
}

/** The calendar that has these months: a named one where that has the same dates. */
export function calendarWith(table: MonthTable): Calendar {
  const lengths = table.monthLengths.join();
  if (table.leapYear === undefined) {
    if (lengths === MONTH_LENGTHS.join()) return "noleap";
    if (lengths === MONTH_LENGTHS.with(1, 29).join()) return "all_leap";
    if (table.monthLengths.every((days) => days === 30)) return "360_day";
  }
  return formatMonthTable(table);
}

/** Reads a calendar's name, in any case and by any alias, or an explicit one. Default: `standard`. */
export function parseCalendar(name: string | undefined): Calendar {
  const text = cleanText(name ?? "", "calendar");
  const found = isExplicit(text) ? calendarWith(monthsOf(text)) : namedCalendar(text);
  if (!found) throw unknownCalendar(text);
  return found;
}

/** One word for a calendar, for labels: its name, or `explicit`. */
export function calendarName(calendar: Calendar): NamedCalendar | "explicit" {
  return isExplicit(calendar) ? "explicit" : calendar;
}

/** Whether year 0 exists. In `standard` and `julian`, year -1 is followed by year 1. */
export function hasYearZero(calendar: Calendar): boolean {
  return calendar !== "standard" && calendar !== "julian";
}

/** The year on a scale without a gap, where 1 BC is 0. */
export function toAstronomicalYear(year: number, calendar: Calendar): number {
  return year < 0 && !hasYearZero(calendar) ? year + 1 : year;
}

/** The inverse of `toAstronomicalYear`. */
export function fromAstronomicalYear(year: number, calendar: Calendar): number {
  return year <= 0 && !hasYearZero(calendar) ? year - 1 : year;
}

/** Whether the year has a leap day. No `360_day` year has. */
export function isLeapYear(year: number, calendar: Calendar): boolean {
  const count = toAstronomicalYear(year, calendar);
  const gregorian = count % 4 === 0 && (count % 100 !== 0 || count % 400 === 0);
  switch (calendar) {
    case "proleptic_gregorian":
      return gregorian;
    case "standard":
      return year > 1582 ? gregorian : count % 4 === 0;
    case "julian":
      return count % 4 === 0;
    case "all_leap":
      return true;
    case "noleap":
    case "360_day":
      return false;
    default:
      if (isExplicit(calendar)) return hasLeapDay(year, monthsOf(calendar));
      throw unknownCalendar(calendar);
  }
}

/** The number of a month's last day. */
export function lastDayOfMonth(year: number, month: number, calendar: Calendar): number {
  if (calendar === "360_day") return 30;
  if (isExplicit(calendar)) return monthLength(year, month, monthsOf(calendar));
  return month === 2 && isLeapYear(year, calendar) ? 29 : MONTH_LENGTHS[month - 1];
}

/** How many days a month (1 to 12) lasts. October 1582 lasts 21 in the `standard` calendar. */
export function daysInMonth(year: number, month: number, calendar: Calendar): number {
  if (!Number.isInteger(month) || month < 1 || month > 12) {
    throw new GribError("invalid-argument", `there is no month ${month}; months are 1 to 12`);
  }
  if (calendar === "standard" && year === 1582 && month === 10) return 21;
  return lastDayOfMonth(year, month, calendar);
}

/** How many days a year lasts. */
export function daysInYear(year: number, calendar: Calendar): number {
  if (calendar === "360_day") return 360;
  if (isExplicit(calendar)) {
    return yearStart(year + 1, monthsOf(calendar)) - yearStart(year, monthsOf(calendar));
  }
  if (calendar === "standard" && year === 1582) return 355;
  return isLeapYear(year, calendar) ? 366 : 365;
}

/** The days in a mean year. For the `standard` calendar it is the Gregorian one. */
export function meanYearLength(calendar: Calendar): number {
  if (calendar === "standard" || calendar === "proleptic_gregorian") return 365.2425;
  return [1, 2, 3, 4].reduce((days, year) => days + daysInYear(year, calendar), 0) / 4;
}
