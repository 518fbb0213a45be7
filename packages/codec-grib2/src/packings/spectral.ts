import {
  BitWriter,
  ieee,
  joinSpectral,
  linearOf,
  linearOrConstant,
  requireTruncation,
  signed,
  spectralParts,
  unpackIeee,
  unpackSimple,
  unsigned,
} from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { floatWidth, writeFloats } from "./ieee";
import { codePrecision, scalingKeys } from "./packing";
import type { Packing } from "./packing";

const MAX_BITS = 64;
const simpleLayout = { ...scalingKeys, realPartOf00: ieee() };
const complexLayout = {
  ...scalingKeys,
  /** The Laplacian operator, in millionths. */
  laplacianScalingFactor: signed(4),
  JS: unsigned(2),
  KS: unsigned(2),
  MS: unsigned(2),
  TS: unsigned(4),
  unpackedSubsetPrecision: unsigned(1, "5.7"),
};

/** Template 5.50: the global mean as a float, and the other coefficients as codes of one width. */
export const spectralSimple: Packing<ValuesOf<typeof simpleLayout>> = {
  template: 50,
  packingType: "spectral_simple",
  description: "Spherical harmonics, simple packing",
  layout: simpleLayout,
  precision: (keys) => ({ ...codePrecision(keys), dtype: "float64" }),

  decode(keys, data, output) {
    const bits = keys.bitsPerValue;
    unpackSimple(data, bits, linearOrConstant(keys, bits), output.subarray(1));
    output[0] = keys.realPartOf00;
  },
};

/** Template 5.51: the large scales as floats, and the rest weighted and packed. */
export const spectralComplex: Packing<ValuesOf<typeof complexLayout>> = {
  template: 51,
  packingType: "spectral_complex",
  description: "Spherical harmonics, complex packing",
  written: { packing: "simple", maxBits: MAX_BITS },
  layout: complexLayout,
  precision: (keys) => ({ ...codePrecision(keys), dtype: "float64" }),

  decode(keys, data, output, field) {
    const split = {
      truncation: requireTruncation(field.truncation),
      subset: { j: keys.JS, k: keys.KS, m: keys.MS },
      laplacianOperator: keys.laplacianScalingFactor / 1e6,
    };
    const { floats, packed } = spectralParts(split, output.length);
    const width = floatWidth(keys.unpackedSubsetPrecision);
    unpackIeee(data, width, floats);
    if (packed.length === 0) {
      output.set(floats);
      return;
    }
    const codes = data.subarray((floats.length * width) / 8);
    unpackSimple(codes, keys.bitsPerValue, linearOf(keys), packed);
    joinSpectral(split, { floats, packed }, output);
  },

  encode(field, request) {
    const whole = request.packing === "ieee";
    const width = whole && (request.bits ?? 32) > 32 ? 64 : 32;
    const quantised = request.quantiseSpectral(field, {
      ...request,
      truncation: requireTruncation(request.truncation),
      whole,
      round: width === 32 ? Math.fround : (value) => value,
      maxBits: MAX_BITS,
    });
    const { floats, codes, subset, bitsPerValue, packingError } = quantised;
    const writer = new BitWriter().writeAll(writeFloats(floats, width), 8);
    const keys = {
      ...quantised,
      laplacianScalingFactor: Math.round(quantised.laplacianOperator * 1e6),
      JS: subset.j,
      KS: subset.k,
      MS: subset.m,
      TS: floats.length,
      unpackedSubsetPrecision: width / 32,
    };
    return {
      keys,
      data: writer.writeAll(codes, bitsPerValue).finish(),
      bitsPerValue,
      packingError,
    };
  },
};
