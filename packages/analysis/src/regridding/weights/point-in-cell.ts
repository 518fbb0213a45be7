import { gridPositions, gridShape, gridSize, healpixPixel, projection } from "@grib/geo";
import type { Grid, RectilinearGrid, ReducedGrid } from "@grib/geo";
import {
  cellRows,
  columnEdges,
  isAngular,
  outlineFinder,
  polygonContains,
  rowEdges,
  toVector,
} from "@grib/geo/internal";
import { periodOfX } from "./axis";
import { requireCells, wholeOf } from "./conservative";
import { polygonTree } from "./scattered";
import { Intervals } from "./separable";
import { MatrixBuilder } from "./sparse";
import type { SparseWeights } from "./sparse";

/** The number of the cell that holds a true position, or -1. */
type Locate = (longitude: number, latitude: number) => number;

/** A point this close to an edge is on it: in degrees, and in metres. */
const ON_EDGE = { angular: 1e-9, projected: 1e-4 };

/** The cell that holds a value. One on an edge belongs to the greater side, if there is one. */
function cellAt(cells: Intervals, value: number, near: number): number {
  let found = -1;
  if (!Number.isFinite(value)) return found;
  cells.overlaps(value + near, value + 2 * near, (cell) => (found = cell));
  if (found < 0) cells.overlaps(value - 2 * near, value - near, (cell) => (found = cell));
  return found;
}

function inRectilinear(grid: RectilinearGrid): Locate {
  const { forward } = projection(grid.crs);
  const near = isAngular(grid.crs) ? ON_EDGE.angular : ON_EDGE.projected;
  const columns = new Intervals(columnEdges(grid), periodOfX(grid.crs));
  const rows = new Intervals(rowEdges(grid));
  return (longitude, latitude) => {
    const [x, y] = forward(longitude, latitude);
    const [column, row] = [cellAt(columns, x, near), cellAt(rows, y, near)];
    return column < 0 || row < 0 ? -1 : row * grid.x.length + column;
  };
}

function inReduced(grid: ReducedGrid): Locate {
  const { forward } = projection(grid.crs);
  const rows = cellRows(grid).filter(({ count }) => count > 0);
  const bands = new Intervals(
    Float64Array.from(rows.flatMap(({ south, north }) => [south, north])),
  );
  const columns: Intervals[] = [];
  return (longitude, latitude) => {
    const [x, y] = forward(longitude, latitude);
    const row = cellAt(bands, y, ON_EDGE.angular);
    if (row < 0) return -1;
    columns[row] ??= new Intervals(rows[row].edges(), 360);
    const column = cellAt(columns[row], x, ON_EDGE.angular);
    return column < 0 ? -1 : rows[row].first + column;
  };
}

function inPolygons(grid: Grid): Locate {
  const outline = outlineFinder(grid);
  const tree = polygonTree(gridSize(grid), outline);
  return (longitude, latitude) => {
    const point = toVector(longitude, latitude);
    let found = -1;
    tree.some([...point, ...point], (cell) => {
      if (polygonContains(outline(cell), point)) found = cell;
      return found >= 0;
    });
    return found;
  };
}

function locatorOf(grid: Grid): Locate {
  if (grid.kind === "rectilinear") return inRectilinear(grid);
  if (grid.kind === "reduced") return inReduced(grid);
  if (grid.kind !== "healpix") return inPolygons(grid);
  return (longitude, latitude) => healpixPixel(grid, longitude, latitude);
}

/** For each target cell, equal weights for the source's points that lie in it. */
export function pointInCellWeights(source: Grid, target: Grid): SparseWeights {
  requireCells("point-in-cell", { target });
  const [whole, rowOf] = wholeOf(target);
  const locate = locatorOf(whole);
  const { longitudes, latitudes } = gridPositions(source);
  const counts = new Uint32Array(gridSize(target));
  const rows = Int32Array.from(latitudes, (latitude, point) => {
    const isPlace = Math.abs(latitude) <= 90 && Number.isFinite(longitudes[point]);
    const row = isPlace ? (rowOf(locate(longitudes[point], latitude)) ?? -1) : -1;
    if (row >= 0) counts[row]++;
    return row;
  });
  const matrix = new MatrixBuilder(counts.length, rows.length);
  rows.forEach((row, point) => {
    if (row >= 0) matrix.add(row, point, 1 / counts[row]);
  });
  return {
    sourceShape: gridShape(source),
    targetShape: gridShape(target),
    factors: [matrix.finish()],
  };
}
