// The cells of any grid as shapes in longitude and latitude, and which of them are near a polygon.
import { gridCorners, gridSize, wrapLongitude } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { BoxTree, cellRows, DEGREE, fromVector, outlineFinder } from "@grib/geo/internal";
import type { Polygon, Vector } from "@grib/geo/internal";
import { extentOf } from "./overlap";
import type { Extent, Ring } from "./overlap";

/** A cell, at one of the longitudes, a whole turn apart, that it can be given. */
export interface CellShape {
  readonly cell: number;
  /** It holds the cell. */
  readonly extent: Extent;
  /** The cell's outline, anticlockwise. Absent where the extent is the cell. */
  readonly outline?: () => Ring;
}

/** Lists the cells that may meet an extent. */
export type CellFinder = (extent: Extent) => CellShape[];

/** The most that a straight piece of an outline departs from its arc, as a share of the arc. */
const BEND = 2e-4;
const MOST_HALVINGS = 12;

/** The whole turns, in degrees, by which a span of longitude can be moved to meet an extent. */
function turnsInto([west, , east]: Extent, from: number, to: number): number[] {
  const turns: number[] = [];
  for (let turn = 360 * Math.ceil((west - to) / 360); from + turn < east; turn += 360) {
    turns.push(turn);
  }
  return turns;
}

function rowFinder(rows: ReturnType<typeof cellRows>): CellFinder {
  return (extent) => {
    const shapes: CellShape[] = [];
    for (const row of rows) {
      const { south, north, first, count } = row;
      if (south >= extent[3] || north <= extent[1]) continue;
      const edges = row.edges();
      for (let i = 0; i < count; i++) {
        const [west, east] = [edges[2 * i], edges[2 * i + 1]];
        for (const turn of turnsInto(extent, west, east)) {
          shapes.push({ cell: first + i, extent: [west + turn, south, east + turn, north] });
        }
      }
    }
    return shapes;
  };
}

/** A cell's great circles as short straight pieces. One that goes round a pole is closed there. */
function flatten(polygon: Polygon, near: number): Ring {
  if (polygon.length === 0) return [];
  const [start, latitude] = fromVector(polygon[0]);
  const ring = [wrapLongitude(start, near - 180), latitude];
  function addArc(from: Vector, to: Vector, tolerance: number | undefined, depth: number): void {
    const [x0, y0] = ring.slice(-2);
    const sum = from.map((part, axis) => part + to[axis]);
    const length = Math.hypot(...sum);
    const middle: Vector = [sum[0] / length, sum[1] / length, sum[2] / length];
    const [[xm, ym], [x1, y1]] = [middle, to]
      .map(fromVector)
      .map(([x, y]) => [wrapLongitude(x, x0 - 180), y]);
    const squeeze = Math.cos(ym * DEGREE);
    const most = tolerance ?? BEND * Math.hypot((x1 - x0) * squeeze, y1 - y0);
    const bend = Math.hypot((xm - (x0 + x1) / 2) * squeeze, ym - (y0 + y1) / 2);
    if (depth === MOST_HALVINGS || !(bend > most || Math.abs(x1 - x0) > 45)) {
      ring.push(x1, y1);
      return;
    }
    addArc(from, middle, most, depth + 1);
    addArc(middle, to, most, depth + 1);
  }
  polygon.forEach((from, at) => addArc(from, polygon[(at + 1) % polygon.length], undefined, 0));
  const end = ring[ring.length - 2];
  const pole = latitude < 0 ? -90 : 90;
  return Math.abs(end - ring[0]) > 180 ? [...ring, end, pole, ring[0], pole] : ring;
}

/** An extent that holds a cell with these corners, with room for its edges to bulge. */
function looseExtent(longitudes: Float64Array, latitudes: Float64Array): Extent | undefined {
  const corners: number[] = [];
  latitudes.forEach((y, at) => {
    const x = wrapLongitude(longitudes[at], (corners.at(0) ?? 0) - 180);
    if (Number.isFinite(x + y)) corners.push(x, y);
  });
  if (corners.length < 6) return undefined;
  const [west, south, east, north] = extentOf(corners);
  const across = (east - west) / 4;
  const up = Math.max(north - south, (east - west) * Math.cos(((south + north) / 2) * DEGREE)) / 4;
  if (east - west < 90 && Math.max(north, -south) + up < 90) {
    return [west - across, south - up, east + across, north + up];
  }
  return south + north > 0 ? [NaN, south - up, NaN, 90] : [NaN, -90, NaN, north + up];
}

function outlinedFinder(grid: Grid): CellFinder {
  const { perCell, longitudes, latitudes } = gridCorners(grid);
  const outlineOf = outlineFinder(grid);
  const boxes = new Float64Array(6 * gridSize(grid)).fill(NaN);
  for (let cell = 0, at = 0; at < latitudes.length; cell++, at += perCell) {
    const loose = looseExtent(
      longitudes.subarray(at, at + perCell),
      latitudes.subarray(at, at + perCell),
    );
    if (!loose) continue;
    // Near a pole, corners say little of the longitudes that a cell spans.
    const [west, south, east, north] = Number.isNaN(loose[0])
      ? extentOf(flatten(outlineOf(cell), 0))
      : loose;
    boxes.set([west, south, 0, east, north, 0], 6 * cell);
  }
  const tree = new BoxTree(boxes, 6);
  return (extent) => {
    const shapes: CellShape[] = [];
    for (const turn of turnsInto(extent, -540, 540)) {
      tree.some([extent[0] - turn, extent[1], 0, extent[2] - turn, extent[3], 0], (cell) => {
        const [west, south, , east, north] = boxes.subarray(6 * cell, 6 * cell + 6);
        const outline = (): Ring => {
          const ring = flatten(outlineOf(cell), 0);
          const [from, , to] = extentOf(ring);
          const shift = turn + 360 * Math.round((west + east - from - to) / 720);
          return ring.map((value, at) => (at % 2 === 0 ? value + shift : value));
        };
        shapes.push({ cell, extent: [west + turn, south, east + turn, north], outline });
      });
    }
    return shapes;
  };
}

/** Makes the function that lists a grid's cells near an extent. */
export function cellFinder(grid: Grid): CellFinder {
  const hasRows = grid.kind === "reduced" || grid.kind === "rectilinear";
  const isPlain = hasRows && grid.crs.kind === "latitude_longitude";
  return isPlain ? rowFinder(cellRows(grid)) : outlinedFinder(grid);
}
