import { ieee, linearOrConstant, unpackSimple } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { onFirstUse } from "./on-first-use";
import { codePrecision, scalingKeys } from "./packing";
import type { Packing } from "./packing";
import type { SpectralKeys } from "./spectral-keys";
import { complexLayout } from "./spectral-keys";

const MAX_BITS = 64;
const codec = onFirstUse(() => import("./spectral-complex"));
const simpleLayout = { ...scalingKeys, realPartOf00: ieee() };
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
export const spectralComplex: Packing<SpectralKeys> = {
  template: 51,
  packingType: "spectral_complex",
  description: "Spherical harmonics, complex packing",
  written: { packing: "simple", maxBits: MAX_BITS },
  layout: complexLayout,
  precision: (keys) => ({ ...codePrecision(keys), dtype: "float64" }),

  decode: (keys, data, output, field) => codec(({ decode }) => decode(keys, data, output, field)),
  encode: (field, request) =>
    codec(({ encode }) => encode(field, { ...request, maxBits: MAX_BITS })),
};
