import { GribError } from "@grib/errors";
import { cleanText } from "../text";
import type { Calendar } from "./calendar";
import { addMonths, fromSeconds, toSeconds } from "./date";

/** A length of time. Calendar months are kept apart, since they have no fixed length. */
export interface Duration {
  readonly seconds: number;
  readonly months: number;
}

const STEPS: readonly (readonly [spelling: RegExp, seconds: number, months: number])[] = [
  [/^(ms|msecs?|milliseconds?)$/, 0.001, 0],
  [/^(s|secs?|seconds?)$/, 1, 0],
  [/^(mins?|minutes?)$/, 60, 0],
  [/^(h|hrs?|hours?|hourly)$/, 3600, 0],
  [/^(d|days?|daily)$/, 86400, 0],
  [/^(w|wks?|weeks?|weekly)$/, 604800, 0],
  [/^(mo|mons?|months?|monthly)$/, 0, 1],
  [/^(y|a|yrs?|years?|yearly)$/, 0, 12],
  [/^decades?$/, 0, 120],
  [/^(century|centuries)$/, 0, 1200],
];
const ISO = /^p(?:([\d.]+)y)?(?:([\d.]+)m)?(?:([\d.]+)w)?(?:([\d.]+)d)?(?:t(.+))?$/;
const ISO_CLOCK = /^(?:([\d.]+)h)?(?:([\d.]+)m)?(?:([\d.]+)s)?$/;

/** The length of one `hour`, `Days`, `mon` and so on, or undefined for another word. */
export function namedDuration(word: string): Duration | undefined {
  const step = STEPS.find(([spelling]) => spelling.test(word.toLowerCase()));
  return step && { seconds: step[1], months: step[2] };
}

function spellOutIso(text: string): string {
  const date = ISO.exec(text);
  const clock = date && ISO_CLOCK.exec(date[5] ?? "");
  if (!date || !clock) return text;
  const words = ["y", "mo", "w", "d", "h", "min", "s"];
  const counts = [...date.slice(1, 5), ...clock.slice(1)];
  return counts.map((count, i) => (count ? count + words[i] : "")).join("");
}

/** Reads `1 hour`, `6h`, `5d`, `1 month`, `1 day 12 hours` or ISO 8601's `PT6H`. */
export function parseDuration(input: string): Duration {
  const text = cleanText(input, "duration");
  const quoted = JSON.stringify(text);
  const unreadable = () =>
    new GribError("syntax", `cannot read the duration ${quoted}; write 30min, 6h, 5d or 1 month`);
  // `MS` is pandas' month start, and no one's millisecond.
  if (/MS$/.test(text)) throw unreadable();
  let rest = spellOutIso(text.toLowerCase().replace(/^[+-]/, ""));
  if (rest.length > 2 && namedDuration(rest)) rest = `1${rest}`;
  let seconds = 0;
  let months = 0;
  let sign = text.startsWith("-") ? -1 : 1;
  do {
    const term = /^([+-]?)((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)[ -]?([a-z]+)(?:,? (?:and )?)?/.exec(
      rest,
    );
    if (term?.[3] === "m") {
      throw new GribError("ambiguous", `"m" in ${quoted} may be either; write "min" or "month"`);
    }
    const step = term && namedDuration(term[3]);
    if (!term || !step) throw unreadable();
    if (term[1]) sign = term[1] === "-" ? -1 : 1;
    seconds += sign * Number(term[2]) * step.seconds;
    months += sign * Number(term[2]) * step.months;
    rest = rest.slice(term[0].length);
  } while (rest !== "");
  if (!Number.isFinite(seconds)) throw unreadable();
  if (!Number.isInteger(months)) {
    throw new GribError("invalid-argument", `${quoted} is not a whole number of calendar months`);
  }
  return { seconds: Number(seconds.toFixed(6)) + 0, months };
}

function counted(count: number, word: string): string {
  return `${count} ${word}${Math.abs(count) === 1 ? "" : "s"}`;
}

function formatSeconds(seconds: number): string {
  if (seconds === 0) return "0 hours";
  if (seconds % 86400 === 0) return counted(seconds / 86400, "day");
  if (seconds % 3600 === 0) return counted(seconds / 3600, "hour");
  if (seconds % 60 === 0) return counted(seconds / 60, "minute");
  return counted(seconds, "second");
}

/** Prints a duration, or a number of seconds, in the largest unit that divides it: `36 hours`. */
export function formatDuration(duration: Duration | number): string {
  if (typeof duration === "number") return formatSeconds(duration);
  const { seconds, months } = duration;
  if (months === 0) return formatSeconds(seconds);
  const text = months % 12 === 0 ? counted(months / 12, "year") : counted(months, "month");
  if (seconds === 0) return text;
  // A sign holds until the next one.
  const rest = formatSeconds(months < 0 ? Math.abs(seconds) : seconds);
  return `${text} ${months < 0 && seconds > 0 ? "+" : ""}${rest}`;
}

/** Moves a time, in seconds since 1970, by a duration: first its months, then its seconds. */
export function addDuration(seconds: number, duration: Duration, calendar: Calendar): number {
  if (duration.months === 0) return seconds + duration.seconds;
  const moved = addMonths(fromSeconds(seconds, calendar), duration.months, calendar);
  return toSeconds(moved, calendar) + duration.seconds;
}
