import {
  checkLinear,
  linearOf,
  linearOrConstant,
  unpackSimple,
  unsigned,
} from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { onFirstUse } from "./on-first-use";
import { codePrecision, quantiseField, simpleKeys } from "./packing";
import type { Packing } from "./packing";

const MAX_BITS = 32;
const codec = onFirstUse(() => import("@grib/kernels/ccsds"));

/** libaec's flags. The second and third are about samples in memory, not about the stream. */
const FLAGS = { signed: 1, threeBytes: 2, bigEndian: 4, preprocess: 8, restricted: 16, pad: 32 };

const layout = {
  ...simpleKeys,
  ccsdsFlags: unsigned(1),
  ccsdsBlockSize: unsigned(1),
  ccsdsRsi: unsigned(2),
};

/** Template 5.42: the codes compressed as CCSDS 121.0-B describes. */
export const ccsds: Packing<ValuesOf<typeof layout>> = {
  template: 42,
  packingType: "grid_ccsds",
  description: "CCSDS (adaptive entropy coding)",
  written: { packing: "ccsds", maxBits: MAX_BITS },
  layout,
  precision: codePrecision,

  decode(keys, data, output) {
    if (keys.bitsPerValue === 0) return unpackSimple(data, 0, linearOrConstant(keys, 0), output);
    const has = (flag: number) => (keys.ccsdsFlags & flag) !== 0;
    const stream = {
      ...checkLinear(linearOf(keys)),
      bits: keys.bitsPerValue,
      blockSize: keys.ccsdsBlockSize,
      interval: keys.ccsdsRsi,
      preprocessed: has(FLAGS.preprocess),
      signed: has(FLAGS.signed),
      restricted: has(FLAGS.restricted),
      padded: has(FLAGS.pad),
    };
    return codec(({ decodeCcsds }) => decodeCcsds(data, stream, output));
  },

  encode(field, request) {
    const quantised = quantiseField(field, request, MAX_BITS);
    const { codes, bitsPerValue, packingError } = quantised;
    const samples = codes instanceof Uint32Array && bitsPerValue > 0 ? codes : new Uint32Array();
    return codec(({ encodeCcsds }) => {
      const { bytes, blockSize, interval } = encodeCcsds(samples, bitsPerValue);
      const ccsdsFlags = FLAGS.threeBytes | FLAGS.bigEndian | FLAGS.preprocess;
      const keys = { ...quantised, ccsdsFlags, ccsdsBlockSize: blockSize, ccsdsRsi: interval };
      return { keys, data: bytes, bitsPerValue, packingError };
    });
  },
};
