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

const MOST_PIVOTS = 64;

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
  for (let pivot = 0; entering >= 0 && pivot < MOST_PIVOTS; pivot++) {
    const next = tree.point(entering);
    const margins = corners.map((_, at) => {
      const [a, b, c] = corners.with(at, next);
      const least = Math.min(turn(point, b, c), turn(point, c, a), turn(point, a, b));
      const size = turn(a, b, c);
      return size > 1e-9 * chordSquared(a, b) ? least / size : -Infinity;
    });
    const best = Math.max(...margins);
    if (!(best > -1e-7)) break;
    const leaving = margins.indexOf(best);
    corners[leaving] = next;
    items[leaving] = entering;
    const [a, b, c] = corners;
    const centre = unit(cross(mix(b, 1, a, -1), mix(c, 1, a, -1)));
    entering = tree.nearest(centre, 0, chordSquared(centre, a) * (1 - 1e-7));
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
