import { GribError } from "@grib/errors";

/** The longest unit, date or duration that is parsed, in characters. */
const MAXIMUM_LENGTH = 256;

/** Checks the length, and undoes what editors and fixed-width writers do to short text. */
export function cleanText(text: string, what: string): string {
  if (typeof text !== "string") {
    throw new GribError("invalid-argument", `a ${what} must be text, not ${typeof text}`);
  }
  const trimmed = text.length > 16 * MAXIMUM_LENGTH ? text : text.replaceAll("\0", " ").trim();
  if (trimmed.length > MAXIMUM_LENGTH) {
    const start = JSON.stringify(`${trimmed.slice(0, 24)}…`);
    throw new GribError("limit", `the ${what} ${start} is over ${MAXIMUM_LENGTH} characters long`);
  }
  return trimmed
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .replace(/[\u2010-\u2013\u2212]/g, "-");
}

/** Remembers the results of a parser, in bounded memory however many texts it meets. */
export function remembered<Result>(
  cache: Map<string, Result>,
  text: string,
  parse: (text: string) => Result,
): Result {
  let result = cache.get(text);
  if (result === undefined) {
    result = parse(text);
    if (cache.size >= 2048) cache.clear();
    cache.set(text, result);
  }
  return result;
}
