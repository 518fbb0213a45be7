import type { DenseInput, Scalar } from "../values";

/** An array of any rank as a list of its elements that are not the background: the COO form. */
export interface SparseArray<Values = DenseInput, Positions = ArrayLike<number>> {
  readonly shape: readonly number[];
  /** For each axis, the position of each value along it. */
  readonly positions: readonly Positions[];
  readonly values: Values;
  /** What all other elements are; `null` is missing. Default: 0, or for text, empty. */
  readonly background?: Scalar;
}

/** A matrix as its elements that are not the background, row by row: the CSR form. */
export interface CompressedRows<Values = DenseInput, Positions = ArrayLike<number>> extends Omit<
  SparseArray<Values>,
  "positions"
> {
  /** Where each row starts among the values, then their number: SciPy's `indptr`. */
  readonly rowStarts: Positions;
  /** The column of each value: SciPy's `indices`. */
  readonly columns: Positions;
}
