import type { Grid, Region } from "@grib/geo";
import { cellFinder } from "./cell-shapes";
import type { CellShape } from "./cell-shapes";
import { clipToExtent, extentOf, ringArea, ringAround, sharedArea } from "./overlap";
import type { Extent, Ring } from "./overlap";

/** The cells that a region covers. */
export interface Coverage {
  /** In rising order. */
  readonly cells: Uint32Array;
  /** The share of each cell's area, from 0 to 1. Absent where all count whole. */
  readonly fractions?: Float64Array;
  /** The share of the region's area that lies on the grid. */
  readonly onGrid?: number;
}

/** Shares below this are rounding, as where an outline runs along a cell's edge. */
const NOISE = 1e-9;

function extentAround(shapes: readonly CellShape[]): Extent {
  let [west, south, east, north] = shapes[0].extent;
  for (const { extent } of shapes) {
    west = Math.min(west, extent[0]);
    south = Math.min(south, extent[1]);
    east = Math.max(east, extent[2]);
    north = Math.max(north, extent[3]);
  }
  return [west, south, east, north];
}

/**
 * Tells `found` the share of each cell that an anticlockwise ring covers, and the area of that. The
 * cells are halved again and again, so that each meets only the few edges of the ring near it.
 */
function cover(
  whole: Ring,
  shapes: readonly CellShape[],
  found: (cell: number, share: number, area: number) => void,
): void {
  if (shapes.length === 0) return;
  const extent = extentAround(shapes);
  const ring = clipToExtent(whole, extent);
  const [area, full] = [ringArea(ring), ringArea(ringAround(extent))];
  if (!(area > full * 1e-15)) return;
  const isFull = Math.abs(area - full) < full * 1e-13;
  if (isFull || shapes.length === 1) {
    for (const shape of shapes) {
      const outline = shape.outline?.() ?? ringAround(shape.extent);
      const size = ringArea(outline);
      const shared = isFull ? size : shape.outline ? sharedArea(ring, outline) : area;
      if (size > 0) found(shape.cell, shared / size, shared);
    }
    return;
  }
  const axis = extent[2] - extent[0] > extent[3] - extent[1] ? 0 : 1;
  const middle = extent[axis] + extent[axis + 2];
  const isLow = (shape: CellShape) => shape.extent[axis] + shape.extent[axis + 2] < middle;
  const low = shapes.filter(isLow);
  const halves =
    low.length > 0 && low.length < shapes.length
      ? [low, shapes.filter((shape) => !isLow(shape))]
      : [shapes.slice(0, shapes.length >> 1), shapes.slice(shapes.length >> 1)];
  for (const half of halves) cover(ring, half, found);
}

/** Makes the function that gives the share of each of a grid's cells that a region covers. */
export function fractionFinder(grid: Grid): (region: Region) => Coverage {
  const cellsNear = cellFinder(grid);
  return ({ polygons }) => {
    const shares = new Map<number, number>();
    let [whole, covered] = [0, 0];
    for (const [at, positions] of polygons.flatMap((rings) => [...rings.entries()])) {
      const isClockwise = ringArea(positions.flat()) < 0;
      const ring = (isClockwise ? positions.toReversed() : positions).flat();
      const sign = at === 0 ? 1 : -1;
      whole += sign * ringArea(ring);
      cover(ring, cellsNear(extentOf(ring)), (cell, share, area) => {
        shares.set(cell, (shares.get(cell) ?? 0) + sign * share);
        covered += sign * area;
      });
    }
    const shareOf = (cell: number): number => Math.min(1, shares.get(cell) ?? 0);
    const all = Uint32Array.from(shares.keys()).sort();
    const least = NOISE * all.reduce((most, cell) => Math.max(most, shareOf(cell)), 1e-3);
    const cells = all.filter((cell) => shareOf(cell) > least);
    return { cells, fractions: Float64Array.from(cells, shareOf), onGrid: covered / whole };
  };
}
