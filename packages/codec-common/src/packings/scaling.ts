import { countOnLattice } from "@grib/kernels/rounding";
import { linearOf } from "./linear";
import type { Linear, Scaling } from "./linear";
import type { FieldValues } from "./packing";
import type { PresentValues } from "./present-values";
import type { ReferenceFormat } from "./reference";

/** A wider code would not be exact in a float64. */
export const WIDEST_CODE = 52;
/** The decimal scale factors under which values may have been packed before. */
const DECIMAL_FACTORS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, -1, -2, -3, -4];

/** The finest step with which the codes reach `top` from the reference value. */
export function scalingFrom(
  referenceValue: number,
  top: number,
  bits: number,
  decimal: number,
): Scaling {
  const largestCode = 2 ** Math.min(bits, WIDEST_CODE) - 1;
  // A constant has no range, and gets a step too small to matter.
  const range = top > referenceValue ? top - referenceValue : Math.abs(top) * 2 ** -30 || 1;
  let binaryScaleFactor = Math.floor(Math.log2(range / (largestCode + 0.5)));
  while (Math.round(range / 2 ** binaryScaleFactor) > largestCode) binaryScaleFactor++;
  return { referenceValue, binaryScaleFactor, decimalScaleFactor: decimal };
}

/** The lattice on which a field was last found to lie. Choosing a width and packing both ask. */
const proven = new WeakMap<PresentValues, Linear>();

/** The first value from `from` on that is not plainly a float32 on the lattice, or the length. */
function nextUncertain(values: FieldValues, from: number, { reference, scale }: Linear): number {
  const perUnit = 1 / scale;
  for (let i = from; i < values.length; i++) {
    const code = Math.floor((values[i] - reference) * perUnit + 0.5);
    if (code < 0 || Math.fround(reference + scale * code) !== values[i]) return i;
  }
  return values.length;
}

/** Whether every value would be read back as it is, at the precision in which it was given. */
export function keepsValues(field: PresentValues, scaling: Scaling): boolean {
  const { values, minimum, maximum } = field;
  const linear = linearOf(scaling);
  const { reference, scale } = linear;
  const known = proven.get(field);
  if (known?.reference === reference && known.scale === scale) return true;
  const rounding = Math.max(-minimum, maximum) * 2 ** -50;
  const keeps = (value: number): boolean => {
    const read = reference + scale * Math.max(0, Math.round((value - reference) / scale));
    return Math.fround(read) === value || (value !== 0 && Math.abs(read - value) <= rounding);
  };
  if (!keeps(maximum) || !keeps(minimum)) return false;
  // With a step that is a power of two, the quick test finds the same code as the full one.
  const isQuick = scaling.decimalScaleFactor === 0 && values instanceof Float32Array;
  for (let i = isQuick ? countOnLattice(values, linear) : 0; i < values.length; i++) {
    if (isQuick) i = nextUncertain(values, i, linear);
    if (i < values.length && !keeps(values[i])) return false;
  }
  proven.set(field, linear);
  return true;
}

/** Moves the reference value down to a multiple of the step, at the cost of one bit at most. */
export function throughZero(
  plain: Scaling,
  top: number,
  bits: number,
  format: ReferenceFormat,
): Scaling {
  for (const binaryScaleFactor of [plain.binaryScaleFactor, plain.binaryScaleFactor + 1]) {
    const step = 2 ** binaryScaleFactor;
    const referenceValue = format.down(Math.floor(plain.referenceValue / step) * step);
    if (Math.round((top - referenceValue) / step) < 2 ** bits) {
      return { ...plain, referenceValue, binaryScaleFactor };
    }
  }
  return plain;
}

/** A scaling under which the values were packed before, if there is one. */
export function earlierScaling(
  field: PresentValues,
  bits: number,
  format: ReferenceFormat,
): Scaling | undefined {
  for (const factor of DECIMAL_FACTORS) {
    const bottom = field.minimum * 10 ** factor;
    if (Math.abs(bottom) > 1e30) continue;
    // Decoding rounded the minimum, so the reference value that it came from is on either side.
    const candidates = [format.down(bottom), format.up(bottom), Math.round(bottom)];
    for (let i = 0; i < candidates.length; i++) {
      const referenceValue = candidates[i];
      const isNew = candidates.indexOf(referenceValue) === i;
      if (!isNew || format.down(referenceValue) !== referenceValue) continue;
      const scaling = scalingFrom(referenceValue, field.maximum * 10 ** factor, bits, factor);
      if (keepsValues(field, scaling)) return scaling;
    }
  }
  return undefined;
}
