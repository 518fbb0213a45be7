import type { Grid, SpectralGrid } from "../grid";

/** For each order up to M, the degrees run from the order to the lesser of J + order and K. */
function coefficients({ j, k, m }: SpectralGrid): number {
  const orders = Math.min(m, k) + 1;
  const full = Math.min(orders, Math.max(0, k - j + 1));
  const cut = orders - full;
  return full * (j + 1) + cut * (k + 1) - (cut * (full + orders - 1)) / 2;
}

/** The shape of one field: `[rows, columns]`, or `[count]` for a grid along one axis. */
export function gridShape(grid: Grid): number[] {
  switch (grid.kind) {
    case "rectilinear":
      return [grid.y.length, grid.x.length];
    case "reduced":
      return [grid.rows.reduce((sum, row) => sum + row.count, 0)];
    case "healpix":
      return [12 * grid.nside ** 2];
    case "unstructured":
      return [grid.count];
    case "spectral":
      return [2 * coefficients(grid)];
    case "points":
      return [...grid.shape];
  }
}

/** The number of values in one field. */
export function gridSize(grid: Grid): number {
  return gridShape(grid).reduce((product, length) => product * length, 1);
}
