import type { NumericType } from "@grib/cf-encoding";

/** What a classic file stores. `char` is read as `uint8`. */
export type ClassicType = NumericType | "char";

/** The types in the order of their `nc_type` codes, from 1. CDF-5 adds those after `float64`. */
export const CLASSIC_TYPES: readonly ClassicType[] = [
  "int8",
  "char",
  "int16",
  "int32",
  "float32",
  "float64",
  "uint8",
  "uint16",
  "uint32",
  "int64",
  "uint64",
];

/** The tags that start the header's lists. */
export const TAGS = { dimension: 10, variable: 11, attribute: 12 } as const;

/** A length rounded up to the format's four-byte boundary. */
export function padded(length: number): number {
  return Math.ceil(length / 4) * 4;
}

/** The bytes between records, given each record variable's share. A lone one is not padded. */
export function recordLength(shares: readonly number[]): number {
  return shares.length === 1 ? shares[0] : shares.reduce((sum, share) => sum + padded(share), 0);
}
