import { GribError } from "@grib/errors";
import { digest } from "./words";
import type { Words } from "./words";

/** The codes of the vectors that may follow a field's values (F03, "extra data"). */
export const VECTOR = {
  x: 1,
  y: 2,
  lowerYDomain: 3,
  lowerXDomain: 4,
  upperYDomain: 5,
  upperXDomain: 6,
  lowerZDomain: 7,
  upperZDomain: 8,
  title: 10,
  domainTitle: 11,
  xLowerBounds: 12,
  xUpperBounds: 13,
  yLowerBounds: 14,
  yUpperBounds: 15,
} as const;

/** What follows a field's values. */
export interface ExtraData {
  readonly vectors: ReadonlyMap<number, Float64Array>;
  readonly title?: string;
  /** One for each site of a time series. */
  readonly domainTitles: readonly string[];
  /** Equal where all but the title is equal. */
  readonly key: string;
}

/** Vectors and titles with their key. */
export function extraData(
  vectors: ReadonlyMap<number, Float64Array>,
  domainTitles: readonly string[] = [],
  title?: string,
): ExtraData {
  const digests = [...vectors].map(([code, { buffer, byteOffset, byteLength }]) => {
    return `${code}=${digest(new Uint8Array(buffer, byteOffset, byteLength))}`;
  });
  return { vectors, title, domainTitles, key: [...digests.sort(), ...domainTitles].join() };
}

function textOf({ bytes, format: { size, littleEndian } }: Words, first: number, count: number) {
  const stored = Array.from(bytes.subarray(first * size, (first + count) * size));
  // A tool that swaps a whole file word by word swaps its text too: the padding then comes early.
  const isSwapped = littleEndian && stored.at(-1) !== 0 && stored.at(-size) === 0;
  const codes = isSwapped ? stored.map((_, i) => stored[i ^ (size - 1)]) : stored;
  return codes
    .map((code) => (code < 32 ? " " : String.fromCharCode(code)))
    .join("")
    .trim();
}

/** Reads vectors, each led by 1000 × its length + its code. A zero ends the list. */
export function parseExtraData(words: Words): ExtraData {
  const vectors = new Map<number, Float64Array>();
  const domainTitles: string[] = [];
  let title: string | undefined;
  for (let at = 0; at < words.length;) {
    const lead = words.integer(at++);
    if (lead === 0) break;
    const [count, code] = [Math.floor(lead / 1000), lead % 1000];
    if (lead < 0 || at + count > words.length) {
      const reason = `a vector of extra data claims ${count} words, but ${words.length - at} are left`;
      throw new GribError("damaged", reason);
    }
    if (code === VECTOR.title) title = textOf(words, at, count);
    else if (code === VECTOR.domainTitle) domainTitles.push(textOf(words, at, count));
    else
      vectors.set(
        code,
        Float64Array.from({ length: count }, (_, i) => words.real(at + i)),
      );
    at += count;
  }
  return extraData(vectors, domainTitles, title);
}
