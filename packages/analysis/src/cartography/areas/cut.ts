import { wrapLongitude } from "@grib/geo";
import type { PointGrid, RectilinearGrid, ReducedGrid, ReducedRow } from "@grib/geo";
import { closesOnItself, isAngular } from "@grib/geo/internal";
import { gridDomain, isCyclic, select } from "@grib/model";
import type { Cube } from "@grib/model";
import { knownGrid } from "../horizontal";

/** Limits in degrees. With `east` below `west`, the box crosses the date line. */
export interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** A point this many degrees outside a limit is on it: float32 rounds longitudes by as much. */
export const ROUNDING = 2e-5;

/** How many degrees of longitude a box spans. */
export function widthOf({ west, east }: Box): number {
  return east >= west ? east - west : wrapLongitude(east - west, 0);
}

/** How far east of a box's western limit a meridian is. */
export function eastOf(west: number, longitude: number): number {
  return wrapLongitude(longitude - west, -ROUNDING);
}

const numbers = (count: number, from = 0): number[] =>
  Array.from({ length: count }, (_, at) => from + at);

/** The shortest run of positions that holds every marked one. On a ring it may pass the end. */
function runOver(marks: Uint8Array, isRing = false): number[] {
  const { length } = marks;
  let first = marks.indexOf(1);
  let count = marks.lastIndexOf(1) - first + 1;
  for (let at = first, next; isRing && (next = marks.indexOf(1, at + 1)) >= 0; at = next) {
    if (length - (next - at) + 1 < count) [first, count] = [next, length - (next - at) + 1];
  }
  return numbers(count, first).map((at) => at % length);
}

function cutRows(cube: Cube, grid: RectilinearGrid | PointGrid, inside: Uint8Array): Cube {
  const { dimensions } = knownGrid(cube);
  const width = grid.kind === "points" ? grid.shape[1] : grid.x.length;
  const rows = new Uint8Array(inside.length / width);
  const columns = new Uint8Array(width);
  for (let at = inside.indexOf(1); at >= 0; at = inside.indexOf(1, at + 1)) {
    rows[Math.floor(at / width)] = columns[at % width] = 1;
  }
  const band = cube.isel({ [dimensions[0]]: runOver(rows) });
  const x = cube.dimensionCoordinate(dimensions[1]);
  const isRing =
    grid.kind === "points" ? closesOnItself(grid) : isAngular(grid.crs) && !!x && isCyclic(x);
  const run = runOver(columns, isRing);
  const ends = [run[0], run[run.length - 1]];
  if (grid.kind === "points" || !x || ends[0] <= ends[1])
    return band.isel({ [dimensions[1]]: run });
  // `select` moves longitudes by whole turns, so that they stay in order over the seam.
  const [from, to] = (x.direction > 0 ? ends : ends.reverse()).map((at) => x.values[at]);
  return select(band, { [x.name]: { from, to } });
}

function cutRow(
  row: ReducedRow,
  box: Box,
): { row: ReducedRow; columns: number[]; isEven: boolean } {
  const { firstLongitude, step, count } = row;
  const offsets = numbers(count).map((at) => eastOf(box.west, firstLongitude + at * step));
  const columns = numbers(count)
    .filter((at) => offsets[at] <= widthOf(box) + ROUNDING)
    .sort((a, b) => (offsets[a] - offsets[b]) * (step || 1));
  const first = offsets[columns[0]] ?? 0;
  const isEven = columns.every((at, k) => Math.abs(offsets[at] - first - k * step) < ROUNDING);
  return {
    row: { ...row, firstLongitude: box.west + first, count: columns.length },
    columns,
    isEven,
  };
}

/** The sub-area of a reduced grid within a box in the grid's own system, if it has any points. */
export function cutReduced(cube: Cube, grid: ReducedGrid, box: Box): Cube | undefined {
  const [dimension] = knownGrid(cube).dimensions;
  const cells: number[] = [];
  const rows: ReducedRow[] = [];
  let [start, isEven] = [0, true];
  for (const row of grid.rows) {
    if (row.latitude >= box.south - ROUNDING && row.latitude <= box.north + ROUNDING) {
      const cut = cutRow(row, box);
      for (const column of cut.columns) cells.push(start + column);
      rows.push(cut.row);
      isEven &&= cut.isEven;
    }
    start += row.count;
  }
  if (cells.length === 0) return undefined;
  const part = cube.isel({ [dimension]: cells });
  // A box that takes both ends of a sub-area leaves rows in two pieces, which are only points.
  if (!isEven) return part;
  const isUsed = ({ count }: ReducedRow): boolean => count > 0;
  const kept = rows.slice(rows.findIndex(isUsed), rows.findLastIndex(isUsed) + 1);
  return gridDomain({ ...grid, rows: kept }).coordinates.reduce(
    (result, coordinate) => result.withCoordinate(coordinate.with({ dimensions: [dimension] })),
    part.with({ coordinates: part.coordinates.filter((each) => !each.grid) }),
  );
}

/** The least box, in a reduced grid's own system, that holds the marked points. */
function boxOver({ rows }: ReducedGrid, inside: Uint8Array): Box {
  const longitudes: number[] = [];
  let [south, north, at] = [90, -90, 0];
  for (const { latitude, firstLongitude, step, count } of rows) {
    for (let column = 0; column < count; column++) {
      if (!inside[at++]) continue;
      longitudes.push(wrapLongitude(firstLongitude + column * step));
      [south, north] = [Math.min(south, latitude), Math.max(north, latitude)];
    }
  }
  const sorted = Float64Array.from(longitudes).sort();
  let [west, east] = [sorted[0], sorted[sorted.length - 1]];
  for (let k = 1; k < sorted.length; k++) {
    if (sorted[k - 1] + 360 - sorted[k] < east - west)
      [west, east] = [sorted[k], sorted[k - 1] + 360];
  }
  return { west, south, east, north };
}

/** The least part of a cube that holds the marked points of its grid, and is a grid of the same kind. */
export function cutAround(cube: Cube, inside: Uint8Array): Cube {
  const { grid, dimensions } = knownGrid(cube);
  if (dimensions.length === 0 || !inside.includes(0)) return cube;
  if (grid.kind === "reduced") return cutReduced(cube, grid, boxOver(grid, inside)) ?? cube;
  if (dimensions.length === 2 && (grid.kind === "rectilinear" || grid.kind === "points")) {
    return cutRows(cube, grid, inside);
  }
  if (grid.kind === "rectilinear") return cube.isel({ [dimensions[0]]: runOver(inside) });
  return cube.isel({ [dimensions[0]]: numbers(inside.length).filter((at) => inside[at]) });
}
