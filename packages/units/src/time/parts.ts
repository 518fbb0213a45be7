import { GribError } from "@grib/errors";
import type { Calendar, NamedCalendar } from "./calendar";
import { fromSeconds, toSeconds } from "./date";
import type { CalendarDate, DateInput } from "./date";
import { JULIAN_LAG, toDayNumber } from "./day-number";
import { isExplicit } from "./explicit-calendar";

/** A number that can be read off a date. */
export type DatePart = keyof CalendarDate | "dayOfYear" | "weekday";

// The day of the week of each calendar's 1970-01-01, with Monday as 0. The model calendars have no
// true weekdays; these are cftime's.
const EPOCH_WEEKDAY: Readonly<Record<NamedCalendar, number>> = {
  standard: 3,
  proleptic_gregorian: 3,
  julian: (3 + JULIAN_LAG) % 7,
  noleap: 3,
  all_leap: 6,
  "360_day": 2,
};

function dayNumber({ year, month, day }: DateInput, calendar: Calendar): number {
  return toSeconds({ year, month, day }, calendar) / 86400;
}

/** The day of the year, from 1. As in cftime, it skips ten with the date in October 1582. */
export function dayOfYear(date: DateInput, calendar: Calendar): number {
  const elapsed = dayNumber(date, calendar) - toDayNumber(date.year, 1, 1, calendar);
  const skipped = calendar === "standard" && date.year === 1582 && elapsed >= 277 ? 10 : 0;
  return elapsed + skipped + 1;
}

/** The day of the week, from 0 for Monday to 6 for Sunday. An explicit calendar has none. */
export function weekday(date: DateInput, calendar: Calendar): number {
  if (isExplicit(calendar)) throw new GribError("mismatch", "an explicit calendar has no weekdays");
  return (((dayNumber(date, calendar) + EPOCH_WEEKDAY[calendar]) % 7) + 7) % 7;
}

/** One part of the date at so many seconds since 1970. NaN, a missing time, gives NaN. */
export function datePart(seconds: number, part: DatePart, calendar: Calendar): number {
  if (Number.isNaN(seconds)) return NaN;
  const date = fromSeconds(seconds, calendar);
  if (part === "dayOfYear") return dayOfYear(date, calendar);
  if (part === "weekday") return weekday(date, calendar);
  if (Object.hasOwn(date, part)) return date[part];
  const known = [...Object.keys(date), "dayOfYear", "weekday"].join(", ");
  throw new GribError("invalid-argument", `a date has no part "${part}"; use ${known}`);
}
