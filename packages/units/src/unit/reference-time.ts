import { GribError } from "@grib/errors";
import { isValidDate, formatDate } from "../time/date";
import { namedDuration } from "../time/duration";
import type { Duration } from "../time/duration";
import { parseTimestamp } from "../time/parse-date";
import type { Timestamp } from "../time/parse-date";
import { lookUp } from "./database";
import { parseExpression } from "./grammar";
import { signature, tidy } from "./quantity";

/** How numbers stand for times. */
export type TimeCoding =
  /** A count of steps since an origin. `name` is the step as written. */
  | {
      readonly form: "relative";
      readonly name: string;
      readonly step: Duration;
      readonly origin: Timestamp;
    }
  /** CDO's absolute time: the digits of a date, then a fraction of its last part. */
  | { readonly form: "absolute"; readonly name: "day" | "month" | "year" };

const ABSOLUTE_PATTERNS = { day: "%Y%m%d.%f", month: "%Y%m.%f", year: "%Y.%f" } as const;

function parseStep(text: string): Duration | undefined {
  const [, count = "1", word = ""] = /^(?:(\d+) ?)?(?:calendar[_ ])?([a-z]+)$/i.exec(text) ?? [];
  const named = Number(count) > 0 ? namedDuration(word) : undefined;
  if (named) return { seconds: named.seconds * +count, months: named.months * +count };
  const { scale, dimensions } = parseExpression(text, lookUp).quantity;
  return signature(dimensions) === "s" ? { seconds: tidy(scale), months: 0 } : undefined;
}

/** Reads `hours since 1900-01-01` or `day as %Y%m%d.%f`. Gives undefined for other units. */
export function parseTimeCoding(text: string): TimeCoding | undefined {
  for (const name of ["day", "month", "year"] as const) {
    const spelled = text.replace(/s as /, " as ");
    if (spelled === `${name} as ${ABSOLUTE_PATTERNS[name]}`) return { form: "absolute", name };
  }
  const match = /^([^@]+?)(?: ?@ ?| (since|after|from|ref) )(.+)$/i.exec(text);
  // A bracket belongs to a shifted unit inside a product: `(K @ 273.15) m`.
  if (!match || /^[^)]*\([^)]*$/.test(match[1])) return undefined;
  const [, name, keyword, date] = match;
  const step = parseStep(name);
  if (!step) {
    if (keyword?.toLowerCase() !== "since") return undefined;
    throw new GribError("syntax", `${JSON.stringify(name)} is not a unit of time`);
  }
  const origin = parseTimestamp(date);
  // Any day may be in an explicit calendar, so `timeScale` checks that against the calendar.
  if (!isValidDate({ ...origin.date, day: Math.min(origin.date.day, 1) }, "all_leap")) {
    throw new GribError("syntax", `no calendar has the date ${JSON.stringify(date)}`);
  }
  return { form: "relative", name, step, origin };
}

/** The spelling that CF's examples use: `hours since 1900-01-01 00:00:00`. */
export function formatTimeCoding(coding: TimeCoding): string {
  if (coding.form === "absolute") return `${coding.name} as ${ABSOLUTE_PATTERNS[coding.name]}`;
  const { date, zone } = coding.origin;
  const name = /^[a-z]{3,}$/i.test(coding.name) ? coding.name.toLowerCase() : coding.name;
  const text = `${name} since ${formatDate(date, { separator: " " })}`;
  if (zone === 0) return text;
  const minutes = Math.abs(zone) / 60;
  const clock = [Math.floor(minutes / 60), minutes % 60].map((n) => String(n).padStart(2, "0"));
  return `${text} ${zone < 0 ? "-" : "+"}${clock.join(":")}`;
}
