import { GribError } from "@grib/errors";
import type { Season } from "../time/periods";

const INITIALS = "JFMAMJJASOND".repeat(2);
const NAMES =
  "january february march april may june july august september october november december";

function monthNamed(word: string): number {
  return word.length < 3 ? -1 : NAMES.split(" ").findIndex((name) => name.startsWith(word));
}

function readSeason(text: string): Season | undefined {
  const ends = text.toLowerCase().split("-").map(monthNamed);
  if (ends.length <= 2 && !ends.includes(-1)) {
    const [first, last = first] = ends;
    const length = ((last - first + 12) % 12) + 1;
    const name =
      length > 1 ? INITIALS.slice(first, first + length) : text.slice(0, 3).toLowerCase();
    return { name, first, length };
  }
  // Any two initials in a row occur once in a year, so two are enough to tell the months.
  const name = text.toUpperCase();
  const first = name.length >= 2 && name.length <= 12 ? INITIALS.indexOf(name) : -1;
  return first < 0 ? undefined : { name, first, length: name.length };
}

/** Reads runs of months, such as `DJF`, `NDJFM,JJAS` or `nov-mar`. Other text gives `undefined`. */
export function parseSeasons(text: string): Season[] | undefined {
  const words = text.split(",");
  const seasons = words.flatMap((word) => readSeason(word.trim()) ?? []);
  if (seasons.length < words.length) return undefined;
  const months = seasons.flatMap(({ first, length }) =>
    Array.from({ length }, (_, i) => (first + i) % 12),
  );
  if (new Set(months).size === months.length) return seasons;
  throw new GribError("invalid-argument", `the seasons ${text} share a month; take one at a time`);
}
