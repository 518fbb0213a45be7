import { GribError } from "@grib/errors";
import { DEGREE } from "../angles";
import type { RectilinearGrid, ReducedGrid } from "../grid";
import { findGaussianNumber, gaussianWeights, nearestGaussianRow } from "../grids/gaussian";
import { isAngular } from "../projections/from-crs";

/** Two edges for each point: half way to its neighbours, and as far again at the ends. */
function halfWayEdges(points: Float64Array, what: string): Float64Array {
  const last = points.length - 1;
  if (last < 1) {
    const reason = `a single ${what} without bounds has no width, and so no area`;
    throw new GribError("not-found", reason);
  }
  const edge = (i: number): number => {
    const inner = Math.min(Math.max(i, 1), last);
    const step = points[inner] - points[inner - 1];
    return (points[inner - 1] + points[inner]) / 2 + (i - inner) * step;
  };
  return new Float64Array(2 * points.length).map((_, at) => edge((at >> 1) + (at & 1)));
}

function lesserFirst(edges: Float64Array): Float64Array {
  return edges.map((edge, at) => (at & 1 ? Math.max : Math.min)(edge, edges[at ^ 1]));
}

/** The edges of Gaussian rows, placed so that each row's area is its quadrature weight. */
function gaussianEdges(latitudes: Float64Array, n: number): Float64Array {
  const weights = gaussianWeights(n);
  const edges = new Float64Array(2 * n + 1);
  for (let row = 0, cap = 0; row < n; cap += weights[row++]) {
    edges[row] = 90 - (2 * Math.asin(Math.sqrt(cap / 2))) / DEGREE;
    edges[2 * n - row] = -edges[row];
  }
  return new Float64Array(2 * latitudes.length).map(
    (_, at) => edges[nearestGaussianRow(n, latitudes[at >> 1]) + 1 - (at & 1)],
  );
}

/**
 * The lesser and the greater edge of each row, in the grid's own coordinates. Edges that the grid
 * does not state lie half way between rows and stop at the poles.
 */
export function rowEdges(grid: RectilinearGrid | ReducedGrid): Float64Array {
  const isReduced = grid.kind === "reduced";
  const y = isReduced ? Float64Array.from(grid.rows, ({ latitude }) => latitude) : grid.y;
  const bounds = isReduced ? undefined : grid.yBounds;
  if (!isAngular(grid.crs)) return lesserFirst(bounds ?? halfWayEdges(y, "row"));
  const stated = isReduced ? grid.gaussianNumber : undefined;
  const n = bounds ? undefined : (stated ?? findGaussianNumber(y));
  if (n) return gaussianEdges(y, n);
  const edges = lesserFirst(bounds ?? halfWayEdges(y, "latitude"));
  return edges.map((edge) => Math.max(-90, Math.min(90, edge)));
}

/** The lesser and the greater edge of each column, in the grid's own coordinates. */
export function columnEdges({ crs, x, xBounds }: RectilinearGrid): Float64Array {
  const edges = lesserFirst(xBounds ?? halfWayEdges(x, isAngular(crs) ? "longitude" : "column"));
  if (!isAngular(crs)) return edges;
  let total = 0;
  x.forEach((centre, i) => {
    const [west, east] = [edges[2 * i], edges[2 * i + 1]];
    // Bounds such as 359 and 1 around 0 go the short way round.
    if (east - west > 180 && east - west < 360) {
      if (centre <= west) edges.set([east - 360, west], 2 * i);
      else if (centre >= east) edges.set([east, west + 360], 2 * i);
    }
    total += edges[2 * i + 1] - edges[2 * i];
  });
  const last = x.length - 1;
  // A grid from 0 to 360 holds one meridian twice, and each copy gets half of it. Longitudes that
  // were rounded when stored leave a sliver at the seam, which is closed in the same way.
  const repeats = Math.abs(Math.abs(x[last] - x[0]) - 360) < 1e-3 && total > 360;
  if (repeats || (!xBounds && Math.abs(total - 360) < 3.6 / x.length)) {
    const [first, final] = x[0] < x[last] ? [0, last] : [last, 0];
    edges[2 * first] += (total - 360) / 2;
    edges[2 * final + 1] -= (total - 360) / 2;
  }
  return edges;
}

/** A row of cells that parallels and meridians bound, in degrees of the grid's own system. */
export interface CellRow {
  readonly south: number;
  readonly north: number;
  /** The number of its first cell in the grid. */
  readonly first: number;
  readonly count: number;
  /** The western and eastern edge of each cell. Rows may share the array. */
  edges(): Float64Array;
}

/** The rows of a reduced grid, or of a rectilinear one in degrees. */
export function cellRows(grid: RectilinearGrid | ReducedGrid): CellRow[] {
  const limits = rowEdges(grid);
  const band = (row: number) => ({ south: limits[2 * row], north: limits[2 * row + 1] });
  if (grid.kind === "rectilinear") {
    const columns = columnEdges(grid);
    const count = grid.x.length;
    const edges = (): Float64Array => columns;
    return Array.from(grid.y, (_, row) => ({ ...band(row), first: row * count, count, edges }));
  }
  let next = 0;
  return grid.rows.map(({ firstLongitude, step, count }, row) => {
    const half = Math.abs(step || 360) / 2;
    const edges = (): Float64Array =>
      new Float64Array(2 * count).map(
        (_, at) => firstLongitude + (at >> 1) * step + (at & 1 ? half : -half),
      );
    next += count;
    return { ...band(row), first: next - count, count, edges };
  });
}
