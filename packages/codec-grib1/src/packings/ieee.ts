import { unpackIeee, unsigned } from "@grib/codec-common/internal";
import { FLAGS, simpleKeys } from "./packing";
import type { Packing } from "./packing";

const layout = { ...simpleKeys, precision: unsigned(1) };
const DATA_START = 12;

/** Octet 12 is 1 for 32 bits, 2 for 64 and 3 for 128. */
const widthOf = (data: Uint8Array): number => 16 * 2 ** (data.at(11) ?? 0);

/** ECMWF's extension for values that are not scaled. */
export const ieee: Packing = {
  packingType: "grid_ieee",
  description: "IEEE floats of 32 or 64 bits",
  matches: (flags) => (flags & 0xf0) === (FLAGS.integer | FLAGS.additional),

  outline(data) {
    const bitsPerValue = widthOf(data);
    const dtype = bitsPerValue === 32 ? "float32" : "float64";
    return { packingType: "grid_ieee", bitsPerValue, dtype, packingError: 0, layout };
  },

  decode({ data }, _scaling, output) {
    unpackIeee(data.subarray(DATA_START), widthOf(data), output);
  },
};
