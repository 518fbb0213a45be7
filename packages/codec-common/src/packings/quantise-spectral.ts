import { GribError } from "@grib/errors";
import { linearOf } from "./linear";
import type { FieldValues, Truncation } from "./packing";
import { splitMissing } from "./present-values";
import type { PresentValues } from "./present-values";
import { quantise } from "./quantise";
import type { Quantised, QuantiseOptions } from "./quantise";
import { countCoefficients, joinSpectral, spectralParts, visit, weightsOf } from "./spectral";
import type { SpectralSplit } from "./spectral";

/** ECMWF's usual subset. */
const SUBSET = 20;

/** The slope at which the largest coefficients fall off, to three decimals, as edition 1 has it. */
function fitLaplacian(values: FieldValues, truncation: Truncation, subset: Truncation): number {
  const largest: number[] = [];
  visit({ truncation, subset }, (index, n, inSubset) => {
    if (!inSubset) largest[n] = Math.max(largest[n] ?? 0, Math.abs(values[index]));
  });
  const pairs = largest.flatMap((size, n) =>
    size > 0 ? [{ x: Math.log(n * (n + 1)), y: Math.log(size) }] : [],
  );
  const sum = (term: (pair: { x: number; y: number }) => number) =>
    pairs.reduce((total, pair) => total + term(pair), 0);
  const middle = sum(({ x }) => x) / pairs.length;
  const slope = sum(({ x, y }) => (x - middle) * y) / sum(({ x }) => (x - middle) ** 2);
  return pairs.length < 2 ? 0 : Math.round(Math.min(4, Math.max(0, -slope)) * 1000) / 1000;
}

/** How an edition stores spherical harmonics. */
export interface SpectralOptions extends QuantiseOptions {
  readonly truncation: Truncation;
  /** Keeps every coefficient as a float. */
  readonly whole: boolean;
  readonly weightsLastRow?: boolean;
  /** Rounds to the float in which the subset is stored. */
  readonly round: (value: number) => number;
}

/** Splits and scales spherical harmonics. The error is that of the coefficients as read back. */
export function quantiseSpectral(
  { values, bitmap }: PresentValues,
  options: SpectralOptions,
): Quantised & SpectralSplit & { readonly floats: Float64Array } {
  const { truncation, weightsLastRow, maxError = Infinity } = options;
  if (bitmap) throw new GribError("unrepresentable", "a spectral coefficient cannot be missing");
  const count = countCoefficients(truncation);
  if (count !== values.length) {
    const reason = `the truncation has ${count} values, not ${values.length}`;
    throw new GribError("inconsistent", reason);
  }
  const size = Math.max(0, Math.min(SUBSET, truncation.j - 1, truncation.k, truncation.m));
  const subset = options.whole ? truncation : { j: size, k: size, m: size };
  const laplacianOperator = fitLaplacian(values, truncation, subset);
  const split = { truncation, subset, laplacianOperator, weightsLastRow };
  const weights = weightsOf(split);
  const { floats, packed } = spectralParts(split, values.length);
  let kept = 0;
  visit(split, (index, n, inSubset) => {
    const weighted = !inSubset || (weightsLastRow && n === subset.k);
    const value = weighted ? values[index] * weights[n] : values[index];
    if (inSubset) floats[kept++] = options.round(value);
    else packed[index - kept] = value;
  });

  const allowed = options.maxError && options.maxError * (weights.at(size + 1) ?? 1);
  const quantised = quantise(splitMissing(packed), { ...options, maxError: allowed });
  const { reference, scale } = linearOf(quantised);
  const read = new Float64Array(values.length);
  const parts = { floats, packed: packed.map((_, i) => reference + scale * quantised.codes[i]) };
  joinSpectral(split, parts, read);
  const packingError = read.reduce((most, x, i) => Math.max(most, Math.abs(x - values[i])), 0);
  if (packingError > maxError || !Number.isFinite(packingError)) {
    const reason = `spectral packing would move a coefficient by ${packingError.toPrecision(3)}`;
    throw new GribError("unrepresentable", reason);
  }
  // Readers of spherical harmonics divide by the width, even where all the codes are zero.
  const bitsPerValue = quantised.bitsPerValue || (options.bits ?? 16);
  return { ...quantised, ...split, floats, bitsPerValue, packingError };
}
