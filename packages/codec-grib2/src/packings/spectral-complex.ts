import type { FieldValues } from "@grib/codec-common";
import { BitWriter, linearOf, unpackIeee, unpackSimple } from "@grib/codec-common/internal";
import type { PresentValues } from "@grib/codec-common/internal/encoding";
import {
  joinSpectral,
  quantiseSpectral,
  requireTruncation,
  spectralParts,
} from "@grib/codec-common/internal/spectral";
import { floatWidth, writeFloats } from "./ieee";
import type { Encoded, PackedField, PackRequest } from "./packing";
import type { SpectralKeys } from "./spectral-keys";

/** Decodes data template 7.51. */
export function decode(
  keys: SpectralKeys,
  data: Uint8Array,
  output: FieldValues,
  field: PackedField,
): void {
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
}

/** Encodes data template 7.51. */
export function encode(
  field: PresentValues,
  request: PackRequest & { readonly maxBits: number },
): Encoded<SpectralKeys> {
  const whole = request.packing === "ieee";
  const width = whole && (request.bits ?? 32) > 32 ? 64 : 32;
  const quantised = quantiseSpectral(field, {
    ...request,
    truncation: requireTruncation(request.truncation),
    whole,
    round: width === 32 ? Math.fround : (value) => value,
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
}
