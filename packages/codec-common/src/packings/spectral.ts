import { GribError } from "@grib/errors";
import { splitMissing } from "./bitmap";
import type { PresentValues } from "./bitmap";
import { linearOf } from "./linear";
import type { FieldValues, Truncation } from "./packing";
import { quantise } from "./quantise";
import type { Quantised, QuantiseOptions } from "./quantise";

/**
 * Complex packing of spherical harmonics: the large scales are kept as floats, and the rest are
 * multiplied by (n(n + 1))^P, which evens out their sizes, and packed.
 */
export interface SpectralSplit {
  readonly truncation: Truncation;
  /** The coefficients that are kept as floats. */
  readonly subset: Truncation;
  /** P. */
  readonly laplacianOperator: number;
  /** In edition 1, ECMWF's software multiplies the subset's highest wave number too. */
  readonly weightsLastRow?: boolean;
}

/** The two parts of a field, each in stored order. */
export interface SpectralParts {
  readonly floats: Float64Array;
  readonly packed: Float64Array;
}

/** ECMWF's usual subset. */
const SUBSET = 20;

function highestWave({ j, k, m }: Truncation, order: number): number {
  return order > m ? -1 : Math.min(j + order, k);
}

/** The numbers in a truncation: a real and an imaginary part for each coefficient. */
export function countCoefficients(truncation: Truncation): number {
  let count = 0;
  for (let m = 0; m <= Math.min(truncation.m, truncation.k); m++) {
    count += 2 * (highestWave(truncation, m) - m + 1);
  }
  return count;
}

/** Visits each real and imaginary part in stored order, with its total wave number. */
function visit(
  { truncation, subset }: Pick<SpectralSplit, "truncation" | "subset">,
  visitor: (index: number, n: number, inSubset: boolean) => void,
): void {
  let index = 0;
  for (let m = 0; m <= Math.min(truncation.m, truncation.k); m++) {
    const lastInSubset = highestWave(subset, m);
    for (let n = m; n <= highestWave(truncation, m); n++) {
      visitor(index++, n, n <= lastInSubset);
      visitor(index++, n, n <= lastInSubset);
    }
  }
}

function weightsOf({ truncation, laplacianOperator }: SpectralSplit): Float64Array {
  const length = Math.min(truncation.k, truncation.j + truncation.m) + 1;
  return Float64Array.from({ length }, (_, n) => (n * (n + 1) || 1) ** laplacianOperator);
}

/** Room for both parts of a field of `count` numbers. Throws unless the truncations fit it. */
export function spectralParts(
  { truncation, subset }: Pick<SpectralSplit, "truncation" | "subset">,
  count: number,
): SpectralParts {
  const name = ({ j, k, m }: Truncation) => `J=${j}, K=${k}, M=${m}`;
  if (Math.min(truncation.m, truncation.k) > count || countCoefficients(truncation) !== count) {
    const reason = `${count} values are not the coefficients of truncation ${name(truncation)}`;
    throw new GribError("damaged", reason);
  }
  if (subset.j > truncation.j || subset.k > truncation.k || subset.m > truncation.m) {
    throw new GribError("damaged", `subset ${name(subset)} exceeds truncation ${name(truncation)}`);
  }
  const floats = new Float64Array(countCoefficients(subset));
  return { floats, packed: new Float64Array(count - floats.length) };
}

/** The truncation of a field in a spectral packing, which must have one. */
export function requireTruncation(truncation: Truncation | undefined): Truncation {
  if (truncation) return truncation;
  throw new GribError("damaged", "the values are packed as spherical harmonics, but not the grid");
}

/** Puts the two parts of a field together. */
export function joinSpectral(
  split: SpectralSplit,
  parts: SpectralParts,
  output: FieldValues,
): void {
  const weights = weightsOf(split);
  if (!weights.every((weight) => weight > 0 && weight < Infinity)) {
    throw new GribError(
      "damaged",
      `the Laplacian operator ${split.laplacianOperator} is too large`,
    );
  }
  const zonal = 2 * (highestWave(split.truncation, 0) + 1);
  let floats = 0;
  let packed = 0;
  visit(split, (index, n, inSubset) => {
    const value = inSubset ? parts.floats[floats++] : parts.packed[packed++];
    const weighted = !inSubset || (split.weightsLastRow && n === split.subset.k);
    // The coefficients with m = 0 are real: what is packed for the other part is rounding error.
    const isZero = !inSubset && index < zonal && index % 2 === 1;
    output[index] = isZero ? 0 : weighted ? value / weights[n] : value;
  });
}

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
