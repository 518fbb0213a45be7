/** Passes one bit of a packet header: a writer is told it, and a reader ignores `bit`. */
export type HeaderBit = (bit: boolean) => boolean;

interface Level {
  readonly columns: number;
  /** For each node, the least of the numbers below it. Known to a writer only. */
  readonly values: Float64Array;
  /** What has been passed of each node: a lower bound, and whether that is its value. */
  readonly bounds: Uint32Array;
  readonly known: Uint8Array;
}

/** A grid of numbers, coded as a tree of their minima (annex B.10.2). */
export class TagTree {
  /** From the leaves to the root. */
  private readonly levels: Level[] = [];

  /** A writer gives the numbers, row by row. */
  constructor(
    private readonly grid: { readonly columns: number; readonly rows: number },
    numbers: readonly number[] = [],
  ) {
    for (let step = 1; step === 1 || step < 2 * Math.max(grid.columns, grid.rows); step *= 2) {
      const columns = Math.ceil(grid.columns / step);
      const size = columns * Math.ceil(grid.rows / step);
      const values = new Float64Array(size).fill(Infinity);
      this.levels.push({
        columns,
        values,
        bounds: new Uint32Array(size),
        known: new Uint8Array(size),
      });
    }
    numbers.forEach((number, leaf) => {
      this.levels.forEach(({ values }, level) => {
        const node = this.nodeOf(leaf, level);
        values[node] = Math.min(values[node], number);
      });
    });
  }

  private nodeOf(leaf: number, level: number): number {
    const [x, y] = [leaf % this.grid.columns, Math.floor(leaf / this.grid.columns)];
    return (y >> level) * this.levels[level].columns + (x >> level);
  }

  /** Passes a leaf's number if it is below `limit`, and gives it, or else `limit`. */
  code(leaf: number, limit: number, pass: HeaderBit): number {
    let bound = 0;
    for (let level = this.levels.length - 1; level >= 0; level--) {
      const { values, bounds, known } = this.levels[level];
      const node = this.nodeOf(leaf, level);
      bound = Math.max(bound, bounds[node]);
      while (bound < limit && !known[node]) {
        if (pass(bound >= values[node])) known[node] = 1;
        else bound++;
      }
      bounds[node] = bound;
    }
    return Math.min(bound, limit);
  }
}
