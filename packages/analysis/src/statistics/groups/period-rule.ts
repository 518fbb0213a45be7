import { GribError, isGribError, option } from "@grib/errors";
import { decodeTimes, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { clockOf } from "@grib/model/internal";
import {
  fromSeconds,
  parseDate,
  parseDuration,
  parseTimeZone,
  parseUtcOffset,
  toLocalTime,
  toSeconds,
  weekday,
} from "@grib/units";
import type { Calendar, Duration, TimeZone } from "@grib/units";
import { throwInvalidArgument } from "../../shared/invalid-argument";
import { localFinder, monthFinder, monthNumber, seasonFinder, spanFinder } from "../time/periods";
import type { PeriodFinder, Span } from "../time/periods";
import { modulo } from "../../shared/wrap";
import { parseSeasons } from "./seasons";

const DAY = 86400;

const CYCLES = {
  "month-of-year": "month",
  "day-of-year": "day",
  "hour-of-day": "hour",
  "season-of-year": "season",
} as const;

/** The periods that have a name. Spans such as `6h` and runs of months such as `JJAS` work too. */
export type PeriodName =
  | "hour"
  | "day"
  | "week"
  | "month"
  | "season"
  | "year"
  | "water-year"
  | "month-of-year"
  | "day-of-year"
  | "hour-of-day"
  | "season-of-year";

/** What an error offers in place of a period that it does not know. */
export const PERIOD_CHOICES =
  "hour, day, week, month, season, year, water-year, a span such as 6h or 5d, months such as " +
  `JJAS or nov-mar, ${Object.keys(CYCLES).join(", ")}`;

/** Where periods start. */
export interface PeriodOptions {
  /**
   * Hours that the local clock is ahead of UTC, or text such as `+05:30`. Bounds stay in UTC.
   * Default: the clock of the cube's times, which results keep.
   */
  readonly utcOffset?: number | string;
  /** The same by an IANA name, such as `Europe/Berlin`. Summer time makes days of 23 and 25 hours. */
  readonly timeZone?: string;
  /** The month, from 1, in which a year starts. Default: 1, and 10 for a water year. */
  readonly yearStart?: number;
  /** A local date and time at which one span starts. Default: midnight of the first day. */
  readonly origin?: string;
}

/** How to cut time into periods and, for a climatology, which cycle they repeat in. */
export interface PeriodRule {
  readonly cycle?: (typeof CYCLES)[keyof typeof CYCLES];
  /** The zone of the local clock. */
  readonly zone: TimeZone;
  /** `first` is the first sample of the series. */
  finder(calendar: Calendar, first: Span): PeriodFinder;
}

type FinderMaker = (calendar: Calendar, firstTime: number) => PeriodFinder;

/** The span that a text states, if it is one. */
function durationOf(text: string): Duration | undefined {
  try {
    const duration = parseDuration(text);
    const { seconds, months } = duration;
    if ((seconds > 0 && months === 0) || (months > 0 && seconds === 0)) return duration;
    return throwInvalidArgument(
      `a period is a number of months or a fixed length above zero, not ${text}`,
    );
  } catch (error) {
    if (isGribError(error, "syntax")) return undefined;
    throw error;
  }
}

function spans({ seconds, months }: Duration, { origin, yearStart = 1 }: PeriodOptions) {
  return (calendar: Calendar, firstTime: number): PeriodFinder => {
    const given =
      origin === undefined ? undefined : toSeconds(parseDate(origin, calendar), calendar);
    if (months === 0) {
      const midnight = Math.floor(firstTime / DAY) * DAY;
      const intoWeek = seconds === 7 * DAY ? weekday(fromSeconds(midnight, calendar), calendar) : 0;
      return spanFinder(calendar, seconds, given ?? midnight - intoWeek * DAY);
    }
    const first = monthNumber(given ?? firstTime, calendar);
    const fitsYears = given === undefined && (12 % months === 0 || months % 12 === 0);
    const intoYear = modulo(first - (yearStart - 1), 12);
    return monthFinder(calendar, months, fitsYears ? first - intoYear : first);
  };
}

function finderOf(name: string, options: PeriodOptions): FinderMaker | undefined {
  if (name === "water-year") {
    return spans({ seconds: 0, months: 12 }, { ...options, yearStart: options.yearStart ?? 10 });
  }
  const seasons = parseSeasons(name === "season" ? "DJF,MAM,JJA,SON" : name);
  if (seasons) return (calendar) => seasonFinder(calendar, seasons);
  const duration = durationOf(name);
  return duration && spans(duration, options);
}

/** The zone that the options name, if they name one. */
export function zoneOf({ utcOffset, timeZone }: PeriodOptions): TimeZone | undefined {
  if (timeZone === undefined)
    return utcOffset === undefined ? undefined : parseUtcOffset(utcOffset);
  if (utcOffset === undefined) return parseTimeZone(timeZone);
  const reason = `give ${option("timeZone")} or ${option("utcOffset")}, not both`;
  throw new GribError("invalid-argument", reason);
}

/** Whether intervals of some hours start at the same local hours in summer and winter. */
function keepsLocalHours(time: Coordinate, length: number, zone: TimeZone): boolean {
  const bounds = typeof zone === "string" ? decodeTimes(time).bounds : undefined;
  const phases = bounds?.map((at) => modulo(toLocalTime(at, zone), length));
  return phases?.every((phase) => phase === phases[0]) ?? false;
}

/** Reads the `by` of a statistic. Text that names no period gives `undefined`. */
export function periodRule(by: string, cube: Cube, options: PeriodOptions): PeriodRule | undefined {
  const time = timeCoordinate(cube);
  const { yearStart = 1 } = options;
  if (!Number.isInteger(yearStart) || yearStart < 1 || yearStart > 12) {
    throwInvalidArgument(`a year starts in a month from 1 to 12, not ${yearStart}`);
  }
  const zone = zoneOf(options) ?? (time ? clockOf(time).zone : 0);
  const text = by.trim().toLowerCase();
  const named = Object.entries(CYCLES).find(([name]) => name === text)?.[1];
  const months = /^(.+)-of-year$/.exec(text)?.[1];
  const isSeasons = !named && months !== undefined && parseSeasons(months) !== undefined;
  const finder = finderOf(named ?? (isSeasons ? months : text), options);
  return (
    finder && {
      cycle: isSeasons ? "season" : named,
      zone,
      finder(calendar, { start, end }) {
        // The daily cycle of six-hour totals has four parts, each known by its first hour.
        const isCoarse = named === "hour" && end - start > 3600 && DAY % (end - start) === 0;
        if (!isCoarse || end - start >= DAY) {
          return localFinder(finder(calendar, toLocalTime(start, zone)), zone);
        }
        return time && keepsLocalHours(time, end - start, zone)
          ? localFinder(spanFinder(calendar, end - start, toLocalTime(start, zone)), zone)
          : spanFinder(calendar, end - start, start);
      },
    }
  );
}
