import type { BoxTree } from "./box-tree";
import { chordSquared, cross, dot, mix, turn, unit } from "./polygon";
import type { Vector } from "./polygon";

/** Two directions at right angles along the sphere at a point, anticlockwise. */
function tangents(point: Vector): [Vector, Vector] {
  // An odd direction, along which the points of no grid line up.
  const first = unit(cross(point, Math.abs(point[2]) < 0.7 ? [0.13, 0.21, 1] : [1, 0.21, 0.13]));
  return [first, cross(point, first)];
}

/** How much of each corner of a triangle makes up a point. */
function shares([a, b, c]: readonly Vector[], point: Vector): number[] {
  const parts = [turn(point, b, c), turn(point, c, a), turn(point, a, b)];
  const sum = parts[0] + parts[1] + parts[2];
  return parts.map((part) => part / sum);
}

/** The corner that another can replace so that the triangle still holds a point, or -1. */
function spareCorner(corners: readonly Vector[], next: Vector, point: Vector): number {
  let spare = -1;
  let best = -1e-7;
  for (let at = 0; at < 3; at++) {
    const b = corners[(at + 1) % 3];
    const c = corners[(at + 2) % 3];
    const size = turn(next, b, c);
    const least = Math.min(turn(point, b, c), turn(point, c, next), turn(point, next, b));
    if (!(size > 1e-9 * chordSquared(b, c) && least / size > best)) continue;
    spare = at;
    best = least / size;
  }
  return spare;
}

const MOST_PIVOTS = 64;
const MOST_NEIGHBOURS = 32;

/**
 * The Delaunay triangle of a tree's points that holds a point, with the weight of each corner, or
 * undefined outside their hull. It starts from three false corners far away. While some point lies
 * in the triangle's circumcircle, that point replaces the corner that can be spared.
 */
export function surroundingTriangle(
  tree: BoxTree,
  point: Vector,
): { items: number[]; weights: number[] } | undefined {
  const [east, north] = tangents(point);
  const corners = [0, 2.1, 4.2].map((angle) =>
    unit(mix(mix(east, Math.cos(angle), north, Math.sin(angle)), 1, point, 0.01)),
  );
  const items = [-1, -1, -1];
  let entering = tree.nearest(point);
  if (entering < 0) return undefined;
  if (chordSquared(tree.point(entering), point) < 1e-18) return { items: [entering], weights: [1] };
  // The neighbours nearly always settle it, and are quicker to try than the whole tree.
  const closest = tree.point(entering);
  const second = tree.nearest(closest, 1e-18);
  const reach = second < 0 ? 0 : 1.5 * Math.sqrt(chordSquared(closest, tree.point(second)));
  const neighbours: [number, Vector][] = [];
  tree.some([...point.map((at) => at - reach), ...point.map((at) => at + reach)], (item) => {
    return neighbours.push([item, tree.point(item)]) >= MOST_NEIGHBOURS;
  });
  for (let pivot = 0; entering >= 0 && pivot < MOST_PIVOTS; pivot++) {
    const next = tree.point(entering);
    const leaving = spareCorner(corners, next, point);
    if (leaving < 0) break;
    corners[leaving] = next;
    items[leaving] = entering;
    const [a, b, c] = corners;
    const centre = unit(cross(mix(b, 1, a, -1), mix(c, 1, a, -1)));
    let least = chordSquared(centre, a) * (1 - 1e-7);
    entering = -1;
    for (const [item, position] of neighbours) {
      const distance = chordSquared(centre, position);
      if (distance >= least) continue;
      entering = item;
      least = distance;
    }
    if (entering < 0) entering = tree.nearest(centre, 0, least);
  }
  const weights = shares(corners, point).map((weight) => (weight < 1e-9 ? 0 : weight));
  if (items.some((item, at) => item < 0 && weights[at] > 0)) return undefined;
  return { items: items.filter((_, at) => weights[at] > 0), weights: weights.filter(Boolean) };
}

/** The bilinear weights of four corners, given in order round them, or undefined outside. */
export function quadrilateralWeights(
  corners: readonly Vector[],
  point: Vector,
): number[] | undefined {
  if (!corners.every((corner) => dot(corner, point) > 0)) return undefined;
  const [x, y] = tangents(point).map((direction) => {
    const [a, b, c, d] = corners.map((corner) => dot(corner, direction) / dot(corner, point));
    return [a, b - a, d - a, a - b + c - d];
  });
  let s = 0.5;
  let t = 0.5;
  for (let pass = 0; pass < 30; pass++) {
    const offX = x[0] + x[1] * s + x[2] * t + x[3] * s * t;
    const offY = y[0] + y[1] * s + y[2] * t + y[3] * s * t;
    const [xs, xt, ys, yt] = [x[1] + x[3] * t, x[2] + x[3] * s, y[1] + y[3] * t, y[2] + y[3] * s];
    const determinant = xs * yt - xt * ys;
    const stepS = (offX * yt - offY * xt) / determinant;
    const stepT = (offY * xs - offX * ys) / determinant;
    s -= stepS;
    t -= stepT;
    if (Math.abs(stepS) + Math.abs(stepT) < 1e-9) {
      if (Math.max(Math.abs(s - 0.5), Math.abs(t - 0.5)) > 0.5 + 1e-6) return undefined;
      [s, t] = [s, t].map((part) => (part < 1e-9 ? 0 : part > 1 - 1e-9 ? 1 : part));
      return [(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t];
    }
  }
  return undefined;
}
