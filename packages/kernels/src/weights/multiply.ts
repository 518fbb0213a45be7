import { floatWorkspace, FOLDS, TARGET, TILE } from "../floats/fold";
import { foldPlainly } from "../floats/fallback";

/** A matrix by compressed rows: row `r` has the entries from `starts[r]` up to `starts[r + 1]`. */
export interface SparseMatrix {
  /** The number of columns: the length of the vectors that it multiplies. */
  readonly columns: number;
  readonly starts: Uint32Array;
  /** The column of each entry. */
  readonly indices: Uint32Array;
  readonly weights: Float64Array;
}

/** A product along the middle axis of values shaped `[any, matrix.columns, inner]`. */
export interface AxisProduct {
  readonly matrix: SparseMatrix;
  readonly inner: number;
  /** `sum` adds weight × value, and `weight` the weight alone, of each value that is not NaN. */
  readonly fold: "sum" | "weight";
}

type Values = Float32Array | Float64Array;

/** Shorter lines are not worth a call to the kernel. */
const SHORTEST_LINE = 32;

function gather(
  values: Values,
  { matrix, inner, fold }: AxisProduct,
  target: Float64Array,
): boolean {
  const { starts, indices, weights } = matrix;
  const isSum = fold === "sum";
  let complete = true;
  let out = 0;
  for (let base = 0; out < target.length; base += matrix.columns * inner) {
    for (let row = 0; row < starts.length - 1; row++) {
      const stop = starts[row + 1];
      for (let at = base; at < base + inner; at++) {
        let sum = 0;
        for (let entry = starts[row]; entry < stop; entry++) {
          const value = values[at + indices[entry] * inner];
          if (Number.isNaN(value)) complete = false;
          else sum += isSum ? weights[entry] * value : weights[entry];
        }
        target[out++] = sum;
      }
    }
  }
  return complete;
}

/**
 * The sums for lines of one value, if nothing is missing. Four vectors go through the matrix at a
 * time, so that their additions overlap.
 */
function gatherComplete(values: Values, matrix: SparseMatrix, target: Float64Array): boolean {
  const { columns, starts, indices, weights } = matrix;
  const rows = starts.length - 1;
  const vectors = target.length / rows;
  let check = 0;
  let vector = 0;
  for (; vector + 4 <= vectors && !Number.isNaN(check); vector += 4) {
    for (let row = 0, entry = 0, out = vector * rows; row < rows; row++, out++) {
      let a = 0;
      let b = 0;
      let c = 0;
      let d = 0;
      for (const stop = starts[row + 1]; entry < stop; entry++) {
        const weight = weights[entry];
        const at = vector * columns + indices[entry];
        a += weight * values[at];
        b += weight * values[at + columns];
        c += weight * values[at + 2 * columns];
        d += weight * values[at + 3 * columns];
      }
      target[out] = a;
      target[out + rows] = b;
      target[out + 2 * rows] = c;
      target[out + 3 * rows] = d;
      check += a + b + c + d;
    }
  }
  if (Number.isNaN(check)) return false;
  const rest = { matrix, inner: 1, fold: "sum" } as const;
  return gather(values.subarray(vector * columns), rest, target.subarray(vector * rows));
}

/** Adds up the lines that one row of the matrix names, with SIMD where there is any. */
function addLines(
  values: Values,
  product: AxisProduct,
  row: number,
  target: Float64Array,
): boolean {
  const {
    matrix: { starts, indices, weights },
    inner,
    fold,
  } = product;
  const workspace = floatWorkspace();
  const size = values.BYTES_PER_ELEMENT;
  let complete = true;
  for (let done = 0; done < inner; done += TILE) {
    const count = Math.min(TILE, inner - done);
    const padded = (count + 3) & ~3;
    const source = (size === 4 ? workspace?.float32 : workspace?.float64)?.fill(0, count, padded);
    const results = (workspace?.results ?? target.subarray(done)).subarray(0, count).fill(0);
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
      const first = indices[entry] * inner + done;
      const line = values.subarray(first, first + count);
      const weight = weights[entry];
      source?.set(line);
      const lacks = workspace
        ? workspace.kernel.foldFloats(FOLDS.indexOf(fold), size, 0, padded, TARGET, weight)
        : !foldPlainly(line, { fold, weight }, results);
      if (lacks) complete = false;
    }
    if (workspace) target.set(results, done);
  }
  return complete;
}

/**
 * Multiplies along one axis by a sparse matrix, in float64, and fills `target`, shaped
 * `[any, rows, inner]`. NaN is skipped. Returns whether every value that it used was valid.
 */
export function multiplyAxis(values: Values, product: AxisProduct, target: Float64Array): boolean {
  const { matrix, inner } = product;
  const areMany = inner === 1 && product.fold === "sum" && values.length >= 4 * matrix.columns;
  if (areMany && gatherComplete(values, matrix, target)) return true;
  if (inner < SHORTEST_LINE) return gather(values, product, target);
  const rows = matrix.starts.length - 1;
  let complete = true;
  for (let line = 0; line * inner < target.length; line++) {
    const block = values.subarray(Math.floor(line / rows) * matrix.columns * inner);
    if (!addLines(block, product, line % rows, target.subarray(line * inner))) complete = false;
  }
  return complete;
}
