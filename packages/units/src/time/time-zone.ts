import { GribError } from "@grib/errors";

const DAY = 86400;
/** No zone changed its offset before 1840, and `Date` ends long after the year 9999. */
const [EARLIEST, LATEST] = [-5e9, 25e10];

/** The seconds that a clock is always ahead of UTC, or an IANA name such as `Europe/Berlin`. */
export type TimeZone = number | string;

/** The offset at the start of a day of UTC, and the one that holds from `change` on. */
interface DayOffsets {
  readonly before: number;
  readonly change: number;
  readonly after: number;
}

const finders = new Map<string, (seconds: number) => number>();

function formatFor(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
}

/** Asking `Intl` is slow, so it is asked once for each day, and more only on a day of change. */
function offsetFinder(name: string): (seconds: number) => number {
  const format = formatFor(name);
  const ask = (seconds: number): number => {
    const [, sign, hours = 0, minutes = 0, rest = 0] =
      /GMT([+−-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(seconds * 1000)) ?? [];
    return (sign === "+" ? 1 : -1) * (+hours * 3600 + +minutes * 60 + +rest) + 0;
  };
  const days = new Map<number, DayOffsets>();
  function offsetsOf(day: number): DayOffsets {
    let [last, change] = [day * DAY, (day + 1) * DAY];
    const [before, after] = [days.get(day - 1)?.after ?? ask(last), ask(change)];
    while (before !== after && change - last > 1) {
      const middle = Math.floor((last + change) / 2);
      if (ask(middle) === before) last = middle;
      else change = middle;
    }
    return { before, change, after };
  }
  return (seconds) => {
    const day = Math.floor(Math.min(LATEST, Math.max(EARLIEST, seconds || 0)) / DAY);
    let offsets = days.get(day);
    if (!offsets) days.set(day, (offsets = offsetsOf(day)));
    return seconds < offsets.change ? offsets.before : offsets.after;
  };
}

/**
 * Checks the name of an IANA time zone. Abbreviations are refused: `BST` is British Summer Time to
 * some, and Bangladesh to `Intl`. `UTC` gives 0.
 */
export function parseTimeZone(given: string): TimeZone {
  const name = String(given).trim().replaceAll(" ", "_");
  if (/^(etc\/)?(utc|gmt|z)$/i.test(name)) return 0;
  if (finders.has(name)) return name;
  try {
    const known = name.includes("/") && formatFor(name).resolvedOptions().timeZone;
    // Engines differ in which of a zone's names they prefer, so only the case is taken from them.
    if (known) return known.toLowerCase() === name.toLowerCase() ? known : name;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const reason = `${JSON.stringify(given)} is not a time zone; give an area and a city, such as Europe/Berlin or America/New_York`;
  throw new GribError("invalid-argument", reason);
}

/** The seconds that a zone is ahead of UTC at an instant, given in seconds since 1970. */
export function utcOffsetAt(seconds: number, zone: TimeZone): number {
  if (typeof zone === "number") return zone;
  let find = finders.get(zone);
  if (!find) finders.set(zone, (find = offsetFinder(zone)));
  return find(seconds);
}

/** What a zone's clocks show at an instant, as seconds since they showed the start of 1970. */
export function toLocalTime(seconds: number, zone: TimeZone): number {
  return seconds + utcOffsetAt(seconds, zone);
}

/**
 * The first instant at which a zone's clocks show a time. For a time that they skip in spring, it
 * is the instant of the skip.
 */
export function fromLocalTime(local: number, zone: TimeZone): number {
  if (typeof zone === "number") return local - zone;
  const [early, late] = [local - DAY, local + DAY].map((at) => local - utcOffsetAt(at, zone));
  if (early === late || toLocalTime(early, zone) === local) return early;
  if (toLocalTime(late, zone) === local) return late;
  let [before, after] = [Math.floor(late), Math.ceil(early)];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (toLocalTime(middle, zone) < local) before = middle;
    else after = middle;
  }
  return after;
}
