import { bytesPerElement } from "@grib/array";
import type { DataType } from "@grib/array";

/** A stored number. */
export type Stored = number | bigint;

/** Storage of any numeric type, for loops that only move or compare elements. */
export type Numbers = { [index: number]: Stored; readonly length: number };

/** What netCDF puts in cells that were never written. Bytes have no such value for a reader. */
export const DEFAULT_FILL: Readonly<Partial<Record<DataType, Stored>>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -9223372036854775806n,
  uint64: 18446744073709551614n,
  float32: 9.969209968386869e36,
  float64: 9.969209968386869e36,
};

/** Whether the type is one of the eight integer types. */
export function isInteger(dtype: DataType): boolean {
  return dtype.includes("int");
}

/** Whether the type's elements are `bigint`s. */
export function isBig(dtype: DataType): boolean {
  return dtype.endsWith("int64");
}

/** The integer type of the same width, with or without a sign. */
export function withSign(dtype: DataType, signed: boolean): DataType {
  return `${signed ? "" : "u"}${dtype.replace(/^u/, "")}` as DataType;
}

/** The least and greatest value of an integer type. */
export function rangeOf(dtype: DataType): [bigint, bigint] {
  const bits = BigInt(8 * bytesPerElement(dtype));
  const least = dtype.startsWith("u") ? 0n : -(1n << (bits - 1n));
  return [least, least + (1n << bits) - 1n];
}

/** A whole number in the form that the type's elements have. */
export function asElement(value: Stored, dtype: DataType): Stored {
  return isBig(dtype) ? BigInt(value) : Number(value);
}
