import { bytesPerElement } from "@grib/array";
import type { DataType } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { exactNumbers, shortestDecimal, textOf } from "../dataset/attributes";
import type { RawAttribute, RawAttributes } from "../dataset/dataset";
import { asElement, DEFAULT_FILL, isInteger, rangeOf, withSign } from "./types";
import type { Stored } from "./types";
import type { Unpacking } from "./unpack";

/** What a variable's attributes say about its stored numbers. */
export interface Storage extends Unpacking {
  /** The type of the values. */
  readonly dtype: DataType;
  readonly packed: boolean;
}

function isFloating(raw: RawAttribute | undefined): boolean {
  return raw instanceof Float32Array || raw instanceof Float64Array;
}

function trueType(dtype: DataType, attributes: RawAttributes): DataType {
  const unsigned = textOf(attributes, "_Unsigned")?.toLowerCase();
  const stated = unsigned === "true" || unsigned === "false";
  return stated && isInteger(dtype) ? withSign(dtype, unsigned === "false") : dtype;
}

/** An attribute's numbers, where those written in the container's type mean the same bits. */
function storedNumbers(raw: RawAttribute | undefined, given: DataType, stored: DataType): Stored[] {
  const numbers = exactNumbers(raw);
  if (!isInteger(stored))
    return numbers.map((n) => (stored === "float32" ? Math.fround : Number)(Number(n)));
  const wrap = (bits: number, value: bigint): bigint =>
    stored.startsWith("u") ? BigInt.asUintN(bits, value) : BigInt.asIntN(bits, value);
  const [least, most] = rangeOf(given);
  return numbers.map((value) => {
    if (typeof value === "number" && !Number.isInteger(value)) return value;
    const fits = value >= least && value <= most;
    return asElement(fits ? wrap(8 * bytesPerElement(stored), BigInt(value)) : value, stored);
  });
}

function packingOf(attributes: RawAttributes, stored: DataType, problems: string[]) {
  const number = (name: string, fallback: number): number => {
    if (attributes[name] === undefined) return fallback;
    const value = Number(exactNumbers(attributes[name])[0]);
    if (Number.isFinite(value)) return value;
    problems.push(`${name} is not a number, and was ignored`);
    return fallback;
  };
  const scale = number("scale_factor", 1);
  const offset = number("add_offset", 0);
  const given = [attributes.scale_factor, attributes.add_offset].filter((raw) => raw !== undefined);
  const packed = scale !== 1 || offset !== 0 || (isInteger(stored) && given.some(isFloating));
  const narrow = stored === "float32" || bytesPerElement(stored) <= 2;
  const single = narrow && given.every((raw) => raw instanceof Float32Array);
  const dtype: DataType = !packed ? stored : single ? "float32" : "float64";
  return { scale, offset, packed, dtype };
}

/** Reads `_Unsigned`, the missing values, the valid range and the packing (CF 2.5.1 and 8.1). */
export function storageOf(
  given: DataType,
  attributes: RawAttributes,
  { defaultFill = true, problems }: { defaultFill?: boolean; problems: string[] },
): Storage {
  const stored = trueType(given, attributes);
  const packing = packingOf(attributes, stored, problems);
  const numbers = (name: string): Stored[] => storedNumbers(attributes[name], given, stored);

  const missing = [...numbers("_FillValue"), ...numbers("missing_value")];
  for (const name of ["_FillValue", "missing_value"]) {
    const raw = attributes[name];
    // A float's 1e20 on a double variable may have been stored as either type's 1e20.
    if (stored === "float64" && raw instanceof Float32Array) {
      missing.push(...Array.from(raw, shortestDecimal));
    }
    if (typeof raw === "string") problems.push(`${name} is text, and not a number`);
  }
  // The signed default lies in the middle of an `_Unsigned` variable's values.
  const unwritten = defaultFill && stored === given ? DEFAULT_FILL[stored] : undefined;
  if (unwritten !== undefined && attributes._FillValue === undefined) missing.push(unwritten);

  const range = numbers("valid_range");
  if (range.length !== 0 && range.length !== 2) problems.push("valid_range is not two numbers");
  let [least = -Infinity, most = Infinity]: (Stored | undefined)[] =
    range.length === 2 ? range : [numbers("valid_min").at(0), numbers("valid_max").at(0)];
  const limits = [attributes.valid_range, attributes.valid_min, attributes.valid_max];
  if (least > most) {
    problems.push(`the valid range from ${least} to ${most} is empty, and was ignored`);
    [least, most] = [-Infinity, Infinity];
  } else if (packing.packed && !isFloat(stored) && limits.some(isFloating)) {
    problems.push("the valid range is not of the packed type, and was taken as unpacked values");
    const ends = [least, most].map((end) => (Number(end) - packing.offset) / packing.scale);
    [least, most] = [Math.round(Math.min(...ends)), Math.round(Math.max(...ends))];
  }
  const distinct = [...new Set(missing)].filter((value) => !Number.isNaN(value));
  return { ...packing, stored, missing: distinct, least, most };
}

/** The valid range in the terms of the values, as attributes. */
export function unpackedRange(storage: Storage, attributes: RawAttributes): RawAttributes {
  const { least, most, scale, offset, dtype } = storage;
  const round = dtype === "float32" ? Math.fround : Number;
  const ends = [least, most].map((end) => round(Number(end) * scale + offset));
  const [low, high] = scale < 0 ? ends.toReversed() : ends;
  const Numbers = dtype === "float32" ? Float32Array : Float64Array;
  if (attributes.valid_range !== undefined && ends.every(Number.isFinite)) {
    return { valid_range: Numbers.of(low, high) };
  }
  return {
    ...(Number.isFinite(low) && { valid_min: Numbers.of(low) }),
    ...(Number.isFinite(high) && { valid_max: Numbers.of(high) }),
  };
}
