import { GribError } from "@grib/errors";
import type { FieldValues, Truncation } from "./packing";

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
export function visit(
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

/** What each total wave number is multiplied by. */
export function weightsOf({ truncation, laplacianOperator }: SpectralSplit): Float64Array {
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
