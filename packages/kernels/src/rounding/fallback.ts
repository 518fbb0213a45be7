/** The range of the values that are not NaN. Without any, it is from Infinity to −Infinity. */
export interface ValueRange {
  readonly minimum: number;
  readonly maximum: number;
  /** How many are NaN. */
  readonly missing: number;
}

/** Codes from 0 to `largestCode`, which stand for `reference + scale × code`. */
export interface Lattice {
  readonly reference: number;
  readonly scale: number;
  readonly largestCode: number;
}

/** `findRange` of assembly/rounding.ts in plain TypeScript. */
export function plainRange(values: Float32Array | Float64Array): ValueRange {
  let minimum = Infinity;
  let maximum = -Infinity;
  let missing = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < minimum) minimum = value;
    if (value > maximum) maximum = value;
    if (Number.isNaN(value)) missing++;
  }
  return { minimum, maximum, missing };
}

/** `roundToCodes` of assembly/rounding.ts in plain TypeScript, and for codes of any width. */
export function plainCodes(
  values: Float32Array | Float64Array,
  { reference, scale, largestCode }: Lattice,
  codes: Uint32Array | Float64Array,
): number {
  const perUnit = 1 / scale;
  let worst = 0;
  for (let i = 0; i < values.length; i++) {
    const nearest = Math.floor((values[i] - reference) * perUnit + 0.5);
    const code = nearest < 0 ? 0 : nearest > largestCode ? largestCode : nearest;
    const error = Math.abs(reference + scale * code - values[i]);
    codes[i] = code;
    if (error > worst) worst = error;
  }
  return worst;
}

/** `packCodes` of assembly/rounding.ts in plain TypeScript, for any number of codes of any width. */
export function plainPack(
  codes: Uint32Array | Float64Array,
  bits: number,
  bytes: Uint8Array,
): void {
  let pending = 0;
  let held = 0;
  let at = 0;
  for (let i = 0; i < codes.length; i++) {
    // 16 bits at a time, from the top, so that `pending` stays within 32.
    for (let left = bits; left > 0;) {
      const width = Math.min(16, left);
      left -= width;
      const part = left === 0 ? codes[i] : codes[i] / 2 ** left;
      pending = (pending << width) | (part & ((1 << width) - 1));
      for (held += width; held >= 8;) bytes[at++] = pending >>> (held -= 8);
    }
  }
  if (held > 0) bytes[at] = pending << (8 - held);
}
