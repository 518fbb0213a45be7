/** Where unsigned big-endian codes of equal width lie in some bytes. */
export interface CodeLayout {
  /** The width of each code. With 0, every code is zero and takes no room. */
  readonly bits: number;
  /** The bits before the first code, of any number. Default: 0. */
  readonly bitOffset?: number;
}

/** Codes that stand for `reference + scale × code`. */
export interface LinearLayout extends CodeLayout {
  readonly reference: number;
  readonly scale: number;
}

/** The bytes that so many codes touch, counted from the byte where the offset starts. */
export function packedLength(bitOffset: number, bits: number, count: number): number {
  return Math.ceil((bitOffset + bits * count) / 8);
}

/** One code of 1 to 64 bits, rounded to the nearest float64 if it has more than 53. */
export function readCode(bytes: Uint8Array, bit: number, bits: number): number {
  if (bits > 32) {
    return readCode(bytes, bit, bits - 32) * 2 ** 32 + readCode(bytes, bit + bits - 32, 32);
  }
  let at = Math.floor(bit / 8);
  const skipped = bit - at * 8;
  let code = bytes[at] & (0xff >> skipped);
  let lacking = bits - (8 - skipped);
  if (lacking <= 0) return code >> -lacking;
  for (; lacking >= 8; lacking -= 8) code = (code << 8) | bytes[++at];
  return (lacking === 0 ? code : (code << lacking) | (bytes[at + 1] >> (8 - lacking))) >>> 0;
}
