import { GribError } from "@grib/errors";
import { claim } from "./workspace";

/** A smaller array is copied at little cost, and a larger one would outgrow 32-bit addresses. */
const [LEAST_BYTES, MOST_BYTES] = [2 ** 18, 2 ** 31];
/** The room for values beside codes. It costs nothing until it is used. */
const SPARE_BYTES = 2 ** 28;

function suits(length: number, bytesEach: number): boolean {
  if (!Number.isInteger(length) || length < 0) {
    throw new GribError("invalid-argument", `no array has a length of ${length}`);
  }
  return length * bytesEach >= LEAST_BYTES && length * bytesEach <= MOST_BYTES;
}

/**
 * Zeros to read a file into, which lie in the decoder's own memory where that pays. Simple packing
 * is then read in place. The `buffer` is larger than the array and cannot be transferred.
 */
export function allocateBytes(length: number): Uint8Array<ArrayBuffer> {
  return (suits(length, 1) && claim(length, { spare: SPARE_BYTES })) || new Uint8Array(length);
}

/**
 * Zeros for `unpackLinear` to fill in place: make one array and fill it many times. If the codes
 * are from `allocateBytes`, give them as `beside`. The `buffer` is larger than the array and cannot
 * be transferred; `slice()` gives an ordinary copy.
 */
export function allocateValues(
  length: number,
  dtype: "float32" | "float64",
  beside?: Uint8Array,
): Float32Array | Float64Array {
  if (dtype !== "float32" && dtype !== "float64") {
    throw new GribError("invalid-argument", `values are float32 or float64, not ${String(dtype)}`);
  }
  const Values = dtype === "float32" ? Float32Array : Float64Array;
  const each = Values.BYTES_PER_ELEMENT;
  const scratch = suits(length, each) && claim(length * each, { beside });
  return scratch ? new Values(scratch.buffer, scratch.byteOffset, length) : new Values(length);
}
