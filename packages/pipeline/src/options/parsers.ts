import { GribError } from "@grib/errors";

/** The error for a value that an option cannot have. It says what to give instead. */
export function invalid(advice: string): GribError {
  return new GribError("invalid-argument", advice);
}

/** How many letters must change to turn one word into another. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length];
}

/** `Did you mean month?`, or nothing where no word is close. */
export function didYouMean(word: string, known: readonly string[]): string {
  const scored = known.map((each) => ({
    each,
    score: distance(word.toLowerCase(), each.toLowerCase()),
  }));
  const best = scored.sort((a, b) => a.score - b.score).at(0);
  return best && best.score <= Math.max(2, word.length / 3) ? ` Did you mean ${best.each}?` : "";
}

/** A parser that takes one of a few words. */
export function oneOf(words: readonly string[]): (word: string) => string {
  return (word) => {
    if (words.includes(word)) return word;
    throw invalid(`Choose from ${words.join(", ")}.${didYouMean(word, words)}`);
  };
}

/** Reads a comma-separated list, adding to what an earlier use of the option gave. */
export function list(text: string, earlier: readonly string[] = []): string[] {
  const items = text.split(",").map((item) => item.trim());
  if (items.includes("")) throw invalid("An item of the list is empty.");
  return [...earlier, ...items];
}

/** Reads a number above zero. */
export function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < Infinity)) throw invalid("Give a number above 0.");
  return value;
}

/** Reads a whole number from 1. */
export function count(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) < 1) throw invalid("Give a whole number from 1.");
  return Number(text);
}

/** Reads a comma-separated list of numbers. */
export function numbers(text: string, earlier: readonly number[] = []): number[] {
  const values = list(text).map(Number);
  if (!values.every(Number.isFinite)) throw invalid("Give numbers, with commas between.");
  return [...earlier, ...values];
}

/** Reads an amount of memory, such as `512M` or `2G`, as bytes. */
export function byteCount(text: string): number {
  const [, number, prefix] = /^(\d+(?:\.\d+)?)\s*([kmgt])(?:i?b)?$/i.exec(text.trim()) ?? [];
  if (!(Number(number) > 0)) throw invalid("Give a size such as 512M or 2G.");
  return Math.round(Number(number) * 1024 ** ("kmgt".indexOf(prefix.toLowerCase()) + 1));
}

/** Keeps text as it is, once a library's parser has accepted it. */
export function validated(parse: (text: string) => unknown): (text: string) => string {
  return (text) => {
    parse(text);
    return text;
  };
}

/** Reads a fraction from 0 to 1, or a percentage. */
export function fraction(text: string): number {
  const value = text.trim().endsWith("%") ? Number(text.trim().slice(0, -1)) / 100 : Number(text);
  if (text.trim() !== "" && value >= 0 && value <= 1) return value;
  throw invalid("Give a fraction from 0 to 1, or a percentage such as 80%.");
}
