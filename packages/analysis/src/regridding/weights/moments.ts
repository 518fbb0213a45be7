import { gridSize, sameCrs } from "@grib/geo";
import type { Crs, Grid } from "@grib/geo";
import { cellRows, clip, DEGREE, outlineFinder, polygonArea, turn } from "@grib/geo/internal";
import type { Polygon } from "@grib/geo/internal";
import { isGraticule } from "./conservative";
import type { Graticule } from "./conservative";

/** The integrals of x, y, z and 1 over part of the unit sphere. The first three over the last are its centroid. */
export type Moments = [x: number, y: number, z: number, area: number];

/** The moments of the cells of two grids. */
export interface Shapes {
  ofSource(cell: number): Moments;
  ofTarget(cell: number): Moments;
  /** Of what a source cell and a target cell share, which is `area`. */
  ofOverlap(source: number, target: number, area: number): Moments;
}

/** West, east, south and north, in degrees. */
type Limits = readonly [number, number, number, number];

function addBox(sums: Moments, limits: Limits): Moments {
  const [west, east, south, north] = limits.map((limit) => limit * DEGREE);
  const [meridian, parallel] = [(west + east) / 2, (south + north) / 2];
  const area = (east - west) * 2 * Math.cos(parallel) * Math.sin((north - south) / 2);
  const outward =
    Math.sin((east - west) / 2) *
    (north - south + Math.cos(2 * parallel) * Math.sin(north - south));
  sums[0] += outward * Math.cos(meridian);
  sums[1] += outward * Math.sin(meridian);
  sums[2] += (area * (Math.sin(south) + Math.sin(north))) / 2;
  sums[3] += area;
  return sums;
}

function limitFinder(grid: Graticule): (cell: number) => Limits {
  const rows = cellRows(grid);
  const rowOf = new Uint32Array(gridSize(grid));
  rows.forEach(({ first, count }, row) => rowOf.fill(row, first, first + count));
  const known: Float64Array[] = [];
  return (cell) => {
    const row = rows[rowOf[cell]];
    const edges = (known[grid.kind === "reduced" ? rowOf[cell] : 0] ??= row.edges());
    const at = 2 * (cell - row.first);
    return [edges[at], edges[at + 1], row.south, row.north];
  };
}

function boxShapes(source: Graticule, target: Graticule): Shapes {
  const [from, to] = [limitFinder(source), limitFinder(target)];
  return {
    ofSource: (cell) => addBox([0, 0, 0, 0], from(cell)),
    ofTarget: (cell) => addBox([0, 0, 0, 0], to(cell)),
    ofOverlap(first, second) {
      const [a, b] = [from(first), to(second)];
      const [south, north] = [Math.max(a[2], b[2]), Math.min(a[3], b[3])];
      const sums: Moments = [0, 0, 0, 0];
      for (let shift = 360 * Math.ceil((a[0] - b[1]) / 360); b[0] + shift < a[1]; shift += 360) {
        addBox(sums, [Math.max(a[0], b[0] + shift), Math.min(a[1], b[1] + shift), south, north]);
      }
      return sums;
    },
  };
}

/** Takes each triangle's centroid as that of its corners, which is right to the order that matters. */
function addPolygon(sums: Moments, polygon: Polygon, sign = 1): Moments {
  for (let at = 2; at < polygon.length; at++) {
    const [a, b, c] = [polygon[0], polygon[at - 1], polygon[at]];
    const area = sign * polygonArea([a, b, c]);
    for (let part = 0; part < 3; part++) sums[part] += (area * (a[part] + b[part] + c[part])) / 3;
    sums[3] += area;
  }
  return sums;
}

/** Triangles from one corner add up to any polygon, if the clockwise ones count as negative. */
function sharedMoments(first: Polygon, second: Polygon): Moments {
  const [fan, other] = first.length <= second.length ? [first, second] : [second, first];
  const sums: Moments = [0, 0, 0, 0];
  for (let at = 2; at < fan.length; at++) {
    const corners = [fan[0], fan[at - 1], fan[at]];
    const sign = Math.sign(turn(fan[0], fan[at - 1], fan[at]));
    addPolygon(sums, clip(other, sign < 0 ? corners.reverse() : corners), sign);
  }
  return sums;
}

function polygonShapes(source: Grid, target: Grid, frame: Crs): Shapes {
  const [from, to] = [outlineFinder(source, frame), outlineFinder(target, frame)];
  const whole = (polygon: Polygon): Moments => addPolygon([0, 0, 0, 0], polygon);
  // The overlaps of one target cell come together.
  let last: { cell: number; outline: Polygon; moments: Moments } | undefined;
  function targetAt(cell: number) {
    if (last?.cell === cell) return last;
    const outline = to(cell);
    return (last = { cell, outline, moments: whole(outline) });
  }
  return {
    ofSource: (cell) => whole(from(cell)),
    ofTarget: (cell) => targetAt(cell).moments,
    ofOverlap(first, second, area) {
      const [outline, other] = [from(first), targetAt(second)];
      const inside = [whole(outline), other.moments].find((each) => area > each[3] * (1 - 1e-9));
      return inside ?? sharedMoments(outline, other.outline);
    },
  };
}

/** The shapes of two grids' cells, in the frame of the source's system if that is one of degrees. */
export function shapesOf(source: Grid, target: Grid): Shapes {
  if (!isGraticule(source)) return polygonShapes(source, target, { kind: "latitude_longitude" });
  return isGraticule(target) && sameCrs(source.crs, target.crs)
    ? boxShapes(source, target)
    : polygonShapes(source, target, source.crs);
}
