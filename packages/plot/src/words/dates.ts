import { addMonths, formatDate, fromSeconds, toSeconds } from "@grib/units";
import type { Calendar, CalendarDate } from "@grib/units";

const MONTHS =
  "January February March April May June July August September October November December";

/** The name of a month, from 1, or its first three letters. */
export function monthName(month: number, isShort = false): string {
  return MONTHS.split(" ")[month - 1].slice(0, isShort ? 3 : undefined);
}

/** Such as `06:00`. */
export function clock(date: CalendarDate): string {
  return formatDate(date, { precision: date.second ? "second" : "minute" }).split("T")[1];
}

/** Such as `1 Mar 2019`. */
export function formatDay({ year, month, day }: CalendarDate): string {
  return `${day} ${monthName(month, true)} ${year}`;
}

const isMidnight = ({ hour, minute, second }: CalendarDate): boolean =>
  hour + minute + second === 0;

/** Such as `1 Mar 2019 06:00 UTC`. */
export function formatInstant(seconds: number, calendar: Calendar): string {
  const date = fromSeconds(Math.round(seconds), calendar);
  return `${formatDay(date)} ${clock(date)} UTC`;
}

/** From one instant to another, which belongs to the span as the end of an interval does not. */
export function formatInstants(first: number, last: number, calendar: Calendar): string {
  if (first === last) return formatInstant(first, calendar);
  const dates = [first, last].map((at) => fromSeconds(Math.round(at), calendar));
  if (dates.every(isMidnight)) return dates.map(formatDay).join(" to ");
  return `${formatDay(dates[0])} ${clock(dates[0])} to ${formatInstant(last, calendar)}`;
}

/** The shortest words for an interval: `2019`, `March 2019`, `1 Mar 2019 00:00 to 06:00 UTC`. */
export function formatPeriod(start: number, end: number, calendar: Calendar): string {
  if (start === end) return formatInstant(start, calendar);
  const [from, to, last] = [start, end, end - 1].map((at) => fromSeconds(Math.round(at), calendar));
  const span = (words: (date: CalendarDate) => string): string =>
    [...new Set([words(from), words(last)])].join(" to ");
  if (!isMidnight(from) || !isMidnight(to)) {
    const day = formatDay(to) === formatDay(from) ? "" : `${formatDay(to)} `;
    return `${formatDay(from)} ${clock(from)} to ${day}${clock(to)} UTC`;
  }
  if (from.day !== 1 || to.day !== 1) return span(formatDay);
  if (from.month === 1 && to.month === 1) return span(({ year }) => String(year));
  return span(({ year, month }) => `${monthName(month)} ${year}`);
}

/** A climatological interval, whose ends are in its first and last years: `January, 1991 to 2020`. */
export function formatCycle(start: number, end: number, calendar: Calendar): string {
  const [from, to, last] = [start, end, end - 1].map((at) => fromSeconds(Math.round(at), calendar));
  const years = [...new Set([from.year, last.year])].join(" to ");
  if (!isMidnight(from) || !isMidnight(to)) return `${clock(from)} UTC, ${years}`;
  const isMonths = from.day === 1 && to.day === 1;
  if (
    isMonths &&
    toSeconds(addMonths(from, 12 * (to.year - from.year), calendar), calendar) === end
  ) {
    return formatPeriod(start, end, calendar);
  }
  const words = ({ day, month }: CalendarDate): string =>
    isMonths ? monthName(month) : `${day} ${monthName(month, true)}`;
  return `${[...new Set([words(from), words(last)])].join(" to ")}, ${years}`;
}
