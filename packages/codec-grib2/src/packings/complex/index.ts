import { linearOf, precisionOf } from "@grib/codec-common/internal";
import { onFirstUse } from "../on-first-use";
import type { Packing, Precision } from "../packing";
import { decodeComplex } from "./decode";
import { complexLayout, differencingLayout, MAX_BITS } from "./layout";
import type { ComplexKeys } from "./layout";

const encoder = onFirstUse(() => import("./encode"));

/** The header does not give the range of the codes, so the type rests on a generous estimate. */
function precision(keys: ComplexKeys): Precision {
  const { bitsPerValue, numberOfOctetsExtraDescriptors: octets = 0 } = keys;
  const widest = keys.referenceForGroupWidths + 2 ** keys.numberOfBitsUsedForTheGroupWidths - 1;
  const bits = Math.max(bitsPerValue + 2, 8 * octets - 1, widest);
  return { bitsPerValue, ...precisionOf(linearOf(keys), bits) };
}

/** Template 5.2: groups of codes, each with its own reference value and width. */
export const complex: Packing<ComplexKeys> = {
  template: 2,
  packingType: "grid_complex",
  description: "Complex packing",
  layout: complexLayout,
  precision,
  decode: decodeComplex,
};

/** Template 5.3: the same, of the differences between neighbouring codes. */
export const spatialDifferencing: Packing<ComplexKeys> = {
  template: 3,
  packingType: "grid_complex_spatial_differencing",
  description: "Complex packing with spatial differencing",
  written: { packing: "complex", maxBits: MAX_BITS },
  layout: differencingLayout,
  precision,
  decode: decodeComplex,
  encode: (field, request) => encoder(({ encodeComplex }) => encodeComplex(field, request)),
};
