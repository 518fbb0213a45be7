import {
  BitReader,
  BitWriter,
  fromIbm,
  ibm,
  linearOf,
  linearOrConstant,
  readLayout,
  signed,
  toIbm,
  unpackIeee,
  unpackSimple,
  unsigned,
  writeLayout,
} from "@grib/codec-common/internal";
import type { PackingOptions } from "@grib/codec-common";
import type { Layout, Truncation } from "@grib/codec-common/internal";
import { ibmReference } from "@grib/codec-common/internal/encoding";
import type { PresentValues } from "@grib/codec-common/internal/encoding";
import {
  joinSpectral,
  requireTruncation,
  spectralParts,
  quantiseSpectral,
} from "@grib/codec-common/internal/spectral";
import { FLAGS, simpleKeys } from "./packing";
import type { Encoded, Packing } from "./packing";
import { MAX_BITS } from "./simple";

const spectralSimpleKeys = { ...simpleKeys, realPart: ibm() };
const SIMPLE_OCTETS = 15;

const spectralComplexKeys = {
  ...simpleKeys,
  N: unsigned(2),
  /** The Laplacian operator, in thousandths. */
  P: signed(2),
  JS: unsigned(1),
  KS: unsigned(1),
  MS: unsigned(1),
};
const COMPLEX_OCTETS = 18;
const KIND = FLAGS.spectral | FLAGS.complex | FLAGS.additional;

function outlineAs(packingType: string, layout: Layout): Packing["outline"] {
  return (data, scaling) => {
    const packingError = linearOrConstant(scaling, data[10]).scale / 2;
    return { packingType, bitsPerValue: data[10], dtype: "float64", packingError, layout };
  };
}

/** The global mean as a float, and the other coefficients as codes of one width. */
export const spectralSimple: Packing = {
  packingType: "spectral_simple",
  description: "Spherical harmonics, simple packing",
  matches: (flags) => (flags & KIND) === FLAGS.spectral,
  outline: outlineAs("spectral_simple", spectralSimpleKeys),

  decode({ data }, scaling, output) {
    const { realPart, bitsPerValue } = readLayout(spectralSimpleKeys, data);
    const linear = linearOrConstant(scaling, bitsPerValue);
    unpackSimple(data.subarray(SIMPLE_OCTETS), bitsPerValue, linear, output.subarray(1));
    output[0] = realPart;
  },
};

/** The large scales as floats, and the rest weighted and packed. */
export const spectralComplex: Packing = {
  packingType: "spectral_complex",
  description: "Spherical harmonics, complex packing",
  written: { packing: "simple", maxBits: MAX_BITS },
  matches: (flags) => (flags & KIND) === (FLAGS.spectral | FLAGS.complex),
  outline: outlineAs("spectral_complex", spectralComplexKeys),

  decode(field, scaling, output) {
    const keys = readLayout(spectralComplexKeys, field.data);
    const data = field.data.subarray(COMPLEX_OCTETS);
    const split = {
      truncation: requireTruncation(field.truncation),
      subset: { j: keys.JS, k: keys.KS, m: keys.MS },
      laplacianOperator: keys.P / 1000,
      weightsLastRow: true,
    };
    const { floats, packed } = spectralParts(split, output.length);
    // Where the subset is the whole field, ECMWF's software writes IEEE floats.
    if (packed.length === 0) {
      unpackIeee(data, 32, output);
      return;
    }
    const reader = new BitReader(data);
    for (let i = 0; i < floats.length; i++) floats[i] = fromIbm(reader.read(32));
    unpackSimple(data.subarray(4 * floats.length), keys.bitsPerValue, linearOf(scaling), packed);
    joinSpectral(split, { floats, packed }, output);
  },
};

/** Packs spherical harmonics in the form that `spectralComplex` reads. */
export function encodeSpectral(
  field: PresentValues,
  options: PackingOptions & { readonly truncation: Truncation },
): Encoded {
  // A subset of the mean alone would be its own last row, whose weight is zero.
  const whole = options.truncation.j < 2;
  const quantised = quantiseSpectral(field, {
    ...options,
    whole,
    weightsLastRow: true,
    round: whole ? Math.fround : (value) => fromIbm(toIbm(value)),
    reference: ibmReference,
    maxBits: MAX_BITS,
  });
  const { floats, codes, subset, bitsPerValue } = quantised;
  const header = writeLayout(spectralComplexKeys, {
    ...quantised,
    section4Length: 0,
    dataFlag: FLAGS.spectral | FLAGS.complex,
    N: COMPLEX_OCTETS + 4 * floats.length + 1,
    P: Math.round(quantised.laplacianOperator * 1000),
    JS: subset.j,
    KS: subset.k,
    MS: subset.m,
  });
  const words = whole
    ? new Uint32Array(Float32Array.from(floats).buffer)
    : floats.map((x) => toIbm(x));
  const body = new BitWriter().writeAll(words, 32).writeAll(codes, bitsPerValue).finish();
  return { ...quantised, header, body, bits: 32 * floats.length + codes.length * bitsPerValue };
}
