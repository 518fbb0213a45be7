import { GribError } from "@grib/errors";
import { cleanText } from "../text";
import type { Calendar } from "./calendar";
import { addMonths, fromSeconds, toSeconds } from "./date";
import type { CalendarDate } from "./date";
import { fromLocalTime } from "./time-zone";
import type { TimeZone } from "./time-zone";

/** A date as it was written, before any calendar is known. */
export interface Timestamp {
  /** Local to the zone. Parts that were left out have their least value. */
  readonly date: CalendarDate;
  /** Seconds east of UTC. */
  readonly zone: number;
  /** Whether a zone was written. */
  readonly hasZone: boolean;
  /** The last part that was written. */
  readonly precision: keyof CalendarDate;
}

/** A half-open span of seconds since 1970: `start <= time < end`. An open side is infinite. */
export interface TimeSpan {
  readonly start: number;
  readonly end: number;
}

const PARTS = ["year", "month", "day", "hour", "minute", "second"] as const;
const DATE_FORMS = [
  /^([+-]?\d{1,9})-(\d\d?)(?:-(\d\d?))?(?![\d.])/,
  /^(\d{4})\/(\d\d?)\/(\d\d?)(?!\d)/,
  /^(\d{4})\.(\d\d?)\.(\d\d?)(?!\d)/,
  /^(\d{4})(\d\d)(?:(\d\d)(?:(\d\d)(?:(\d\d)(\d\d)?)?)?)?(?![\d-])/,
  /^([+-]?\d{1,4})(?![\d-])/,
];
const CLOCK_FORMS = [
  /^(?: ?T ?|[ _])(\d\d?)(?:: ?(\d\d?)(?:: ?(\d\d?(?:[.,]\d*)?))?)?(?![\d:.])/i,
  /^(?: ?T ?|[ _])(\d\d)(\d\d)(\d\d(?:[.,]\d*)?)?(?![\d:.])/i,
];
// UDUNITS takes an offset without a sign, as in `00:00:00 0:00`, to be east.
const ZONE = /^(?: ?(?:Z|UTC|GMT|UT))?(?:(?: ?([+-]) ?| )(\d\d?)(?::?(\d\d))?(?: ?UTC)?)?$/i;

function take(text: string, forms: readonly RegExp[]): [parts: number[], rest: string] {
  for (const form of forms) {
    const match = form.exec(text);
    if (!match) continue;
    const written = match.slice(1).filter((part) => part !== undefined);
    return [written.map((part) => Number(part.replace(",", "."))), text.slice(match[0].length)];
  }
  return [[], text];
}

/** Reads the parts of a date, time and zone. It does not check that the date exists. */
export function parseTimestamp(input: string): Timestamp {
  const text = cleanText(input, "date");
  const [calendarParts, afterDate] = take(text, DATE_FORMS);
  const [clockParts, rest] =
    calendarParts.length === 3 ? take(afterDate, CLOCK_FORMS) : [[], afterDate];
  const parts = [...calendarParts, ...clockParts];
  const zone = ZONE.exec(rest);
  const [, sign, hours, minutes] = zone ?? [];
  // Only a full time can carry an unsigned offset, and only a spaced one can follow a bare date:
  // otherwise `2019 03` and `2019-03-01-06` would pass for dates in a far zone.
  const misplaced =
    hours !== undefined &&
    (sign === undefined
      ? parts.length < 5
      : parts.length < 3 || (parts.length === 3 && rest.startsWith("-") && !rest.includes(":")));
  const offset = Number(hours ?? 0) * 3600 + Number(minutes ?? 0) * 60;
  if (parts.length === 0 || !zone || misplaced || offset >= 86400 || Number(minutes) > 59) {
    throw new GribError(
      "syntax",
      `cannot read the date ${JSON.stringify(text)}; ` +
        "write the year first, as in 2019-03, 2019-03-01 or 2019-03-01T06:00",
    );
  }
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = parts;
  return {
    date: { year, month, day, hour, minute, second },
    zone: sign === "-" ? 0 - offset : offset,
    hasZone: rest !== "",
    precision: PARTS[parts.length - 1],
  };
}

/** As `parseTimestamp`, for what a person types: `01-03-19` is not taken for the year 1. */
function parseTyped(text: string): Timestamp {
  const timestamp = parseTimestamp(text);
  if (/^\s*\d\d?(?!\d)/.test(text)) {
    const quoted = JSON.stringify(text.trim());
    throw new GribError("ambiguous", `write the year of ${quoted} first, with four digits`);
  }
  return timestamp;
}

/**
 * Reads `2019-03-01T06:00:00Z`, `2019-3-1 6`, `20190301`, `2019-03` and the like, as UTC. What is
 * left out takes its least value. Throws for a date that the calendar lacks.
 */
export function parseDate(text: string, calendar: Calendar = "standard"): CalendarDate {
  const { date, zone } = parseTyped(text);
  const whole = Math.floor(date.second);
  const utc = fromSeconds(toSeconds({ ...date, second: whole }, calendar) - zone, calendar);
  return whole === utc.second ? { ...utc, second: date.second } : utc;
}

function spanOf(text: string, calendar: Calendar, clock: TimeZone): TimeSpan {
  const { date, precision, zone: written, hasZone } = parseTyped(text);
  const zone = hasZone ? written : clock;
  const local = toSeconds(date, calendar);
  const start = fromLocalTime(local, zone);
  if (precision === "year" || precision === "month") {
    const next = addMonths(date, precision === "year" ? 12 : 1, calendar);
    return { start, end: fromLocalTime(toSeconds(next, calendar), zone) };
  }
  const second = Number.isInteger(date.second) ? 1 : 1e-6;
  const length = { day: 86400, hour: 3600, minute: 60, second }[precision];
  if (typeof zone === "number") return { start, end: start + length };
  const end = fromLocalTime(local + length, zone);
  if (end === start) {
    const reason = `the clocks of ${zone} skip ${JSON.stringify(text)}`;
    throw new GribError("invalid-argument", reason);
  }
  return { start, end: length < 3600 ? start + length : end };
}

/**
 * The time that a partial date or a range covers. `2019` is the whole year, and `2019-03/2019-06`
 * runs from the start of March to the end of June. Either side of the `/` may be empty or `..`.
 * Dates that name no zone are in `timeZone`, or on a clock `utcOffset` seconds ahead of UTC.
 */
export function parseTimeSpan(
  input: string,
  calendar: Calendar = "standard",
  options: { readonly utcOffset?: number; readonly timeZone?: TimeZone } = {},
): TimeSpan {
  const zone = options.timeZone ?? options.utcOffset ?? 0;
  const text = cleanText(input, "time range");
  const sides = text
    .replace(/\b(\d{4})\/(\d\d?)\/(\d\d?)(?![\d-])/g, "$1-$2-$3")
    .split(/\/to\/|\/| to /i)
    .map((side) => side.trim());
  if (sides.length === 1) return spanOf(sides[0], calendar, zone);
  const quoted = JSON.stringify(text);
  const [first, last] = sides.map((side) => (side === ".." ? "" : side));
  if (sides.length > 2 || first + last === "") {
    throw new GribError("syntax", `cannot read the time range ${quoted}; write 2019-03/2019-06`);
  }
  const start = first ? spanOf(first, calendar, zone).start : -Infinity;
  const end = last ? spanOf(last, calendar, zone).end : Infinity;
  if (end <= start) {
    throw new GribError("invalid-argument", `the time range ${quoted} ends before it starts`);
  }
  return { start, end };
}
