import { gridSize } from "@grib/geo";
import type { Grid, PointGrid, Positions } from "@grib/geo";
import {
  boxAround,
  BoxTree,
  chordSquared,
  closesOnItself,
  hasCells,
  outlineFinder,
  polygonContains,
  quadrilateralWeights,
  surroundingTriangle,
  toVector,
} from "@grib/geo/internal";
import type { Polygon, Vector } from "@grib/geo/internal";
import type { Emit } from "./axis";
import type { Locator } from "./locator";

/** Points this close, as a squared chord (about 6 m), are copies of one point. */
export const SAME_PLACE = 1e-12;

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Positions, arranged to be searched. Those that are not on the Earth are left out. */
export function pointTree({ latitudes, longitudes }: Positions): BoxTree {
  const points = new Float64Array(3 * latitudes.length).fill(NaN);
  latitudes.forEach((latitude, at) => {
    if (Math.abs(latitude) <= 90.001) points.set(toVector(longitudes[at], latitude), 3 * at);
  });
  return new BoxTree(points, 3);
}

/** Numbered polygons, arranged to be searched. */
export function polygonTree(count: number, polygon: (item: number) => Polygon): BoxTree {
  const boxes = new Float64Array(6 * count);
  for (let item = 0; item < count; item++) boxes.set(boxAround(polygon(item)), 6 * item);
  return new BoxTree(boxes, 6);
}

/** Makes the test of whether a point is in any cell. It tries the likeliest first. */
function cellTest(grid: Grid): (point: Vector, likeliest: number) => boolean {
  const outline = outlineFinder(grid);
  const cells = once(() => polygonTree(gridSize(grid), outline));
  return (point, likeliest) => {
    const holds = (cell: number): boolean => polygonContains(outline(cell), point);
    return holds(likeliest) || cells().some([...point, ...point], holds);
  };
}

/** Interpolates within the quadrilaterals between the points of a curvilinear grid. */
function quadrilaterals(grid: PointGrid, points: BoxTree): (point: Vector, emit: Emit) => boolean {
  const [rows, columns] = grid.shape;
  const across = closesOnItself(grid) ? columns : columns - 1;
  const cellsOf = (quad: number): number[] => {
    const first = Math.floor(quad / across) * columns;
    const [left, right] = [first + (quad % across), first + (((quad % across) + 1) % columns)];
    return [left, right, right + columns, left + columns];
  };
  const cornersOf = (quad: number): Vector[] => cellsOf(quad).map((cell) => points.point(cell));
  const tree = polygonTree((rows - 1) * across, cornersOf);
  return (point, emit) => {
    // Ocean grids stretch a few huge cells over land, so the smallest that holds the point wins.
    let best: { quad: number; weights: number[]; size: number } | undefined;
    tree.some([...point, ...point], (quad) => {
      const corners = cornersOf(quad);
      const size = chordSquared(corners[0], corners[2]) + chordSquared(corners[1], corners[3]);
      const weights = size < (best?.size ?? Infinity) && quadrilateralWeights(corners, point);
      if (weights) best = { quad, weights, size };
    });
    if (!best) return false;
    const cells = cellsOf(best.quad);
    best.weights.forEach((weight, corner) => emit(cells[corner], weight));
    return true;
  };
}

/** The locator of a curvilinear grid, a mesh or stations. */
export function scatteredLocator(grid: PointGrid): Locator {
  const points = pointTree(grid);
  const isCurvilinear = grid.shape[0] > 1 && grid.shape[1] > 1;
  const inQuadrilateral = once(() => quadrilaterals(grid, points));
  const inCell = once(() => cellTest(grid));

  /** The squared chord from a point to its nearest neighbour. */
  function spacing(item: number): number {
    const neighbour = points.nearest(points.point(item), SAME_PLACE);
    return neighbour < 0 ? SAME_PLACE : chordSquared(points.point(item), points.point(neighbour));
  }

  function covers(point: Vector): boolean {
    const nearest = points.nearest(point);
    if (nearest < 0) return false;
    const distance = chordSquared(point, points.point(nearest));
    if (hasCells(grid)) return distance < SAME_PLACE || inCell()(point, nearest);
    return distance <= spacing(nearest) / 2 || surroundingTriangle(points, point) !== undefined;
  }

  /** Whether a triangle bridges a gap of a cell or two, as at a pole or the fold of an ocean grid. */
  function isSmall(items: readonly number[]): boolean {
    const corners = items.map((item) => points.point(item));
    const sides = corners.map((corner, at) =>
      chordSquared(corner, corners[(at + 1) % items.length]),
    );
    const steps = items.map((item) => {
      const inward = item + (item < grid.shape[1] ? 1 : -1) * grid.shape[1];
      return chordSquared(points.point(item), points.point(inward));
    });
    return Math.max(...sides) <= 9 * Math.max(...steps);
  }

  const isClosed = isCurvilinear && closesOnItself(grid);
  return {
    linear(longitude, latitude, emit) {
      const point = toVector(longitude, latitude);
      if (isCurvilinear && inQuadrilateral()(point, emit)) return true;
      if (isCurvilinear && !isClosed) return false;
      if (hasCells(grid) && !covers(point)) return false;
      const triangle = surroundingTriangle(points, point);
      if (!triangle || (isCurvilinear && !isSmall(triangle.items))) return false;
      triangle.items.forEach((item, corner) => emit(item, triangle.weights[corner]));
      return true;
    },
    nearest: (longitude, latitude) => points.nearest(toVector(longitude, latitude)),
    covers: (longitude, latitude) => covers(toVector(longitude, latitude)),
  };
}
