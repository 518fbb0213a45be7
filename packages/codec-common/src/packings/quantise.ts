import { GribError } from "@grib/errors";
import type { PresentValues } from "./bitmap";
import { linearOf } from "./linear";
import type { Scaling } from "./linear";
import type { FieldValues, PackingOptions, PackingResult } from "./packing";
import type { ReferenceFormat } from "./reference";

/** Values as whole numbers, with the scaling that brings them back. */
export interface Quantised extends Scaling, PackingResult {
  /** All 0 for a constant field, which has 0 bits for each value. */
  readonly codes: Uint32Array | Float64Array;
}

/** What the packing allows, and what the user asks for. */
export interface QuantiseOptions extends PackingOptions {
  readonly reference: ReferenceFormat;
  readonly maxBits: number;
}

const DEFAULT_BITS = 16;
/** A wider code would not be exact in a float64. */
const WIDEST_CODE = 52;
/** The decimal scale factors under which values may have been packed before. */
const DECIMAL_FACTORS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, -1, -2, -3, -4];

/** Refuses a width or a largest error that cannot be right. */
export function checkPackingOptions(options: PackingOptions, maxBits: number): void {
  const { bits, maxError, packing = "simple" } = options;
  if (bits !== undefined && !(Number.isInteger(bits) && bits >= 1 && bits <= maxBits)) {
    const reason = `${packing} packing takes 1 to ${maxBits} bits for each value, not ${bits}`;
    throw new GribError("invalid-argument", reason);
  }
  if (maxError !== undefined && !(maxError > 0 && maxError < Infinity)) {
    throw new GribError("invalid-argument", `the largest error must be above 0, not ${maxError}`);
  }
}

/** The finest step with which the codes reach `top` from the reference value. */
function scalingFrom(referenceValue: number, top: number, bits: number, decimal: number): Scaling {
  const largestCode = 2 ** Math.min(bits, WIDEST_CODE) - 1;
  // A constant has no range, and gets a step too small to matter.
  const range = top > referenceValue ? top - referenceValue : Math.abs(top) * 2 ** -30 || 1;
  let binaryScaleFactor = Math.floor(Math.log2(range / (largestCode + 0.5)));
  while (Math.round(range / 2 ** binaryScaleFactor) > largestCode) binaryScaleFactor++;
  return { referenceValue, binaryScaleFactor, decimalScaleFactor: decimal };
}

/** Whether every value would be read back as it is, at the precision in which it was given. */
function keepsValues({ values, minimum, maximum }: PresentValues, scaling: Scaling): boolean {
  const { reference, scale } = linearOf(scaling);
  const rounding = Math.max(-minimum, maximum) * 2 ** -50;
  const keeps = (value: number): boolean => {
    const read = reference + scale * Math.max(0, Math.round((value - reference) / scale));
    return Math.fround(read) === value || (value !== 0 && Math.abs(read - value) <= rounding);
  };
  if (!keeps(maximum) || !keeps(minimum)) return false;
  for (let i = 0; i < values.length; i++) if (!keeps(values[i])) return false;
  return true;
}

/** Moves the reference value down to a multiple of the step, at the cost of one bit at most. */
function throughZero(plain: Scaling, top: number, bits: number, format: ReferenceFormat): Scaling {
  for (const binaryScaleFactor of [plain.binaryScaleFactor, plain.binaryScaleFactor + 1]) {
    const step = 2 ** binaryScaleFactor;
    const referenceValue = format.down(Math.floor(plain.referenceValue / step) * step);
    if (Math.round((top - referenceValue) / step) < 2 ** bits) {
      return { ...plain, referenceValue, binaryScaleFactor };
    }
  }
  return plain;
}

/** A decimal scaling under which the values were packed before, if there is one. */
function decimalLattice(field: PresentValues, bits: number, format: ReferenceFormat) {
  for (const factor of DECIMAL_FACTORS) {
    const bottom = field.minimum * 10 ** factor;
    if (Math.abs(bottom) > 1e30) continue;
    // Decoding rounded the minimum, so the reference value that it came from is on either side.
    for (const referenceValue of [format.down(bottom), format.up(bottom), Math.round(bottom)]) {
      if (format.down(referenceValue) !== referenceValue) continue;
      const scaling = scalingFrom(referenceValue, field.maximum * 10 ** factor, bits, factor);
      if (keepsValues(field, scaling)) return scaling;
    }
  }
  return undefined;
}

/** Sets each value's code, and gives the most that a value moves. */
function fillCodes(values: FieldValues, scaling: Scaling, bits: number, codes: Quantised["codes"]) {
  const { reference, scale } = linearOf(scaling);
  const perUnit = 1 / scale;
  const largestCode = 2 ** Math.min(bits, WIDEST_CODE + 1) - 1;
  let packingError = Number.isFinite(reference + scale + perUnit) ? 0 : Infinity;
  for (let i = 0; i < values.length; i++) {
    let code = Math.floor((values[i] - reference) * perUnit + 0.5);
    if (code < 0) code = 0;
    if (code > largestCode) code = largestCode;
    codes[i] = code;
    const error = Math.abs(reference + scale * code - values[i]);
    if (error > packingError) packingError = error;
  }
  return packingError;
}

function quantiseAt(field: PresentValues, bits: number, format: ReferenceFormat): Quantised {
  const { values, minimum, maximum } = field;
  const magnitude = Math.log10(Math.max(-minimum, maximum));
  // The decimal factor brings values that are far outside a float's range into it.
  const extreme = Math.abs(magnitude) > 25;
  const decimal = extreme ? Math.max(-280, Math.min(280, -Math.round(magnitude))) : 0;
  const top = maximum * 10 ** decimal;
  const plain = scalingFrom(format.down(minimum * 10 ** decimal), top, bits, decimal);

  const needsZero = minimum < 0 && maximum >= 0 && values.includes(0);
  const usual = needsZero ? throughZero(plain, top, bits, format) : plain;
  const codes = bits > 32 ? new Float64Array(values.length) : new Uint32Array(values.length);
  let scaling = usual;
  let packingError = fillCodes(values, scaling, bits, codes);
  if (packingError > 0 && !extreme && !keepsValues(field, usual)) {
    scaling = decimalLattice(field, bits, format) ?? usual;
    if (scaling !== usual) packingError = fillCodes(values, scaling, bits, codes);
  }
  if (packingError === Infinity) {
    throw new GribError("unrepresentable", `values from ${minimum} to ${maximum} cannot be scaled`);
  }
  return { ...scaling, bitsPerValue: bits, packingError, codes };
}

/**
 * Scales a field afresh. Values that were packed before at no greater width come back unchanged,
 * and so does zero.
 */
export function quantise(field: PresentValues, options: QuantiseOptions): Quantised {
  const { minimum, maximum } = field;
  const { reference, maxBits, maxError = Infinity } = options;
  checkPackingOptions(options, maxBits);
  if (minimum === maximum && Math.abs(minimum) < 1e38 && reference.down(minimum) === minimum) {
    const scaling = { referenceValue: minimum, binaryScaleFactor: 0, decimalScaleFactor: 0 };
    const codes = new Uint32Array(field.values.length);
    return { ...scaling, bitsPerValue: 0, packingError: 0, codes };
  }

  const needed = Math.ceil(Math.log2((maximum - minimum) / (2 * maxError) + 1));
  const first = options.bits ?? (maxError === Infinity ? DEFAULT_BITS : Math.max(1, needed));
  const last = options.bits ?? maxBits;
  for (let bits = Math.min(first, last); ; bits++) {
    const quantised = quantiseAt(field, bits, reference);
    if (quantised.packingError <= maxError) return quantised;
    if (bits < last) continue;
    const reason =
      `${bits} bits move values from ${minimum} to ${maximum} by up to ` +
      `${quantised.packingError.toPrecision(3)}, which is more than the ${maxError} allowed`;
    throw new GribError("unrepresentable", reason);
  }
}
