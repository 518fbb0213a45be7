import { invalid, list } from "../options/parsers";

const MONTH_NAMES =
  "january february march april may june july august september october november december".split(
    " ",
  );
const INITIALS = "JFMAMJJASOND";
const SEASON_NAMES: Readonly<Record<string, string | undefined>> = { ANN: INITIALS };

interface Cycle {
  readonly low: number;
  readonly high: number;
  readonly advice: string;
  readonly numberOf?: (word: string) => number;
}

/** A parser of lists such as `1,5-7`. A range whose end is before its start goes round the cycle. */
function partsOf({ low, high, advice, numberOf }: Cycle) {
  const length = high - low + 1;
  const one = (word: string): number => {
    const value = /^\d+(:00)?$/.test(word) ? parseInt(word) : (numberOf?.(word) ?? NaN);
    if (value >= low && value <= high) return value;
    throw invalid(advice);
  };
  return (text: string, earlier: readonly number[] = []): number[] => {
    const values = list(text).flatMap((item) => {
      const [from, to = from, more] = item.split(/\s*[-–/]\s*/).map(one);
      if (more !== undefined) throw invalid(advice);
      const count = ((to - from + length) % length) + 1;
      return Array.from({ length: count }, (_, i) => low + ((from - low + i) % length));
    });
    return [...earlier, ...values];
  };
}

/** Reads months by their numbers, their names, or the first three letters of those. */
export const months = partsOf({
  low: 1,
  high: 12,
  advice: "Give months from 1 to 12 or by name, such as 1,2 or jun-aug.",
  numberOf: (word) =>
    word.length < 3
      ? NaN
      : MONTH_NAMES.findIndex((name) => name.startsWith(word.toLowerCase())) + 1,
});

/** Reads days of the month. */
export const days = partsOf({
  low: 1,
  high: 31,
  advice: "Give days from 1 to 31, such as 1,15 or 1-10.",
});

/** Reads hours of the day. */
export const hours = partsOf({
  low: 0,
  high: 23,
  advice: "Give hours from 0 to 23, such as 0,12 or 6-18.",
});

/** The months of a season that is spelt by their initials. */
export function monthsOfSeason(season: string): number[] {
  const letters = SEASON_NAMES[season.toUpperCase()] ?? season.toUpperCase();
  const start =
    letters.length >= 2 && letters.length <= 12 ? INITIALS.repeat(2).indexOf(letters) : -1;
  if (start < 0) {
    throw invalid("Give the initials of months that follow one another, such as DJF or JJAS.");
  }
  return Array.from(letters, (_, i) => ((start + i) % 12) + 1);
}

/** Reads seasons. */
export function seasons(text: string, earlier: readonly string[] = []): string[] {
  const names = list(text);
  names.forEach(monthsOfSeason);
  return [...earlier, ...names];
}
