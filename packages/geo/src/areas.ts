import { GribError } from "@grib/errors";
import { DEGREE } from "./angles";
import type { Geographic, RotatedPole } from "./crs";
import { DEFAULT_EARTH } from "./ellipsoid";
import type { Grid, RectilinearGrid, ReducedGrid } from "./grid";
import { findGaussianNumber, gaussianWeights, nearestGaussianRow } from "./grids/gaussian";
import { gridSize } from "./grids/shape";

/** The area from the equator up to a latitude, given by its sine, for one radian of longitude. */
type Zone = (sine: number) => number;

function zoneOf({ kind, ellipsoid = DEFAULT_EARTH }: Geographic | RotatedPole): Zone {
  const { semiMajorAxis: a, semiMinorAxis: b } = ellipsoid;
  const e = Math.sqrt(1 - (b / a) ** 2);
  if (!(e > 0)) return (sine) => a * a * sine;
  const zone: Zone = (sine) =>
    ((b * b) / 2) * (sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e);
  // Rotated rows are not parallels of the ellipsoid, so they lie on the sphere of equal area.
  return kind === "latitude_longitude" ? zone : (sine) => zone(1) * sine;
}

/** Two edges for each point: half way to its neighbours, and as far again at the ends. */
function halfWayEdges(points: Float64Array, what: string): Float64Array {
  const last = points.length - 1;
  if (last < 1) {
    throw new GribError(
      "not-found",
      `a single ${what} without bounds has no width, and so no area`,
    );
  }
  const edge = (i: number): number => {
    const inner = Math.min(Math.max(i, 1), last);
    return (
      (points[inner - 1] + points[inner]) / 2 + (i - inner) * (points[inner] - points[inner - 1])
    );
  };
  return new Float64Array(2 * points.length).map((_, at) => edge((at >> 1) + (at & 1)));
}

/** The sines of the edges of Gaussian rows, placed so that each row has its quadrature weight. */
function gaussianSines(latitudes: Float64Array, n: number): Float64Array {
  const sines = [1];
  for (const weight of gaussianWeights(n)) sines.push(sines[sines.length - 1] - weight);
  return new Float64Array(2 * latitudes.length).map(
    (_, at) => sines[nearestGaussianRow(n, latitudes[at >> 1]) + (at & 1)],
  );
}

/** Each row's area for one radian of longitude. */
function rowAreas(
  zone: Zone,
  latitudes: Float64Array,
  { bounds, gaussianNumber }: { bounds?: Float64Array; gaussianNumber?: number },
): Float64Array {
  const n = bounds ? undefined : (gaussianNumber ?? findGaussianNumber(latitudes));
  const sines = n
    ? gaussianSines(latitudes, n)
    : (bounds ?? halfWayEdges(latitudes, "latitude")).map((edge) =>
        Math.sin(Math.max(-90, Math.min(90, edge)) * DEGREE),
      );
  return latitudes.map((_, row) => Math.abs(zone(sines[2 * row]) - zone(sines[2 * row + 1])));
}

/** Each column's width in degrees. */
function columnWidths({ x, xBounds }: RectilinearGrid): Float64Array {
  const edges = xBounds ?? halfWayEdges(x, "longitude");
  const widths = x.map((centre, i) => {
    const [west, east] = [edges[2 * i], edges[2 * i + 1]].sort((a, b) => a - b);
    // Bounds such as 359 and 1 around 0 go the short way round.
    const wraps = east - west > 180 && east - west < 360 && (centre <= west || centre >= east);
    return wraps ? 360 - (east - west) : east - west;
  });
  const last = x.length - 1;
  // A grid from 0 to 360 holds one meridian twice, and each copy gets half of it.
  const total = widths.reduce((a, b) => a + b, 0);
  if (Math.abs(Math.abs(x[last] - x[0]) - 360) < 1e-3 && total > 360.001) {
    widths[0] -= (total - 360) / 2;
    widths[last] -= (total - 360) / 2;
  }
  return widths;
}

function angularAreas(grid: RectilinearGrid, zone: Zone): Float64Array {
  const widths = columnWidths(grid);
  const areas = new Float64Array(gridSize(grid));
  rowAreas(zone, grid.y, { bounds: grid.yBounds }).forEach((area, row) => {
    for (let i = 0; i < widths.length; i++)
      areas[row * widths.length + i] = area * widths[i] * DEGREE;
  });
  return areas;
}

function reducedAreas(grid: ReducedGrid): Float64Array {
  const latitudes = Float64Array.from(grid.rows, ({ latitude }) => latitude);
  const rows = rowAreas(zoneOf(grid.crs), latitudes, grid);
  const areas = new Float64Array(gridSize(grid));
  let at = 0;
  grid.rows.forEach(({ count, step }, row) => {
    areas.fill(rows[row] * Math.abs(step || 360) * DEGREE, at, (at += count));
  });
  return areas;
}

/**
 * The area of each cell in m², in the order of a field's values. Edges that the grid does not state
 * lie half way between points and stop at the poles; Gaussian rows have their quadrature weights.
 */
export function gridAreas(grid: Grid): Float64Array {
  if (grid.kind === "reduced") return reducedAreas(grid);
  if (grid.kind === "healpix") {
    const count = gridSize(grid);
    return new Float64Array(count).fill((4 * Math.PI * zoneOf(grid.crs)(1)) / count);
  }
  if (grid.kind === "spectral") {
    throw new GribError("mismatch", "spectral coefficients are not cells, and have no areas");
  }
  if (grid.kind === "rectilinear") {
    const { crs } = grid;
    if (crs.kind === "latitude_longitude" || crs.kind === "rotated_latitude_longitude") {
      return angularAreas(grid, zoneOf(crs));
    }
  }
  const kind = grid.kind === "rectilinear" ? grid.crs.kind : grid.kind;
  throw new GribError("unsupported", `the cell areas of a ${kind} grid are not known`);
}
