import {
  checkLinear,
  linearOf,
  linearOrConstant,
  unpackSimple,
  unsigned,
} from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { chooseImageSize } from "../image-size";
import { onFirstUse } from "../on-first-use";
import { codePrecision, quantiseField, simpleKeys } from "../packing";
import type { Packing } from "../packing";

/** Some widely used decoders give wrong numbers above this, without an error. */
const MAX_BITS = 16;
const decoder = onFirstUse(() => import("./decode"));
const encoder = onFirstUse(() => import("./encode"));

const layout = {
  ...simpleKeys,
  typeOfCompressionUsed: unsigned(1, "5.40"),
  targetCompressionRatio: unsigned(1),
};

/** Template 5.40: the codes as a JPEG 2000 image. */
export const jpeg2000: Packing<ValuesOf<typeof layout>> = {
  template: 40,
  packingType: "grid_jpeg",
  description: "JPEG 2000, lossless and lossy; written lossless",
  written: { packing: "jpeg2000", maxBits: MAX_BITS },
  layout,
  precision: codePrecision,

  decode(keys, data, output, { points }) {
    if (keys.bitsPerValue === 0) return unpackSimple(data, 0, linearOrConstant(keys, 0), output);
    const field = { ...checkLinear(linearOf(keys)), points };
    return decoder(({ decodeJpeg2000 }) => decodeJpeg2000(data, field, output));
  },

  encode(field, request) {
    const quantised = quantiseField(field, request, MAX_BITS);
    const { codes, bitsPerValue, packingError } = quantised;
    const keys = { ...quantised, typeOfCompressionUsed: 0, targetCompressionRatio: 255 };
    const size = chooseImageSize(codes.length, request, Infinity);
    return encoder(({ encodeJpeg2000 }) => {
      const data = bitsPerValue ? encodeJpeg2000(codes, bitsPerValue, size) : new Uint8Array();
      return { keys, data, bitsPerValue, packingError };
    });
  },
};
