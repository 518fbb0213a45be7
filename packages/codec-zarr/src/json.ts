import { GribError } from "@grib/errors";

/** A JSON object. */
export type JsonObject = Readonly<Record<string, unknown>>;

/** The most bytes of a metadata document. */
export const LARGEST_DOCUMENT = 2 ** 24;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|-?Infinity|-?\d[\d.eE+-]*/g;
/** Starts the text that stands for a large integer. NUL is in no name or attribute. */
const INTEGER_MARK = "\0integer ";

/** Whether a parsed value is an object. */
export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function protect(token: string): string {
  if (/^(NaN|-?Infinity)$/.test(token)) return `"${token}"`;
  const isLarge = /^-?\d{16,20}$/.test(token) && !Number.isSafeInteger(Number(token));
  return isLarge ? JSON.stringify(INTEGER_MARK + token) : token;
}

function revive(_: string, value: unknown): unknown {
  const isMarked = typeof value === "string" && value.startsWith(INTEGER_MARK);
  return isMarked ? BigInt(value.slice(INTEGER_MARK.length)) : value;
}

/** Whether text has no bare `NaN` or `Infinity` and no long integer, and so can be parsed quickly. */
function isPlain(text: string): boolean {
  return !/(?<!["\w])(NaN|Infinity)(?!")/.test(text) && !/(?<![\d.])\d{16,20}(?![\d.])/.test(text);
}

/**
 * Parses metadata as Python writes it. A bare `NaN` or `Infinity` becomes the text that Zarr
 * specifies for it, and an integer too large for a double becomes a `bigint`.
 */
export function parseDocument(bytes: Uint8Array, key: string): JsonObject {
  if (bytes.length > LARGEST_DOCUMENT)
    throw new GribError("limit", `${key} is longer than the limit of 16 MiB`);
  let document: unknown;
  try {
    const text = new TextDecoder().decode(bytes);
    document = isPlain(text)
      ? JSON.parse(text)
      : JSON.parse(text.replace(STRING_OR_NUMBER, protect), revive);
  } catch (cause) {
    throw new GribError("damaged", `${key} is not valid JSON; it may be truncated`, { cause });
  }
  if (isObject(document)) return document;
  throw new GribError("damaged", `${key} is not Zarr metadata`);
}

/** Strict JSON, with every digit of a `bigint`, and `"NaN"` or `"Infinity"` for those numbers. */
export function formatJson(value: unknown, indent?: number): string {
  const replace = (_: string, member: unknown): unknown => {
    if (typeof member === "bigint") return INTEGER_MARK + String(member);
    return typeof member === "number" && !Number.isFinite(member) ? String(member) : member;
  };
  return JSON.stringify(value, replace, indent).replace(/"\\u0000integer (-?\d+)"/g, "$1");
}
