import { GribError } from "@grib/errors";
import type { Grid } from "@grib/geo";
import type { SparseMatrix } from "@grib/kernels/weights";

/** How the values of one field make those of another. It is plain data, and can go to a worker. */
export interface SparseWeights {
  readonly sourceShape: readonly number[];
  readonly targetShape: readonly number[];
  /**
   * One matrix from the whole source to the whole target, or one for each axis. A row adds up to
   * the part of its target that the source covers: 1 as a rule, and 0 outside.
   */
  readonly factors: readonly SparseMatrix[];
  /** A further term: `means` makes the value at each pole, and `shares` hands those to targets. */
  readonly poles?: { readonly means: SparseMatrix; readonly shares: SparseMatrix };
  readonly slopes?: Slopes;
}

/** The term that makes conservative weights of second order. */
export interface Slopes {
  /** The source, on which the slopes of each field are taken, for each radian. */
  readonly grid: Grid;
  /** The weights of the eastward slopes, and of the northward ones. */
  readonly matrices: readonly SparseMatrix[];
}

/** About 3 GB of weights. */
const MOST_ENTRIES = 2 ** 28;

/** Refuses a number of weights that is past the limit. */
export function checkEntries(count: number): void {
  if (count <= MOST_ENTRIES) return;
  const reason = `${count} weights would be past the limit of ${MOST_ENTRIES}`;
  throw new GribError("limit", `${reason}; use a coarser target, or a part of the grid`);
}

/** Collects the entries of a sparse matrix, in any order. */
export class MatrixBuilder {
  private readonly shape: { rows: number; columns: number };
  private places = new Uint32Array(128);
  private values = new Float64Array(64);
  private count = 0;

  constructor(rows: number, columns: number) {
    this.shape = { rows, columns };
  }

  /** Adds an entry, unless its weight is 0. */
  add(row: number, column: number, weight: number): void {
    if (weight === 0) return;
    if (this.count === this.values.length) this.grow();
    this.places[2 * this.count] = row;
    this.places[2 * this.count + 1] = column;
    this.values[this.count++] = weight;
  }

  /** The matrix. Each row keeps its entries in the order in which they came. */
  finish(): SparseMatrix {
    const { places, values, count } = this;
    const { rows, columns } = this.shape;
    const starts = new Uint32Array(rows + 1);
    for (let entry = 0; entry < count; entry++) starts[places[2 * entry] + 1]++;
    for (let row = 0; row < rows; row++) starts[row + 1] += starts[row];
    const next = starts.slice();
    const indices = new Uint32Array(count);
    const weights = new Float64Array(count);
    for (let entry = 0; entry < count; entry++) {
      const at = next[places[2 * entry]]++;
      indices[at] = places[2 * entry + 1];
      weights[at] = values[entry];
    }
    return { columns, starts, indices, weights };
  }

  private grow(): void {
    checkEntries(this.count + 1);
    const { places, values } = this;
    this.places = new Uint32Array(2 * places.length);
    this.places.set(places);
    this.values = new Float64Array(2 * values.length);
    this.values.set(values);
  }
}

/** The number of rows. */
export function rowCount({ starts }: SparseMatrix): number {
  return starts.length - 1;
}

/** Calls `visit` with each entry of a row. */
export function forEntries(
  { starts, indices, weights }: SparseMatrix,
  row: number,
  visit: (column: number, weight: number) => void,
): void {
  for (let at = starts[row]; at < starts[row + 1]; at++) visit(indices[at], weights[at]);
}

/** The same matrix with only some rows filled. */
export function keepRows(matrix: SparseMatrix, keeps: (row: number) => boolean): SparseMatrix {
  const kept = new MatrixBuilder(rowCount(matrix), matrix.columns);
  for (let row = 0; row < rowCount(matrix); row++) {
    if (keeps(row)) forEntries(matrix, row, (column, weight) => kept.add(row, column, weight));
  }
  return kept.finish();
}

/** Whether any target takes anything from the source. */
export function touchesSource({ factors, poles }: SparseWeights): boolean {
  return poles !== undefined || factors.every(({ indices }) => indices.length > 0);
}

/** What the operation that applies weights needs to know. */
export interface WeightsParameters {
  readonly weights: SparseWeights;
  readonly minValid: number;
}
