import { linearOrConstant, unpackSimple } from "@grib/codec-common/internal";
import type { ValuesOf } from "@grib/codec-common/internal";
import { chooseImageSize } from "../image-size";
import { onFirstUse } from "../on-first-use";
import { codePrecision, quantiseField, simpleKeys } from "../packing";
import type { Packing } from "../packing";
import { simple } from "../simple";

const MAX_BITS = 32;
/** libpng refuses an image that is wider or higher. */
const WIDEST = 1_000_000;
const codec = onFirstUse(() => import("./image").then(({ loadPng }) => loadPng()));

/** Template 5.41: the codes as the pixels of a PNG image. */
export const png: Packing<ValuesOf<typeof simpleKeys>> = {
  template: 41,
  packingType: "grid_png",
  description: "PNG",
  written: { packing: "png", maxBits: MAX_BITS },
  layout: simpleKeys,
  precision: codePrecision,

  decode(keys, data, output, { points }) {
    const linear = linearOrConstant(keys, keys.bitsPerValue);
    if (keys.bitsPerValue === 0) return unpackSimple(data, 0, linear, output);
    return codec((image) => image.decode(data, { ...linear, points }, output));
  },

  async encode(field, request) {
    const quantised = quantiseField(field, request, MAX_BITS);
    const { codes, packingError } = quantised;
    const size = chooseImageSize(codes.length, request, WIDEST);
    if (size.width > WIDEST && simple.encode) {
      return { ...(await simple.encode(field, request)), template: simple.template };
    }
    // Readers take the width in section 5 for that of a pixel, and agree on whole bytes only.
    const bitsPerValue = 8 * Math.ceil(quantised.bitsPerValue / 8);
    const data = await codec((image) =>
      bitsPerValue === 0
        ? new Uint8Array()
        : image.encode(request.packCodes(codes, bitsPerValue), bitsPerValue, size),
    );
    return { keys: { ...quantised, bitsPerValue }, data, bitsPerValue, packingError };
  },
};
