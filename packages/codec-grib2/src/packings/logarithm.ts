import { ieee, linearOrConstant, unpackSimple } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { scalingKeys } from "./packing";
import type { Packing } from "./packing";

const layout = { ...scalingKeys, preProcessingParameter: ieee() };

/** Template 5.61: simple packing of log(value + B). */
export const logarithm: Packing<ValuesOf<typeof layout>> = {
  template: 61,
  packingType: "grid_simple_log_preprocessing",
  description: "Simple packing of logarithms",
  layout,

  precision(keys) {
    const { bitsPerValue } = keys;
    const { reference, scale } = linearOrConstant(keys, bitsPerValue);
    const largest = Math.exp(reference + scale * (2 ** bitsPerValue - 1));
    return { bitsPerValue, dtype: "float64", packingError: largest * Math.expm1(scale / 2) };
  },

  decode(keys, data, output) {
    const logarithms = new Float64Array(output.length);
    unpackSimple(data, keys.bitsPerValue, linearOrConstant(keys, keys.bitsPerValue), logarithms);
    for (let i = 0; i < output.length; i++) {
      output[i] = Math.exp(logarithms[i]) - keys.preProcessingParameter;
    }
  },
};
