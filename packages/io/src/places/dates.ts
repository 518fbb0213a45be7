import { isGribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { formatDate, parseDate } from "@grib/units";
import { badCell } from "./table";
import type { Cell } from "./table";

/** Which part of a date such as 03/04/2020 comes first: the day, the month or the year. */
export type DateOrder = "dmy" | "mdy" | "ymd";

/** A date's three parts as written, their order if the spelling shows it, and the time of day. */
interface Spelled {
  readonly parts: readonly string[];
  readonly order?: DateOrder;
  readonly clock: string;
}

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const THREE_PARTS =
  /^(\d+|[a-z]+)([-/. ]+)(\d+|[a-z]+)[-/., ]+(\d+)\.?(?:(?:T|,? (?:at )?|_)(.*))?$/i;

function monthNumber(word: string): number {
  return word.length < 3
    ? 0
    : MONTHS.findIndex((month) => month.startsWith(word.toLowerCase())) + 1;
}

function spell(cell: Cell): Spelled {
  const text = cell.text
    .slice(0, 80)
    .replace(/\s+/g, " ")
    .replace(/^'/, "")
    .replace(/[\u2212\u2010-\u2014]/g, "-")
    .replace(WEEKDAY, "")
    .replace(/(\d)(st|nd|rd|th)\b/i, "$1");
  const packed = /^((?:1[6-9]|2\d)\d\d)(\d\d)(\d\d)[T _]?(.*)$/.exec(text);
  if (packed) return { parts: packed.slice(1, 4), order: "ymd", clock: packed[4] };
  const [, first, mark, second, third, clock = ""] = THREE_PARTS.exec(text) ?? [];
  if (first === undefined) {
    const hint = /^[\d.,]+$/.test(text)
      ? ". If it counts days or seconds, save the column as dates"
      : "";
    throw badCell(cell, `is not a date such as 2020-03-04 12:00${hint}`);
  }
  const named = [first, second].findIndex((part) => /^[a-z]/i.test(part));
  const parts = [first, second, third].map((part, i) =>
    i === named ? String(monthNumber(part)) : part,
  );
  if (/^\d{4}$/.test(first)) return { parts, order: "ymd", clock };
  if (named >= 0) return { parts, order: named === 0 ? "mdy" : "dmy", clock };
  // Dates with full stops have the day first wherever they are the custom.
  return {
    parts,
    order: mark === "." && third.length === 4 && Number(second) <= 12 ? "dmy" : undefined,
    clock,
  };
}

/** The one order that fits every date whose spelling does not show its own. */
function commonOrder(cells: readonly Cell[], dates: readonly Spelled[]): DateOrder {
  const find = (test: (parts: readonly string[]) => boolean): Cell | undefined =>
    cells.find((_, i) => !dates[i].order && test(dates[i].parts));
  const short = find((parts) => parts[2].length !== 4);
  if (short) {
    throw badCell(
      short,
      `does not show which part is the year. Give ${option("dateOrder", "dmy")}, mdy or ymd`,
      "ambiguous",
    );
  }
  const dayFirst = find(([first]) => Number(first) > 12);
  const monthFirst = find(([, second]) => Number(second) > 12);
  if (dayFirst && monthFirst && dayFirst !== monthFirst) {
    throw badCell(monthFirst, `has the month first, but line ${dayFirst.line} has the day first`);
  }
  const doubtful = dayFirst || monthFirst ? undefined : find(([a, b]) => Number(a) !== Number(b));
  if (doubtful) {
    const reason = `could have the day or the month first. Give ${option("dateOrder", "dmy")} or ${option("dateOrder", "mdy")}`;
    throw badCell(doubtful, reason, "ambiguous");
  }
  return monthFirst ? "mdy" : "dmy";
}

/** A time of day as ISO 8601 has it, with whatever follows it, which should be a zone. */
function clockOf(given: string): string {
  const text = given.trim().replace(/^(\d)(\d\d)$/, "0$1$2");
  const form =
    /^(\d\d?)(?:[:.h]?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)? ?(?:([ap])\.?m\.?)? ?([a-z+-].*)?$/i;
  const [, hour, minute = "00", second = "00", half, zone = ""] = form.exec(text || "0") ?? [];
  if (hour === undefined || (half && Number(hour) > 12)) return text;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return `${String(hours).padStart(2, "0")}:${minute}:${second.replace(",", ".")} ${zone}`.trim();
}

function inUtc(cell: Cell, text: string): string {
  // The calendar is the data's, and not known yet, so 30 February must pass.
  for (const calendar of ["proleptic_gregorian", "360_day"] as const) {
    try {
      return formatDate(parseDate(text, calendar));
    } catch (error) {
      if (!isGribError(error)) throw error;
    }
  }
  throw badCell(
    cell,
    "is not a date and time that exists, in UTC or with an offset such as +01:00",
  );
}

/** A column of dates in any common spelling, as ISO 8601 text in UTC. */
export function datesOf(
  cells: readonly Cell[],
  options: WarningOptions & { readonly dateOrder?: DateOrder },
): string[] {
  const dates = cells.map(spell);
  const usual = options.dateOrder ?? commonOrder(cells, dates);
  let isWarned = false;
  return dates.map(({ parts, order = usual, clock }, i) => {
    const [written, month, day] = [..."ymd"].map((letter) => parts[order.indexOf(letter)]);
    const year =
      written.length > 2 ? written : `${Number(written) < 69 ? 20 : 19}${written.padStart(2, "0")}`;
    if (year !== written && !isWarned) {
      isWarned = true;
      const message = `line ${cells[i].line}: the year of "${cells[i].text}" is taken to be ${year}`;
      options.onWarning?.({ code: "century-assumed", message });
    }
    return inUtc(cells[i], `${year}-${month}-${day} ${clockOf(clock)}`);
  });
}
