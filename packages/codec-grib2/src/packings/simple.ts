import { linearOrConstant, unpackSimple } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { codePrecision, DATA_START, quantiseField, simpleKeys } from "./packing";
import type { Packing } from "./packing";

const MAX_BITS = 64;
/**
 * iris-grib reads any field of no bits as zeros, so another constant gets codes, all 0. Their step
 * is tiny, since readers take it for the precision.
 */
const CONSTANT = { bitsPerValue: 1, binaryScaleFactor: -64 };

/** Template 5.0: codes of one width, end to end. */
export const simple: Packing<ValuesOf<typeof simpleKeys>> = {
  template: 0,
  packingType: "grid_simple",
  description: "Simple packing",
  written: { packing: "simple", maxBits: MAX_BITS },
  layout: simpleKeys,

  precision(keys) {
    const { reference, scale } = linearOrConstant(keys, keys.bitsPerValue);
    return { ...codePrecision(keys), linear: { reference, scale, dataStart: DATA_START } };
  },

  decode(keys, data, output) {
    unpackSimple(data, keys.bitsPerValue, linearOrConstant(keys, keys.bitsPerValue), output);
  },

  encode(field, request) {
    const quantised = quantiseField(field, request, MAX_BITS);
    const isConstant = quantised.bitsPerValue === 0 && field.values.length > 0;
    const keys =
      isConstant && quantised.referenceValue !== 0 ? { ...quantised, ...CONSTANT } : quantised;
    const { codes, bitsPerValue, packingError } = keys;
    return { keys, data: request.packCodes(codes, bitsPerValue), bitsPerValue, packingError };
  },
};
