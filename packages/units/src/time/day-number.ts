// Days since 1970-01-01, in closed form. Years here are astronomical and start in March, which
// puts the leap day last and makes the months' starts a linear function: 153 days in 5 months.
import {
  fromAstronomicalYear,
  meanYearLength,
  toAstronomicalYear,
  unknownCalendar,
} from "./calendar";
import type { Calendar } from "./calendar";
import { isExplicit, monthLength, monthsOf, yearStart } from "./explicit-calendar";
import type { ExplicitCalendar } from "./explicit-calendar";

/** 1582-10-15, the first Gregorian day of the `standard` calendar. */
const REFORM = -141427;

/** 1582-10-15 in seconds since 1970, from which `standard` and `proleptic_gregorian` agree. */
export const GREGORIAN_START = -12_219_292_800;
/** A Julian date of 1970 falls this many days after the Gregorian date of the same name. */
export const JULIAN_LAG = 13;

function firstOfMarch(year: number, calendar: Calendar): number {
  switch (calendar) {
    case "standard":
    case "proleptic_gregorian":
      return (
        365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400) - 719468
      );
    case "julian":
      return 365 * year + Math.floor(year / 4) - 719483;
    case "noleap":
      return 365 * (year - 1970) + 59;
    case "all_leap":
      return 366 * (year - 1970) + 60;
    default:
      throw unknownCalendar(calendar);
  }
}

function explicitDate(days: number, calendar: ExplicitCalendar) {
  const table = monthsOf(calendar);
  // A year starts within a day of its mean place, so this is right or one too high.
  let year = 1970 + Math.floor((days + 1) / meanYearLength(calendar));
  if (yearStart(year, table) > days) year--;
  let [month, day] = [1, days - yearStart(year, table) + 1];
  while (day > monthLength(year, month, table)) day -= monthLength(year, month++, table);
  return { year, month, day };
}

/** The day number of a valid date. */
export function toDayNumber(year: number, month: number, day: number, calendar: Calendar): number {
  if (calendar === "360_day") return (year - 1970) * 360 + (month - 1) * 30 + day - 1;
  if (isExplicit(calendar)) {
    const table = monthsOf(calendar);
    let days = yearStart(year, table) + day - 1;
    for (let earlier = 1; earlier < month; earlier++) days += monthLength(year, earlier, table);
    return days;
  }
  const marchYear = toAstronomicalYear(year, calendar) - (month < 3 ? 1 : 0);
  const inYear = (((153 * (month < 3 ? month + 9 : month - 3) + 2) / 5) | 0) + day - 1;
  const days = firstOfMarch(marchYear, calendar) + inYear;
  if (calendar !== "standard" || days >= REFORM) return days;
  return firstOfMarch(marchYear, "julian") + inYear + JULIAN_LAG;
}

/** The date of a day number. */
export function fromDayNumber(
  days: number,
  calendar: Calendar,
): { year: number; month: number; day: number } {
  if (calendar === "360_day") {
    const years = Math.floor(days / 360);
    const rest = days - years * 360;
    return { year: 1970 + years, month: ((rest / 30) | 0) + 1, day: (rest % 30) + 1 };
  }
  if (isExplicit(calendar)) return explicitDate(days, calendar);
  if (calendar === "standard" && days < REFORM) return fromDayNumber(days - JULIAN_LAG, "julian");

  let length = 365.2425;
  if (calendar === "julian") length = 365.25;
  else if (calendar === "noleap") length = 365;
  else if (calendar === "all_leap") length = 366;
  // Leap days keep 1 March within two days of its mean place, so this is right or one too high.
  let marchYear = 1970 + Math.floor((days - 56) / length);
  let inYear = days - firstOfMarch(marchYear, calendar);
  if (inYear < 0) inYear = days - firstOfMarch(--marchYear, calendar);

  const months = ((5 * inYear + 2) / 153) | 0;
  return {
    year: fromAstronomicalYear(months < 10 ? marchYear : marchYear + 1, calendar),
    month: months < 10 ? months + 3 : months - 9,
    day: inYear - (((153 * months + 2) / 5) | 0) + 1,
  };
}
