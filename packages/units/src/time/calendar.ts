import { GribError } from "@grib/errors";
import { cleanText } from "../text";

/** A CF calendar. `standard` is Julian up to 1582-10-04 and Gregorian from the next day, the 15th. */
export type Calendar =
  "standard" | "proleptic_gregorian" | "julian" | "noleap" | "all_leap" | "360_day";

/** Every calendar, by its preferred CF name. */
export const CALENDARS: readonly Calendar[] = [
  "standard",
  "proleptic_gregorian",
  "julian",
  "noleap",
  "all_leap",
  "360_day",
];

const SPELLINGS: readonly (readonly [RegExp, Calendar])[] = [
  [/^(standard|gregorian|mixed|)$/, "standard"],
  [/^(prolepticgregorian|proleptic|iso8601)$/, "proleptic_gregorian"],
  [/^julian$/, "julian"],
  [/^(noleap|365(days?)?)$/, "noleap"],
  [/^(allleap|366(days?)?)$/, "all_leap"],
  [/^(360(days?)?|uniform30day|thirtydaymonths)$/, "360_day"],
];

/** The error for a name that is no calendar. */
export function unknownCalendar(name: string): GribError {
  const known = CALENDARS.join(", ");
  return new GribError("unsupported", `unknown calendar ${JSON.stringify(name)}; use ${known}`);
}

/** Reads a `calendar` attribute, in any case and by any alias. An absent one means `standard`. */
export function parseCalendar(name: string | undefined): Calendar {
  const key = cleanText(name ?? "", "calendar")
    .toLowerCase()
    .replace(/[ _-]/g, "");
  const found = SPELLINGS.find(([pattern]) => pattern.test(key));
  if (!found) throw unknownCalendar(name ?? "");
  return found[1];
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

/** Whether the year has an extra day in February. No `360_day` year has. */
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
      throw unknownCalendar(calendar);
  }
}

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The number of a month's last day. */
export function lastDayOfMonth(year: number, month: number, calendar: Calendar): number {
  if (calendar === "360_day") return 30;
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
  if (calendar === "standard" && year === 1582) return 355;
  return isLeapYear(year, calendar) ? 366 : 365;
}
