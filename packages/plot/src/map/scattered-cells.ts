import { pointTree, SAME_PLACE } from "@grib/analysis/internal";
import { gridSize } from "@grib/geo";
import type { PointGrid } from "@grib/geo";
import { chordSquared, outlineFinder, polygonContains, toVector } from "@grib/geo/internal";
import type { BoxTree, Polygon, Vector } from "@grib/geo/internal";

/** The number of the cell at a true position in degrees, or -1. */
export type Locate = (longitude: number, latitude: number) => number;

/** The nearest point, searched for no further away than the last one found. */
function nearestFinder(tree: BoxTree): (point: Vector) => number {
  let last = -1;
  return (point) => {
    const within = last < 0 ? Infinity : chordSquared(point, tree.point(last)) * 1.001 + 1e-20;
    return (last = tree.nearest(point, 0, within));
  };
}

/** The nearest point, up to a little over half a step past the edge of the grid. */
function curvilinear(grid: PointGrid, tree: BoxTree): Locate {
  const [rows, columns] = grid.shape;
  const nearest = nearestFinder(tree);
  const isPlaced = (cell: number): boolean =>
    Math.abs(grid.latitudes[cell]) <= 90.001 && Number.isFinite(grid.longitudes[cell]);
  function isPast(point: Vector, cell: number, inner: number): boolean {
    const [edge, before] = [tree.point(cell), tree.point(inner)];
    const step = chordSquared(edge, before);
    return chordSquared(point, before) - chordSquared(point, edge) > 2.3 * step;
  }
  return (longitude, latitude) => {
    const point = toVector(longitude, latitude);
    const cell = nearest(point);
    if (cell < 0) return -1;
    const [row, column] = [Math.floor(cell / columns), cell % columns];
    let reach = 0;
    for (let side = 0; side < 4; side++) {
      const step = (side < 2 ? 1 : columns) * (side % 2 ? -1 : 1);
      const isEdge =
        side < 2 ? column === (side ? 0 : columns - 1) : row === (side > 2 ? 0 : rows - 1);
      if (!isEdge && isPlaced(cell + step)) {
        reach = Math.max(reach, chordSquared(tree.point(cell), tree.point(cell + step)));
      } else if (isPast(point, cell, cell - step)) return -1;
    }
    return chordSquared(point, tree.point(cell)) <= reach ? cell : -1;
  };
}

/** The polygon that holds the position. */
function polygons(grid: PointGrid, tree: BoxTree): Locate {
  const find = outlineFinder(grid);
  const nearest = nearestFinder(tree);
  const outlines = new Map<number, Polygon>();
  const radii = new Float32Array(gridSize(grid)).fill(-1);
  let largest: number | undefined;
  function outline(cell: number): Polygon {
    if (outlines.size > 20_000) outlines.clear();
    const known = outlines.get(cell) ?? find(cell);
    outlines.set(cell, known);
    return known;
  }
  function radius(cell: number): number {
    if (radii[cell] < 0) {
      const chords = outline(cell).map((corner) => chordSquared(corner, tree.point(cell)));
      radii[cell] = Math.sqrt(Math.max(0, ...chords)) * 1.001;
    }
    return radii[cell];
  }
  let last = -1;
  return (longitude, latitude) => {
    const point = toVector(longitude, latitude);
    const holds = (cell: number): boolean =>
      chordSquared(point, tree.point(cell)) <= radius(cell) ** 2 &&
      polygonContains(outline(cell), point) &&
      (last = cell) >= 0;
    if (last >= 0 && holds(last)) return last;
    const first = nearest(point);
    if (first < 0 || holds(first)) return first;
    const within = (reach: number): boolean =>
      tree.some([...point.map((at) => at - reach), ...point.map((at) => at + reach)], holds);
    if (within(2 * radius(first))) return last;
    // A small cell may be nearest to a position that is in a much larger one.
    largest ??= radii.reduce((most, _, cell) => Math.max(most, radius(cell) || 0), 0);
    return within(Math.min(largest, 16 * radius(first) || largest)) ? last : -1;
  };
}

/** The nearest point, as far from it as its own nearest neighbour is. */
function stations(tree: BoxTree, count: number): Locate {
  const nearest = nearestFinder(tree);
  const reaches = new Float64Array(count);
  return (longitude, latitude) => {
    const point = toVector(longitude, latitude);
    const cell = nearest(point);
    if (cell < 0) return -1;
    if (reaches[cell] === 0) {
      const neighbour = tree.nearest(tree.point(cell), SAME_PLACE);
      reaches[cell] =
        neighbour < 0 ? SAME_PLACE : 1.1 * chordSquared(tree.point(cell), tree.point(neighbour));
    }
    return chordSquared(point, tree.point(cell)) <= reaches[cell] ? cell : -1;
  };
}

/** Finds cells of a curvilinear grid, a mesh or stations. */
export function scatteredCells(grid: PointGrid): Locate {
  const tree = pointTree(grid);
  if (grid.shape[0] > 1 && grid.shape[1] > 1) return curvilinear(grid, tree);
  return grid.corners ? polygons(grid, tree) : stations(tree, gridSize(grid));
}
