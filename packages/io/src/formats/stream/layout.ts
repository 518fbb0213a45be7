// The format of pipes. It holds any cube exactly, and is written from front to back:
//
//   a signature    the 12 bytes of "@grib/stream", a zero byte, and the version as one byte
//   a length       of the header in bytes, as a little-endian uint32
//   the header     JSON: a `Header`
//   the arrays     each in turn, row-major and little-endian. A value that is no float is followed
//                  by a byte that is 1 if it is missing; a float that is missing is NaN
//
// Streams may follow one another.
import type { DataType } from "@grib/array";

export const SIGNATURE = "@grib/stream\0";
export const VERSION = 1;
/** The bytes before the header. */
export const PREFIX_BYTES = SIGNATURE.length + 1 + 4;

/** An array that follows the header. */
export interface StoredArray {
  readonly dtype: DataType;
  readonly shape: readonly number[];
  /** It was in memory, as a dimension coordinate must be, and is read with the header. */
  readonly inMemory: boolean;
}

export interface Header {
  readonly arrays: readonly StoredArray[];
  /** Each as Cube JSON with its `origin`, where a number in place of an array is one of `arrays`. */
  readonly cubes: readonly string[];
}

/** Whether bytes start with the signature. */
export function looksLikeStream(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, SIGNATURE.length)) === SIGNATURE;
}
