import { GribError } from "@grib/errors";
import { calendarWith, namedCalendar, parseCalendar } from "./calendar";
import type { Calendar } from "./calendar";
import { isExplicit, monthsOf, monthTable } from "./explicit-calendar";

/** The attributes by which CF states a calendar. */
export const CALENDAR_ATTRIBUTES: readonly string[] = [
  "calendar",
  "month_lengths",
  "leap_year",
  "leap_month",
];

/** Numbers may have been stored as a list, as one value, or as text. */
function numbersIn(value: unknown): number[] {
  if (value === undefined) return [];
  if (typeof value === "string") return (value.match(/[^\s,\0]+/g) ?? []).map(Number);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isList ? Array.from(value as ArrayLike<unknown>, Number) : [Number(value)];
}

/**
 * The calendar that a variable's attributes state: by `month_lengths`, `leap_year` and `leap_month`,
 * or else by `calendar`. Throws if they contradict each other or leave it open.
 */
export function calendarFromAttributes(attributes: Readonly<Record<string, unknown>>): Calendar {
  const name = typeof attributes.calendar === "string" ? attributes.calendar.trim() : "";
  const [leapYear] = numbersIn(attributes.leap_year);
  const [leapMonth] = numbersIn(attributes.leap_month);
  if (attributes.month_lengths === undefined) {
    if (name || leapYear === undefined) return parseCalendar(name);
    throw new GribError("ambiguous", "there is a leap_year, but no month_lengths or calendar");
  }
  const defined = calendarWith(
    monthTable(numbersIn(attributes.month_lengths), leapYear, leapMonth),
  );
  const named = name ? namedCalendar(name) : undefined;
  if (!named || named === defined) return defined;
  throw new GribError("ambiguous", `the calendar is ${name}, but month_lengths defines another`);
}

/**
 * The attributes that state a calendar. An explicit one has a `calendar` too, so that a reader that
 * knows nothing of `month_lengths` does not take it for the standard one.
 */
export function calendarAttributes(
  calendar: Calendar,
): Readonly<Record<string, string | number | readonly number[]>> {
  if (!isExplicit(calendar)) return { calendar };
  const { monthLengths, leapYear, leapMonth } = monthsOf(calendar);
  const leap = leapYear !== undefined && { leap_year: leapYear, leap_month: leapMonth };
  return { calendar: "explicit", month_lengths: monthLengths, ...leap };
}
