import {
  linearOrConstant,
  precisionOf,
  unpackSimple,
  writeLayout,
} from "@grib/codec-common/internal";
import type { PackingOptions } from "@grib/codec-common";
import { ibmReference, packCodes, quantise } from "@grib/codec-common/internal/encoding";
import type { PresentValues } from "@grib/codec-common/internal/encoding";
import { GribError } from "@grib/errors";
import { FLAGS, simpleKeys } from "./packing";
import type { Encoded, Packing } from "./packing";

/** The octets before the codes. */
const DATA_START = 11;
/** The widest code that is read and written. */
export const MAX_BITS = 64;
/** Writers pad a section to an even length, or a message to a multiple of 120 bytes. */
const MOST_PADDING = 128;
/** ECMWF marks a field that has no values at all with this binary scale factor. */
const NO_VALUES = -32767;

/** Codes of one width, end to end. */
export const simple: Packing = {
  packingType: "grid_simple",
  description: "Simple packing",
  written: { packing: "simple", maxBits: MAX_BITS },
  matches: (flags) => (flags & (FLAGS.spectral | FLAGS.complex | FLAGS.additional)) === 0,

  outline(data, scaling) {
    const bitsPerValue = data[10];
    const { reference, scale } = linearOrConstant(scaling, bitsPerValue);
    const linear = { reference, scale, dataStart: DATA_START };
    const { dtype, packingError } = precisionOf(linear, bitsPerValue);
    return {
      packingType: "grid_simple",
      bitsPerValue,
      dtype,
      packingError,
      linear: scaling.binaryScaleFactor === NO_VALUES ? undefined : linear,
      layout: simpleKeys,
    };
  },

  decode({ data }, scaling, output) {
    if (scaling.binaryScaleFactor === NO_VALUES) {
      output.fill(NaN);
      return;
    }
    const bits = data[10];
    const codes = data.subarray(DATA_START);
    // Edition 1 does not count its values, so only the length can show a wrong grid or width.
    const count = output.length;
    if (codes.length > (count * bits) / 8 + MOST_PADDING) {
      const reason = `${codes.length} bytes are too many for ${count} values of ${bits} bits`;
      throw new GribError("damaged", reason);
    }
    unpackSimple(codes, bits, linearOrConstant(scaling, bits), output);
  },
};

/** Packs values in the form that `simple` reads. */
export function encodeSimple(field: PresentValues, options: PackingOptions): Encoded {
  const quantised = quantise(field, { ...options, maxBits: MAX_BITS, reference: ibmReference });
  const { codes, bitsPerValue } = quantised;
  const bits = codes.length * bitsPerValue;
  const header = writeLayout(simpleKeys, { ...quantised, section4Length: 0, dataFlag: 0 });
  const body = packCodes(codes, bitsPerValue);
  return { ...quantised, header, body, bits };
}
