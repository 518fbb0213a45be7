import { DEGREE } from "./angles";
import { cornerFinder } from "./cells/corners";
import { cellRows } from "./cells/edges";
import type { Crs } from "./crs";
import { DEFAULT_EARTH } from "./ellipsoid";
import type { Grid, RectilinearGrid, ReducedGrid } from "./grid";
import { gridSize } from "./grids/shape";
import { isAngular } from "./projections/from-crs";
import { polygonArea, toVector } from "./sphere/polygon";

/** The area from the equator up to a latitude, given by its sine, for one radian of longitude. */
type Zone = (sine: number) => number;

function zoneOf({ kind, ellipsoid = DEFAULT_EARTH }: Crs): Zone {
  const { semiMajorAxis: a, semiMinorAxis: b } = ellipsoid;
  const e = Math.sqrt(1 - (b / a) ** 2);
  if (!(e > 0)) return (sine) => a * a * sine;
  const zone: Zone = (sine) =>
    ((b * b) / 2) * (sine / (1 - (e * sine) ** 2) + Math.atanh(e * sine) / e);
  // Rotated rows are not parallels of the ellipsoid, so they lie on the sphere of equal area.
  return kind === "rotated_latitude_longitude" ? (sine) => zone(1) * sine : zone;
}

function rowAreas(grid: RectilinearGrid | ReducedGrid): Float64Array {
  const zone = zoneOf(grid.crs);
  const areas = new Float64Array(gridSize(grid));
  for (const row of cellRows(grid)) {
    const band = zone(Math.sin(row.north * DEGREE)) - zone(Math.sin(row.south * DEGREE));
    const edges = row.edges();
    for (let i = 0; i < row.count; i++) {
      areas[row.first + i] = band * (edges[2 * i + 1] - edges[2 * i]) * DEGREE;
    }
  }
  return areas;
}

function polygonAreas(grid: Grid): Float64Array {
  const corners = cornerFinder(grid);
  const crs: Crs = "crs" in grid ? grid.crs : { kind: "latitude_longitude" };
  const zone = zoneOf(crs);
  const radiusSquared = zone(1);
  const isSphere = crs.ellipsoid?.semiMajorAxis === crs.ellipsoid?.semiMinorAxis;
  // Authalic latitudes carry an ellipsoid to the sphere of equal area.
  const onSphere = (latitude: number): number =>
    isSphere ? latitude : Math.asin(zone(Math.sin(latitude * DEGREE)) / radiusSquared) / DEGREE;
  return new Float64Array(gridSize(grid)).map((_, cell) => {
    const polygon = corners(cell).map((corner) => toVector(corner[0], onSphere(corner[1])));
    return Math.abs(polygonArea(polygon)) * radiusSquared || 0;
  });
}

/**
 * The area of each cell in m², in the order of a field's values. Edges that the grid does not state
 * lie half way between points and stop at the poles; Gaussian rows have their quadrature weights.
 * Projected, curvilinear and mesh cells have great circles for edges. A cell with a corner off the
 * Earth has area 0.
 */
export function gridAreas(grid: Grid): Float64Array {
  if (grid.kind === "reduced" || (grid.kind === "rectilinear" && isAngular(grid.crs))) {
    return rowAreas(grid);
  }
  if (grid.kind === "healpix") {
    const count = gridSize(grid);
    return new Float64Array(count).fill((4 * Math.PI * zoneOf(grid.crs)(1)) / count);
  }
  if (grid.kind === "points" && grid.parent) {
    const areas = gridAreas(grid.parent.grid);
    return grid.parent.cells.map((cell) => areas[cell]);
  }
  return polygonAreas(grid);
}
