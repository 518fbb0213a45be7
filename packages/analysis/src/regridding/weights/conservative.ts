import { GribError, option } from "@grib/errors";
import { gridShape, gridSize, sameCrs } from "@grib/geo";
import type { Grid, RectilinearGrid, ReducedGrid } from "@grib/geo";
import {
  boxAround,
  cellRows,
  DEGREE,
  graticuleOverlap,
  hasCells,
  isAngular,
  outlineFinder,
  overlapWith,
  polygonArea,
  polygonExtent,
} from "@grib/geo/internal";
import type { CellRow } from "@grib/geo/internal";
import { polygonTree } from "./scattered";
import { Intervals, SLIVER } from "./separable";
import { MatrixBuilder } from "./sparse";
import type { SparseWeights } from "./sparse";

/** A grid whose cells are bounded by the parallels and meridians of its own system. */
export type Graticule = RectilinearGrid | ReducedGrid;

interface Cell {
  readonly number: number;
  /** On the unit sphere. */
  readonly area: number;
}

/** Takes a cell of each grid, and the area that they share. */
type Overlap = (first: Cell, second: Cell, area: number) => void;

/** Whether a grid is one of those. */
export function isGraticule(grid: Grid): grid is Graticule {
  return grid.kind === "reduced" || (grid.kind === "rectilinear" && isAngular(grid.crs));
}

const sine = (degrees: number): number => Math.sin(degrees * DEGREE);

function cellOf(row: CellRow, edges: Float64Array, at: number): Cell {
  const width = (edges[2 * at + 1] - edges[2 * at]) * DEGREE;
  return { number: row.first + at, area: (sine(row.north) - sine(row.south)) * width };
}

/** The rows of a graticule, with their bands in sines of latitude and their columns on demand. */
function searchable(grid: Graticule) {
  const rows = cellRows(grid).filter(({ count }) => count > 0);
  const bands = new Intervals(
    Float64Array.from(rows.flatMap(({ south, north }) => [sine(south), sine(north)])),
  );
  const known: Intervals[] = [];
  const columns = (row: number): Intervals =>
    (known[grid.kind === "reduced" ? row : 0] ??= new Intervals(rows[row].edges(), 360));
  return { rows, bands, columns };
}

function rowsWithRows(first: Graticule, second: Graticule, take: Overlap): void {
  const { rows, bands, columns } = searchable(second);
  for (const row of cellRows(first)) {
    const edges = row.edges();
    bands.overlaps(sine(row.south), sine(row.north), (other, height) => {
      const cells = columns(other);
      for (let at = 0; at < row.count; at++) {
        const cell = cellOf(row, edges, at);
        cells.overlaps(edges[2 * at], edges[2 * at + 1], (column, width) =>
          take(cell, cellOf(rows[other], cells.edges, column), height * width * DEGREE),
        );
      }
    });
  }
}

function polygonsWithRows(first: Grid, second: Graticule, take: Overlap): void {
  const { rows, bands, columns } = searchable(second);
  const outline = outlineFinder(first, second.crs);
  for (let number = 0, count = gridSize(first); number < count; number++) {
    const polygon = outline(number);
    if (polygon.length < 3) continue;
    const cell = { number, area: polygonArea(polygon) };
    const extent = polygonExtent(polygon);
    bands.overlaps(sine(extent.south), sine(extent.north), (row) => {
      const { south, north } = rows[row];
      const cells = columns(row);
      const met = new Map<number, number>();
      cells.overlaps(extent.west, extent.east, (column, width) => met.set(column, width));
      const isInRow = extent.south >= south && extent.north <= north;
      for (const [column, width] of met) {
        const [west, east] = [cells.edges[2 * column], cells.edges[2 * column + 1]];
        const isWithin = isInRow && width >= (extent.east - extent.west) * (1 - 1e-12);
        const area = isWithin ? cell.area : graticuleOverlap(polygon, { west, east, south, north });
        take(cell, cellOf(rows[row], cells.edges, column), area);
      }
    });
  }
}

function polygonsWithPolygons(first: Grid, second: Grid, take: Overlap): void {
  const [small, large] = [outlineFinder(first), outlineFinder(second)];
  const tree = polygonTree(gridSize(first), small);
  for (let number = 0, count = gridSize(second); number < count; number++) {
    const polygon = large(number);
    if (polygon.length < 3) continue;
    const cell = { number, area: polygonArea(polygon) };
    const overlap = overlapWith(polygon);
    tree.some(boxAround(polygon), (other) => {
      const outline = small(other);
      take({ number: other, area: polygonArea(outline) }, cell, overlap(outline));
    });
  }
}

function findOverlaps(first: Grid, second: Grid, take: Overlap): void {
  // The grid that ranks higher is the one that cuts the other's cells.
  const rank = (grid: Grid): number =>
    grid.kind === "reduced" ? 3 : isGraticule(grid) ? 2 : grid.kind === "healpix" ? 0 : 1;
  if ((rank(first) - rank(second) || gridSize(second) - gridSize(first)) > 0) {
    findOverlaps(second, first, (a, b, area) => take(b, a, area));
  } else if (!isGraticule(second)) polygonsWithPolygons(first, second, take);
  else if (isGraticule(first) && sameCrs(first.crs, second.crs)) rowsWithRows(first, second, take);
  else polygonsWithRows(first, second, take);
}

/** The whole grid of which one is part, and the place in the part of each of its cells. */
export function wholeOf(grid: Grid): [whole: Grid, placeOf: (cell: number) => number | undefined] {
  if (grid.kind !== "points" || !grid.parent) return [grid, (cell) => cell];
  const places = new Map(Array.from(grid.parent.cells, (cell, at) => [cell, at]));
  return [grid.parent.grid, (cell) => places.get(cell)];
}

/** Refuses grids, given by their roles, whose points have no cells. */
export function requireCells(method: string, grids: Readonly<Record<string, Grid>>): void {
  for (const [role, grid] of Object.entries(grids)) {
    if (hasCells(grid)) continue;
    const reason = `${method} regridding needs cells, and the ${role} has points with no bounds`;
    throw new GribError("not-found", `${reason}; use ${option("method", "linear")} or nearest`);
  }
}

/** For each target cell, the part of its area that each source cell covers. */
export function overlapWeights(source: Grid, target: Grid): SparseWeights {
  requireCells("conservative", { source, target });
  const [[wholeSource, columnOf], [wholeTarget, rowOf]] = [wholeOf(source), wholeOf(target)];
  const matrix = new MatrixBuilder(gridSize(target), gridSize(source));
  findOverlaps(wholeSource, wholeTarget, (from, to, area) => {
    const [row, column] = [rowOf(to.number), columnOf(from.number)];
    if (row === undefined || column === undefined) return;
    // Rounding moves an edge by about 1e-16 of the radius, which counts for more in a small cell.
    const smaller = Math.min(from.area, to.area);
    if (area > SLIVER * smaller + 1e-15 * Math.sqrt(smaller))
      matrix.add(row, column, area / to.area);
  });
  return {
    sourceShape: gridShape(source),
    targetShape: gridShape(target),
    factors: [matrix.finish()],
  };
}
