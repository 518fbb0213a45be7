import { GribError } from "@grib/errors";
import { addDuration, formatDate, fromSeconds, toSeconds } from "@grib/units";
import type { Calendar, CalendarDate, DateInput, Duration } from "@grib/units";

/** The calendar periods that time can be grouped by. */
export type PeriodName = "hour" | "day" | "month" | "year";

/** From `start` up to but not including `end`, in seconds since 1970. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** One period, with what messages call it. */
export interface Period extends Span {
  readonly label: string;
}

/** Finds the period that holds a time. */
export type PeriodFinder = (seconds: number) => Period;

interface Rule {
  readonly length: Duration;
  first(date: CalendarDate): DateInput;
}

const RULES: Readonly<Record<PeriodName, Rule>> = {
  hour: {
    length: { seconds: 3600, months: 0 },
    first: (date) => ({ ...date, minute: 0, second: 0 }),
  },
  day: {
    length: { seconds: 86400, months: 0 },
    first: ({ year, month, day }) => ({ year, month, day }),
  },
  month: {
    length: { seconds: 0, months: 1 },
    first: ({ year, month }) => ({ year, month, day: 1 }),
  },
  year: { length: { seconds: 0, months: 12 }, first: ({ year }) => ({ year, month: 1, day: 1 }) },
};

/** A finder for periods of one kind. It is quickest for times in order. */
export function periodFinder(by: PeriodName, calendar: Calendar): PeriodFinder {
  if (!Object.hasOwn(RULES, by)) {
    const known = Object.keys(RULES).join(", ");
    throw new GribError("invalid-argument", `cannot group by "${by}"; choose from ${known}`);
  }
  let last: Period | undefined;
  return (seconds) => {
    if (last && seconds >= last.start && seconds < last.end) return last;
    const first = RULES[by].first(fromSeconds(seconds, calendar));
    const start = toSeconds(first, calendar);
    const end = addDuration(start, RULES[by].length, calendar);
    return (last = { start, end, label: formatDate(first, { precision: by }) });
  };
}
