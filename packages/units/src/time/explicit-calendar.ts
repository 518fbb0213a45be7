import { GribError } from "@grib/errors";
import { remembered } from "../text";

/**
 * A calendar that is given by its months, as text that is equal for equal calendars:
 * `month_lengths: 34 31 32 30 29 27 28 28 28 32 32 34 leap_year: 0 leap_month: 2`.
 */
export type ExplicitCalendar = `month_lengths: ${string}`;

/** The months of an explicit calendar. */
export interface MonthTable {
  /** The days in each month of a common year. */
  readonly monthLengths: readonly number[];
  /** From 0 to 3: every fourth year from this one is a leap year. Absent if none is. */
  readonly leapYear?: number;
  /** The month, from 1, that gains a day in a leap year. */
  readonly leapMonth: number;
}

/** A date's day has two digits, in a leap year too. */
const LONGEST_MONTH = 99;

const FORM = /^month_lengths: ([\d ]+?)(?: leap_year: (-?\d+)(?: leap_month: (\d+))?)?$/;

/** Whether text claims to be an explicit calendar. */
export function isExplicit(calendar: string): calendar is ExplicitCalendar {
  return typeof calendar === "string" && calendar.startsWith("month_lengths: ");
}

function throwInvalidCalendar(reason: string): never {
  throw new GribError("invalid-argument", reason);
}

/** Checks the values of CF's `month_lengths`, `leap_year` and `leap_month`. */
export function monthTable(
  monthLengths: readonly number[],
  leapYear?: number,
  leapMonth = 2,
): MonthTable {
  const isLength = (days: number) => Number.isInteger(days) && days >= 1 && days < LONGEST_MONTH;
  if (monthLengths.length !== 12 || !monthLengths.every(isLength)) {
    const given = monthLengths.slice(0, 13).join(" ");
    throwInvalidCalendar(
      `month_lengths must be 12 whole numbers from 1 to ${LONGEST_MONTH - 1}, not "${given}"`,
    );
  }
  // CF ignores a leap month that has no leap year.
  if (leapYear === undefined) return { monthLengths, leapMonth: 2 };
  if (!Number.isInteger(leapYear))
    throwInvalidCalendar(`leap_year must be a whole number, not ${leapYear}`);
  if (!Number.isInteger(leapMonth) || leapMonth < 1 || leapMonth > 12) {
    throwInvalidCalendar(`leap_month must be from 1 to 12, not ${leapMonth}`);
  }
  return { monthLengths, leapYear: ((leapYear % 4) + 4) % 4, leapMonth };
}

/** The calendar that has these months. */
export function formatMonthTable(table: MonthTable): ExplicitCalendar {
  const { monthLengths, leapYear, leapMonth } = table;
  const leap = leapYear === undefined ? "" : ` leap_year: ${leapYear} leap_month: ${leapMonth}`;
  return `month_lengths: ${monthLengths.join(" ")}${leap}`;
}

function parseMonthTable(text: string): MonthTable {
  const match = FORM.exec(text);
  if (!match) throw new GribError("syntax", `cannot read the calendar ${JSON.stringify(text)}`);
  const [leapYear, leapMonth] = match.slice(2).map((digits) => (digits ? +digits : undefined));
  return monthTable(match[1].split(" ").map(Number), leapYear, leapMonth);
}

const tables = /* @__PURE__ */ new Map<string, MonthTable>();

/** The months of a calendar. */
export function monthsOf(calendar: ExplicitCalendar): MonthTable {
  return remembered(tables, calendar, parseMonthTable);
}

/** Whether a year has a leap day. There is a year 0. */
export function hasLeapDay(year: number, { leapYear }: MonthTable): boolean {
  return leapYear !== undefined && (year - leapYear) % 4 === 0;
}

/** The days in a month, from 1, of a year. */
export function monthLength(year: number, month: number, table: MonthTable): number {
  const gains = month === table.leapMonth && hasLeapDay(year, table);
  return table.monthLengths[month - 1] + (gains ? 1 : 0);
}

/** Days from 1970-01-01 to the start of a year. */
export function yearStart(year: number, { monthLengths, leapYear }: MonthTable): number {
  const common = (year - 1970) * monthLengths.reduce((sum, days) => sum + days);
  if (leapYear === undefined) return common;
  return common + Math.ceil((year - leapYear) / 4) - Math.ceil((1970 - leapYear) / 4);
}
