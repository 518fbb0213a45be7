import { GribError } from "@grib/errors";
import type { Grid, PointGrid, RectilinearGrid, ReducedGrid } from "../grid";
import { healpixCorners } from "../grids/healpix";
import { gridPositions } from "../grids/positions";
import { gridSize } from "../grids/shape";
import { projection } from "../projections/from-crs";
import type { Pair } from "../projections/projection";
import { guessedCorners } from "./curvilinear";
import { cellRows, columnEdges, rowEdges } from "./edges";

/** The true positions of each cell's corners in turn, padded with NaN to `perCell`. */
export type Corners = NonNullable<PointGrid["corners"]>;

/** Gives the `[longitude, latitude]` of a cell's corners. It is quickest for cells in order. */
export type CornerFinder = (cell: number) => readonly Pair[];

/** Keeps the last few results, since neighbouring rows of cells share a line of corners. */
function recent<Value>(make: (key: number) => Value): (key: number) => Value {
  const kept = new Map<number, Value>();
  return (key) => {
    let value = kept.get(key);
    if (value === undefined) {
      if (kept.size > 15) kept.clear();
      kept.set(key, (value = make(key)));
    }
    return value;
  };
}

function rectilinearCorners(grid: RectilinearGrid): CornerFinder {
  const { inverse } = projection(grid.crs);
  const [xs, ys] = [columnEdges(grid), rowEdges(grid)];
  const lineAt = recent(() => new Map<number, Pair>());
  function corner(x: number, y: number): Pair {
    const line = lineAt(y);
    let position = line.get(x);
    if (!position) line.set(x, (position = inverse(x, y)));
    return position;
  }
  return (cell) => {
    const i = 2 * (cell % grid.x.length);
    const j = 2 * Math.floor(cell / grid.x.length);
    return [
      corner(xs[i], ys[j]),
      corner(xs[i + 1], ys[j]),
      corner(xs[i + 1], ys[j + 1]),
      corner(xs[i], ys[j + 1]),
    ];
  };
}

function reducedCorners(grid: ReducedGrid): CornerFinder {
  const { inverse } = projection(grid.crs);
  const rows = cellRows(grid);
  const edgesOf = recent((row) => rows[row].edges());
  let row = 0;
  return (cell) => {
    while (cell < rows[row].first) row--;
    while (cell >= rows[row].first + rows[row].count) row++;
    const { south, north, first } = rows[row];
    const west = edgesOf(row)[2 * (cell - first)];
    const east = edgesOf(row)[2 * (cell - first) + 1];
    return [inverse(west, south), inverse(east, south), inverse(east, north), inverse(west, north)];
  };
}

function pointCorners(grid: PointGrid): CornerFinder {
  const { corners, parent, shape } = grid;
  if (parent) {
    const find = cornerFinder(parent.grid);
    return (cell) => find(parent.cells[cell]);
  }
  if (corners) {
    const { perCell, longitudes, latitudes } = corners;
    return (cell) => {
      const found: Pair[] = [];
      for (let at = cell * perCell; at < (cell + 1) * perCell; at++) {
        if (Math.abs(latitudes[at]) <= 90.001) found.push([longitudes[at], latitudes[at]]);
      }
      return found;
    };
  }
  if (!hasCells(grid)) {
    throw new GribError(
      "not-found",
      "scattered points without bounds are not cells, and have no corners or areas",
    );
  }
  const lineAt = recent(guessedCorners(grid));
  return (cell) => {
    const [row, i] = [Math.floor(cell / shape[1]), cell % shape[1]];
    const [before, after] = [lineAt(row), lineAt(row + 1)];
    return [before[i], before[i + 1], after[i + 1], after[i]];
  };
}

/** Whether the cells of a grid have known corners, or corners that follow from their neighbours. */
export function hasCells(grid: Grid): boolean {
  if (grid.kind === "rectilinear") {
    return (grid.x.length > 1 || !!grid.xBounds) && (grid.y.length > 1 || !!grid.yBounds);
  }
  if (grid.kind !== "points") return grid.kind === "reduced" || grid.kind === "healpix";
  return !!(grid.corners ?? grid.parent) || (grid.shape[0] > 1 && grid.shape[1] > 1);
}

/** Makes the function that gives the corners of one cell. A corner off the Earth is NaN. */
export function cornerFinder(grid: Grid): CornerFinder {
  if (grid.kind === "rectilinear") return rectilinearCorners(grid);
  if (grid.kind === "reduced") return reducedCorners(grid);
  if (grid.kind === "healpix") return (cell) => healpixCorners(grid, cell);
  if (grid.kind === "points") return pointCorners(grid);
  // For an unstructured grid, this throws the error that names its grid file.
  if (grid.kind === "unstructured") gridPositions(grid);
  throw new GribError("mismatch", "spectral coefficients are not cells, and have no areas");
}

/**
 * The true positions of the corners of every cell, in order round it. Corners that a grid does not
 * state lie half way between its points.
 */
export function gridCorners(grid: Grid): Corners {
  if (grid.kind === "points" && grid.corners) return grid.corners;
  const find = cornerFinder(grid);
  const count = gridSize(grid);
  const longitudes = new Float64Array(4 * count);
  const latitudes = new Float64Array(4 * count);
  for (let cell = 0; cell < count; cell++) {
    find(cell).forEach(([longitude, latitude], corner) => {
      longitudes[4 * cell + corner] = longitude;
      latitudes[4 * cell + corner] = latitude;
    });
  }
  return { perCell: 4, latitudes, longitudes };
}
