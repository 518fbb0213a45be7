import { unpackIeee, unsigned } from "@grib/codec-common/internal";
import type { FieldValues } from "@grib/codec-common";
import type { ValuesOf } from "@grib/codec-common/internal";
import { GribError, option } from "@grib/errors";
import type { Packing } from "./packing";

const layout = { precision: unsigned(1, "5.7") };

/** The bits of each float, from code table 5.7. */
export function floatWidth(precision: number): number {
  return 16 * 2 ** precision;
}

/** Big-endian floats of 32 or 64 bits. */
export function writeFloats(values: FieldValues, bits: number): Uint8Array {
  const view = new DataView(new ArrayBuffer((values.length * bits) / 8));
  for (let i = 0; i < values.length; i++) {
    if (bits === 32) view.setFloat32(4 * i, values[i]);
    else view.setFloat64(8 * i, values[i]);
  }
  return new Uint8Array(view.buffer);
}

function singlePrecisionError(values: FieldValues): number {
  let error = 0;
  for (const value of values) error = Math.max(error, Math.abs(Math.fround(value) - value));
  return error;
}

/** Template 5.4: floats, not scaled. */
export const ieee: Packing<ValuesOf<typeof layout>> = {
  template: 4,
  packingType: "grid_ieee",
  description: "IEEE floats of 32 or 64 bits",
  written: { packing: "ieee", maxBits: 64 },
  layout,

  precision({ precision }) {
    const dtype = precision === 1 ? "float32" : "float64";
    return { bitsPerValue: floatWidth(precision), dtype, packingError: 0 };
  },

  decode({ precision }, data, output) {
    unpackIeee(data, floatWidth(precision), output);
  },

  encode({ values }, request) {
    const { bits, sourceBits = 0, maxError = Number.MAX_VALUE } = request;
    const error = singlePrecisionError(values);
    const wasWider = request.maxError === undefined && sourceBits > 32;
    const single = bits === undefined ? error <= maxError && !wasWider : bits <= 32;
    if (single && error > maxError) {
      const reason = `32-bit floats move a value by ${error.toPrecision(3)}; use ${option("bits", "64")}`;
      throw new GribError("unrepresentable", reason);
    }
    const bitsPerValue = single ? 32 : 64;
    return {
      keys: { precision: single ? 1 : 2 },
      data: writeFloats(values, bitsPerValue),
      bitsPerValue,
      packingError: single ? error : 0,
    };
  },
};
