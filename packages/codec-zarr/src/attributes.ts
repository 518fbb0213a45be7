import type { DataType } from "@grib/array";
import { createStorage, isFloat } from "@grib/array/internal";
import type { RawAttribute, RawAttributes } from "@grib/cf-encoding";
import { formatJson, type JsonObject } from "./json";

/** Attributes that describe the store, not the data. */
const STRUCTURAL = /^(_ARRAY_DIMENSIONS|_NCProperties|_nczarr_.*)$/i;
const NOT_FINITE = /^(NaN|-?Infinity)$/;
const BASE64_DOUBLE = /^[A-Za-z0-9+/]{11}=$/;

function numberIn(value: unknown): number | bigint | undefined {
  if (typeof value === "string") return NOT_FINITE.test(value) ? Number(value) : undefined;
  return typeof value === "number" || typeof value === "bigint" ? value : undefined;
}

function decodeAttribute(value: unknown): RawAttribute {
  const list: unknown[] = Array.isArray(value) ? value : [value];
  const numbers = list.flatMap((each) => numberIn(each) ?? []);
  if (numbers.length < list.length) {
    if (typeof value === "string") return value;
    return list.every((each) => typeof each === "string") ? list : formatJson(value);
  }
  const isWhole = numbers.every((each) => typeof each === "bigint" || Number.isInteger(each));
  if (isWhole && numbers.some((each) => typeof each === "bigint")) {
    const wide = numbers.map(BigInt);
    if (wide.every((each) => BigInt.asIntN(64, each) === each)) return BigInt64Array.from(wide);
    if (wide.every((each) => BigInt.asUintN(64, each) === each)) return BigUint64Array.from(wide);
  }
  return Array.isArray(value) ? numbers.map(Number) : Number(numbers[0]);
}

/** JSON attributes as CF's. What CF has no type for, such as an object, is kept as JSON text. */
export function decodeAttributes(attributes: JsonObject): RawAttributes {
  const entries = Object.entries(attributes).filter(([name]) => !STRUCTURAL.test(name));
  return Object.fromEntries(entries.map(([name, value]) => [name, decodeAttribute(value)]));
}

/** A floating-point number from its bytes, most significant first. */
function floatFrom(bytes: readonly number[]): number {
  const view = new DataView(Uint8Array.from(bytes).buffer);
  return bytes.length === 4 ? view.getFloat32(0) : view.getFloat64(0);
}

/**
 * The number in a `fill_value` or `_FillValue`: plain, named, the hexadecimal bits that version 3
 * allows, or the base64 of a little-endian double that xarray writes there.
 */
export function fillNumber(value: unknown, dtype: DataType): number | bigint | undefined {
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "string" || !isFloat(dtype)) return numberIn(value);
  if (/^0x([\da-f]{8}){1,2}$/i.test(value)) {
    return floatFrom(Array.from(value.slice(2).matchAll(/../g), ([pair]) => parseInt(pair, 16)));
  }
  if (!BASE64_DOUBLE.test(value)) return numberIn(value);
  return floatFrom(Array.from(atob(value), (letter) => letter.charCodeAt(0)).reverse());
}

/** A fill value as an attribute of its array's own type, if that type can hold it. */
export function decodeFill(value: unknown, dtype: DataType): RawAttribute | undefined {
  if (dtype === "string") return typeof value === "string" && value ? value : undefined;
  const number = fillNumber(value, dtype);
  if (number === undefined || dtype === "bool") return undefined;
  const fill = createStorage(dtype, 1);
  if (isFloat(dtype)) fill[0] = Number(number);
  else if (Number.isInteger(Number(number))) {
    fill[0] = dtype.endsWith("64") ? BigInt(number) : Number(number);
  }
  return isFloat(dtype) || String(fill[0]) === String(number) ? fill : undefined;
}

/** An attribute as JSON. A single number is not put in a list. */
export function encodeAttribute(value: RawAttribute): unknown {
  if (!ArrayBuffer.isView(value)) return value;
  return value.length === 1 ? value[0] : Array.from<number | bigint>(value);
}

/** Attributes as JSON, with the `_FillValue` of floating-point data in the one form xarray reads. */
export function encodeAttributes(attributes: RawAttributes, dtype?: DataType): JsonObject {
  const entries = Object.entries(attributes).map(([name, raw]): [string, unknown] => {
    const value = encodeAttribute(raw);
    if (name !== "_FillValue" || !dtype || !isFloat(dtype)) return [name, value];
    const bytes = new Uint8Array(Float64Array.of(Number(value)).buffer);
    return [name, btoa(String.fromCharCode(...bytes))];
  });
  return Object.fromEntries(entries);
}
