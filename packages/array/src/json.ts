import { GribError } from "@grib/errors";
import type { DataType, DenseArray } from "./dense";
import { isBig, isDataType, isFloat } from "./dtype";
import { isLazy } from "./lazy";
import { checkShape, formatShape, size } from "./shape";
import { fromScalars, type Scalar, toScalars } from "./values";

const FORMAT = "@grib/array";
const VERSION = 1;

/** An array as data that `JSON.stringify` keeps whole. */
export interface ArrayJson {
  readonly format: typeof FORMAT;
  readonly version: number;
  readonly dtype: DataType;
  readonly shape: readonly number[];
  /**
   * Row-major, with `null` for a missing value. What a JSON number cannot carry is text: 64-bit
   * integers in decimal, `"Infinity"`, `"-Infinity"` and `"-0"`.
   */
  readonly values: readonly (number | string | boolean | null)[];
}

function encode(value: Scalar): ArrayJson["values"][number] {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "number") return value;
  if (Number.isNaN(value)) return null;
  return Object.is(value, -0) ? "-0" : Number.isFinite(value) ? value : String(value);
}

/** An array in memory as plain data, for `JSON.stringify`. `fromJson` restores it exactly. */
export function toJson(array: DenseArray): ArrayJson {
  if (isLazy(array)) throw new GribError("invalid-argument", "read a lazy array before saving it");
  const { dtype, shape } = array;
  return { format: FORMAT, version: VERSION, dtype, shape, values: toScalars(array).map(encode) };
}

function decode(value: unknown, dtype: DataType, at: number): Scalar {
  if (value === null) return null;
  if (typeof value === "string") {
    if (dtype === "string") return value;
    if (isBig(dtype) && /^-?\d{1,20}$/.test(value)) return BigInt(value);
    if (isFloat(dtype) && /^(-?Infinity|-0|NaN)$/.test(value)) return Number(value);
  }
  if (typeof value === "boolean" && dtype === "bool") return value;
  // A JSON number past 2^53 has lost digits by the time that it is parsed.
  const usable = isFloat(dtype) || (dtype !== "string" && Number.isSafeInteger(value));
  if (typeof value === "number" && usable) return value;
  throw new GribError("damaged", `value ${at} is ${JSON.stringify(value)}, which is not ${dtype}`);
}

/** The members of a JSON object, given as text or already parsed. */
export function jsonMembers(json: unknown): Readonly<Record<string, unknown>> {
  let parsed = json;
  if (typeof json === "string") {
    try {
      parsed = JSON.parse(json.replace(/^\uFEFF/, ""));
    } catch (cause) {
      const detail = cause instanceof Error ? `: ${cause.message}` : "";
      throw new GribError("syntax", `the text is not JSON${detail}`, { cause });
    }
  }
  return typeof parsed === "object" ? { ...parsed } : {};
}

/** The array that `toJson` described, from that description or its text. */
export function fromJson(json: unknown): DenseArray {
  const { format, version, dtype, shape, values } = jsonMembers(json);
  if (format !== FORMAT) {
    throw new GribError("unknown-format", `the JSON is no array: it lacks "format": "${FORMAT}"`);
  }
  if (version !== VERSION) {
    const reason = `the array is in version ${JSON.stringify(version)} of its format; this release reads ${VERSION}`;
    throw new GribError("unsupported", reason);
  }
  if (!isDataType(dtype)) throw new GribError("damaged", `unknown dtype ${JSON.stringify(dtype)}`);
  if (
    !Array.isArray(shape) ||
    !shape.every((n) => typeof n === "number") ||
    !Array.isArray(values)
  ) {
    throw new GribError(
      "damaged",
      'an array needs a list of numbers in "shape" and a list of "values"',
    );
  }
  checkShape(shape);
  if (size(shape) !== values.length) {
    const reason = `${values.length} values do not fill the shape ${formatShape(shape)}`;
    throw new GribError("damaged", reason);
  }
  const scalars = values.map((value, at) => decode(value, dtype, at));
  return fromScalars(scalars, shape, dtype);
}
