import { GribError, option } from "@grib/errors";
import { roundToCodes } from "@grib/kernels/rounding";
import { linearOf } from "./linear";
import type { Scaling } from "./linear";
import type { FieldPacking, FieldValues, PackingOptions, PackingResult } from "./packing";
import type { PresentValues } from "./present-values";
import type { ReferenceFormat } from "./reference";
import { earlierScaling, keepsValues, scalingFrom, throughZero, WIDEST_CODE } from "./scaling";

/** Values as whole numbers, with the scaling that brings them back. */
export interface Quantised extends Scaling, PackingResult {
  /** All 0 for a constant field, which has 0 bits for each value. */
  readonly codes: Uint32Array | Float64Array;
}

/** What the packing allows, and what the user asks for. */
export interface QuantiseOptions extends FieldPacking {
  readonly reference: ReferenceFormat;
  readonly maxBits: number;
}

const DEFAULT_BITS = 16;
/** How many bits a source's header may understate its codes by, as that of complex packing does. */
const UNDERSTATED_BITS = 6;

/** Refuses a width or a largest error that cannot be right. */
export function checkPackingOptions(options: PackingOptions, maxBits: number): void {
  const { bits, maxError, packing = "simple" } = options;
  if (bits !== undefined && !(Number.isInteger(bits) && bits >= 1 && bits <= maxBits)) {
    const reason = `${packing} packing takes 1 to ${maxBits} bits for each value, not ${bits}`;
    throw new GribError("invalid-argument", reason);
  }
  if (maxError !== undefined && !(maxError > 0 && maxError < Infinity)) {
    throw new GribError(
      "invalid-argument",
      `${option("maxError")} must be above 0, not ${maxError}`,
    );
  }
}

/** Sets each value's code, and gives the most that a value moves. */
function fillCodes(values: FieldValues, scaling: Scaling, bits: number, codes: Quantised["codes"]) {
  const { reference, scale } = linearOf(scaling);
  if (!Number.isFinite(reference + scale + 1 / scale)) return Infinity;
  const largestCode = 2 ** Math.min(bits, WIDEST_CODE + 1) - 1;
  return roundToCodes(values, { reference, scale, largestCode }, codes);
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
    scaling = earlierScaling(field, bits, format) ?? usual;
    if (scaling !== usual) packingError = fillCodes(values, scaling, bits, codes);
  }
  if (packingError === Infinity) {
    throw new GribError("unrepresentable", `values from ${minimum} to ${maximum} cannot be scaled`);
  }
  return { ...scaling, bitsPerValue: bits, packingError, codes };
}

/** The source's width, or the few bits more that its values turn out to have been packed in. */
function defaultBits(
  field: PresentValues,
  { sourceBits, maxBits, reference }: QuantiseOptions,
): number {
  const least = Math.min(maxBits, Math.max(DEFAULT_BITS, sourceBits ?? 0));
  const most = Math.min(maxBits, sourceBits ? sourceBits + UNDERSTATED_BITS : 0);
  // Any float32 values lie on a lattice as fine as their own spacing, which proves nothing.
  const { minimum, maximum } = field;
  const single = Math.fround(minimum) === minimum && Math.fround(maximum) === maximum;
  const spacing = single ? Math.max(-minimum, maximum) * 2 ** -23 : 0;
  for (let bits = least; bits <= most; bits++) {
    if ((maximum - minimum) / 2 ** bits < spacing) break;
    if (earlierScaling(field, bits, reference)) return bits;
  }
  return least;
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
  const first =
    options.bits ?? (maxError === Infinity ? defaultBits(field, options) : Math.max(1, needed));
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
