import { GribError } from "@grib/errors";
import { toAstronomicalYear } from "../time/calendar";
import type { Calendar } from "../time/calendar";
import { addMonths, fromSeconds, toSeconds } from "../time/date";
import type { Timestamp } from "../time/parse-date";
import { read } from "./parse";

/** Turns the numbers of a time coordinate into seconds since 1970 and back. NaN stays NaN. */
export interface TimeScale {
  readonly toSeconds: (value: number) => number;
  readonly fromSeconds: (seconds: number) => number;
}

/** What is known of the stored numbers. */
export interface TimeScaleOptions {
  /** The type that they were stored in, which bounds their rounding error. Inferred if absent. */
  readonly dtype?: string;
}

const DAY = 86400;

/**
 * Recovers the time that was meant by `value` steps of `step` seconds, which came to `seconds`: the
 * whole hour, minute or second within the error of the stored number, else the microsecond.
 */
function snap(seconds: number, value: number, step: number, dtype: string | undefined): number {
  const whole = Math.round(seconds) + 0;
  const size = Math.abs(value * step);
  if (dtype !== "float32" && Math.abs(seconds - whole) <= size * 2 ** -51) return whole;
  // Six decimals, as in 0.041666 days, are what "%f" leaves of a time.
  let error = Math.abs(step) >= 60 ? Math.abs(step) * 1e-6 : 0;
  // Fractions of a second in units of seconds are meant, even where a float32 could hold them.
  if (dtype === "float32" || (dtype === undefined && error > 0 && Math.fround(value) === value)) {
    error = Math.max(error, 2 ** (Math.floor(Math.log2(Math.abs(value))) - 24) * Math.abs(step));
  }
  for (const round of [3600, 60, 1]) {
    const nearest = Math.round(seconds / round) * round + 0;
    if (Math.abs(seconds - nearest) <= error) return nearest;
  }
  return whole + Math.round((seconds - whole) * 1e6) / 1e6;
}

function fixedScale(step: number, origin: number, dtype: string | undefined): TimeScale {
  return {
    toSeconds: (value) => origin + snap(value * step, value, step, dtype),
    fromSeconds: (seconds) => (seconds - origin) / step,
  };
}

function monthlyScale(
  step: number,
  { date, zone }: Timestamp,
  calendar: Calendar,
  dtype: string | undefined,
): TimeScale {
  const after = (months: number) => toSeconds(addMonths(date, months, calendar), calendar) - zone;
  return {
    toSeconds(value) {
      if (!Number.isFinite(value)) return value;
      const months = Math.floor(value * step);
      const start = after(months);
      const length = after(months + 1) - start;
      return start + snap((value * step - months) * length, value, step * length, dtype);
    },
    fromSeconds(seconds) {
      if (!Number.isFinite(seconds)) return seconds;
      const { year, month } = fromSeconds(seconds + zone, calendar);
      const years = toAstronomicalYear(year, calendar) - toAstronomicalYear(date.year, calendar);
      let months = years * 12 + month - date.month;
      while (after(months) > seconds) months--;
      const start = after(months);
      return (months + (seconds - start) / (after(months + 1) - start)) / step;
    },
  };
}

// As in CDO, only the daily form has a meaningful fraction: `200002.5` is just February 2000.
function absoluteScale(part: "day" | "month" | "year", calendar: Calendar): TimeScale {
  const shift = { day: 1, month: 100, year: 10000 }[part];
  return {
    toSeconds(value) {
      if (!Number.isFinite(value)) return value;
      const whole = Math.floor(Math.abs(value));
      const digits = whole * shift;
      const year = Math.floor(digits / 10000) * (value < 0 ? -1 : 1);
      const month = part === "year" ? 1 : Math.floor(digits / 100) % 100;
      if (part !== "day") return toSeconds({ year, month, day: 1 }, calendar);
      const time = snap((Math.abs(value) - whole) * DAY, value, DAY, "float64");
      return toSeconds({ year, month, day: digits % 100 }, calendar) + time;
    },
    fromSeconds(seconds) {
      if (!Number.isFinite(seconds)) return seconds;
      const { year, month, day, hour, minute, second } = fromSeconds(seconds, calendar);
      const whole = Math.floor((Math.abs(year) * 10000 + month * 100 + day) / shift);
      const fraction = part === "day" ? (hour * 3600 + minute * 60 + second) / DAY : 0;
      return (whole + fraction) * (year < 0 ? -1 : 1);
    },
  };
}

/**
 * The scale of a reference time such as `hours since 1900-01-01`. Months and years are calendar
 * months and years, as in CDO. Throws for other units, and for an origin that the calendar lacks.
 */
export function timeScale(
  units: string,
  calendar: Calendar = "standard",
  { dtype }: TimeScaleOptions = {},
): TimeScale {
  const reading = read(units);
  if (reading.kind !== "reference-time") {
    const example = '"hours since 1900-01-01"';
    throw new GribError("mismatch", `${JSON.stringify(units)} is not a time such as ${example}`);
  }
  const { coding } = reading;
  if (coding.form === "absolute") return absoluteScale(coding.name, calendar);
  const origin = toSeconds(coding.origin.date, calendar) - coding.origin.zone;
  const { seconds, months } = coding.step;
  if (months === 0) return fixedScale(seconds, origin, dtype);
  return monthlyScale(months, coding.origin, calendar, dtype);
}
