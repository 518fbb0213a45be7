import { DEGREE, wrapLongitude } from "../angles";
import type { Crs } from "../crs";
import type { Grid } from "../grid";
import { isAngular, projection } from "../projections/from-crs";
import type { Pair } from "../projections/projection";
import {
  chordSquared,
  cross,
  fromVector,
  mix,
  polygonArea,
  toVector,
  unit,
} from "../sphere/polygon";
import type { Polygon, Vector } from "../sphere/polygon";
import { cornerFinder } from "./corners";

const PLAIN = { kind: "latitude_longitude" } as const;
/** The most degrees of longitude in one piece of a curved edge. */
const LONGEST_PIECE = 2;

/** A curve, by the sine of its latitude: at a fraction of its longitudes, and on average. */
interface Curve {
  at(from: number, to: number, fraction: number): number;
  mean(from: number, to: number): number;
}

/** Parallels, and the edges of HEALPix pixels between the polar caps. */
const LINEAR: Curve = {
  at: (from, to, fraction) => from + (to - from) * fraction,
  mean: (from, to) => (from + to) / 2,
};

/** In a HEALPix cap, 1 / √(1 − |sine|) is linear in longitude along an edge. */
const POLAR: Curve = {
  at(from, to, fraction) {
    const [a, b] = [from, to].map((sine) => (1 - Math.abs(sine)) ** -0.5);
    return Math.sign(from) * (1 - (a + (b - a) * fraction) ** -2);
  },
  mean: (from, to) => Math.sign(from) * (1 - Math.sqrt((1 - Math.abs(from)) * (1 - Math.abs(to)))),
};

/**
 * Adds a curved edge as pairs of great circles, each pair enclosing the same area as its piece of
 * the curve. So the outline has the cell's exact area, and still fits those of its neighbours.
 */
function addCurve(
  outline: Vector[],
  [from, to]: readonly Pair[],
  span: number,
  curve: Curve,
): void {
  const pieces = Math.ceil(Math.abs(span) / LONGEST_PIECE - 1e-6);
  const width = (span / pieces) * DEGREE;
  let a = toVector(from[0], from[1]);
  const [first, last] = [a[2], Math.sin(to[1] * DEGREE)];
  let latitude = from[1] * DEGREE;
  for (let piece = 1; piece <= pieces; piece++) {
    const isKnown = piece === pieces || first === last;
    const next = isKnown ? to[1] * DEGREE : Math.asin(curve.at(first, last, piece / pieces));
    const b = toVector(from[0] + (span * piece) / pieces, next / DEGREE);
    const slope = Math.sin((latitude + next) / 2) / Math.cos((latitude - next) / 2);
    const lens = curve.mean(a[2], b[2]) * width - 2 * Math.atan(Math.tan(width / 2) * slope);
    const halfBase = Math.asin(Math.sqrt(chordSquared(a, b)) / 2);
    const height = 2 * Math.atan(Math.tan(lens / 4) / Math.tan(halfBase / 2));
    const left = unit(cross(a, mix(b, 1, a, -1)));
    outline.push(mix(unit(mix(a, 1, b, 1)), Math.cos(height), left, Math.sin(height)));
    if (piece < pieces) outline.push(b);
    a = b;
    latitude = next;
  }
}

function curvedOutline(corners: readonly Pair[], isHealpix: boolean): Vector[] {
  const outline: Vector[] = [];
  corners.forEach((from, at) => {
    const to = corners[(at + 1) % corners.length];
    outline.push(toVector(from[0], from[1]));
    const span = isHealpix ? wrapLongitude(to[0] - from[0]) : to[0] - from[0];
    if (Math.abs(span) < 1e-10 || Math.abs(from[1]) === 90 || Math.abs(to[1]) === 90) return;
    const isPolar =
      isHealpix && Math.abs(Math.sin(from[1] * DEGREE) + Math.sin(to[1] * DEGREE)) > 4 / 3;
    addCurve(outline, [from, to], span, isPolar ? POLAR : LINEAR);
  });
  return outline;
}

/** Makes the rotation that takes vectors from one system of degrees to another. */
export function frameChange(from: Crs, to: Crs): (vector: Vector) => Vector {
  if (from.kind === PLAIN.kind && to.kind === PLAIN.kind) return (vector) => vector;
  const axes: Vector[] = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const [x, y, z] = axes.map((axis) =>
    toVector(...projection(to).forward(...projection(from).inverse(...fromVector(axis)))),
  );
  return (vector) => mix(mix(x, vector[0], y, vector[1]), 1, z, vector[2]);
}

/**
 * Makes the function that gives a cell as an anticlockwise polygon, in the frame of a system of
 * degrees. A cell with a corner off the Earth, or with no area, has no corners.
 */
export function outlineFinder(grid: Grid, frame: Crs = PLAIN): (cell: number) => Polygon {
  if (grid.kind === "points" && grid.parent) {
    const { cells } = grid.parent;
    const find = outlineFinder(grid.parent.grid, frame);
    return (cell) => find(cells[cell]);
  }
  const hasRows = grid.kind === "reduced" || (grid.kind === "rectilinear" && isAngular(grid.crs));
  const corners = cornerFinder(hasRows ? { ...grid, crs: PLAIN } : grid);
  const change = frameChange(hasRows ? grid.crs : PLAIN, frame);
  return (cell) => {
    const all =
      hasRows || grid.kind === "healpix"
        ? curvedOutline(corners(cell), !hasRows)
        : corners(cell).map((corner) => toVector(corner[0], corner[1]));
    const outline = all
      .filter((corner, at) => !(chordSquared(corner, all[(at + 1) % all.length]) < 1e-26))
      .map(change);
    const area = polygonArea(outline);
    return area > 0 ? outline : area < 0 ? outline.reverse() : [];
  };
}
