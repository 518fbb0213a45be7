/** Decoded values, NaN where missing. */
export type Floats = Float32Array | Float64Array;

/** What a term is taken of. */
export interface Operand {
  /** The second variable, in place of the values. */
  readonly other?: boolean;
  /** The number of an earlier `first` term, whose result is subtracted. */
  readonly less?: number;
}

/**
 * A number that is kept for each point, and updated by each valid sample whose weight w is not 0:
 *
 * - `weight`: Σw; `sum`: Σwx; `product`: Σwxy; `magnitude`: Σw|x|
 * - `within`: Σw where `range[0]` ≤ value ≤ `range[1]`
 * - `minimum`, `maximum`: the extreme value; `first`: the first x
 */
export interface Term {
  readonly fold:
    "weight" | "sum" | "product" | "magnitude" | "within" | "minimum" | "maximum" | "first";
  /** w is the sample's weight to this power. Default: 1. */
  readonly power?: 0 | 1 | 2;
  /** Default: the value. */
  readonly x?: Operand;
  readonly y?: Operand;
  readonly range?: readonly [number, number];
}

/**
 * Samples `from` up to `to`. Sample `s` at point `p` is at
 * `origin + indices[s] × sampleStride + p × pointStride`, and one of the strides is 1.
 */
export interface SampleBlock {
  readonly values: Floats;
  /** The second variable, laid out like `values`, which is NaN wherever this is. */
  readonly others?: Floats;
  /** The second variable by index, where it is the same at every point. */
  readonly positions?: ArrayLike<number>;
  /** Laid out like `values`. They multiply `weights`. */
  readonly pointWeights?: Floats;
  /** Ascending. */
  readonly indices: Float64Array;
  readonly weights: Float64Array;
  readonly from: number;
  readonly to: number;
  readonly origin: number;
  readonly sampleStride: number;
  readonly pointStride: number;
  readonly points: number;
  /** The place of the block's first point among the results. */
  readonly first: number;
}

/** A term's result before any sample. */
export function emptyTerm({ fold }: Term): number {
  if (fold === "first") return NaN;
  return fold === "minimum" ? Infinity : fold === "maximum" ? -Infinity : 0;
}
