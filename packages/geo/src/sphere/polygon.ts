import { DEGREE } from "../angles";

/** A point in space. On the unit sphere, z points north and x to Greenwich. */
export type Vector = readonly [number, number, number];

/** Corners on the unit sphere, joined by great circles. It is smaller than a hemisphere. */
export type Polygon = readonly Vector[];

/** The point of the unit sphere at a position in degrees. The poles are exact. */
export function toVector(longitude: number, latitude: number): Vector {
  const radius = Math.abs(latitude) === 90 ? 0 : Math.cos(latitude * DEGREE);
  const angle = longitude * DEGREE;
  return [radius * Math.cos(angle), radius * Math.sin(angle), Math.sin(latitude * DEGREE)];
}

/** The `[longitude, latitude]` in degrees that a vector of any length points to. */
export function fromVector([x, y, z]: Vector): [number, number] {
  return [Math.atan2(y, x) / DEGREE, Math.atan2(z, Math.sqrt(x * x + y * y)) / DEGREE];
}

/** The scalar product. */
export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** The vector product. */
export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** `p × a + q × b`. */
export function mix(a: Vector, p: number, b: Vector, q: number): Vector {
  return [p * a[0] + q * b[0], p * a[1] + q * b[1], p * a[2] + q * b[2]];
}

/** The vector of length 1 in the same direction. */
export function unit(a: Vector): Vector {
  const scale = 1 / Math.sqrt(dot(a, a));
  return [a[0] * scale, a[1] * scale, a[2] * scale];
}

/** The square of the straight distance, which orders points as the distance on the sphere does. */
export function chordSquared(a: Vector, b: Vector): number {
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

/** The triple product: positive for an anticlockwise turn. Differences keep small ones exact. */
export function turn(a: Vector, b: Vector, c: Vector): number {
  const bx = b[0] - a[0];
  const by = b[1] - a[1];
  const bz = b[2] - a[2];
  const cx = c[0] - a[0];
  const cy = c[1] - a[1];
  const cz = c[2] - a[2];
  return a[0] * (by * cz - bz * cy) + a[1] * (bz * cx - bx * cz) + a[2] * (bx * cy - by * cx);
}

/** The area on the unit sphere, negative if the corners run clockwise. */
export function polygonArea(polygon: Polygon): number {
  let area = 0;
  for (let i = 2; i < polygon.length; i++) {
    const a = polygon[0];
    const b = polygon[i - 1];
    const c = polygon[i];
    area += 2 * Math.atan2(turn(a, b, c), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return area;
}

/** Whether a point is inside a polygon, convex or not, or on its edge. */
export function polygonContains(polygon: Polygon, point: Vector): boolean {
  let winding = 0;
  let nearness = 0;
  for (let i = 0; i < polygon.length; i++) {
    const a = mix(polygon[i], 1, point, -1);
    const b = mix(polygon[(i + 1) % polygon.length], 1, point, -1);
    if (dot(a, a) < 1e-20) return true;
    const angle = Math.atan2(dot(point, cross(a, b)), dot(a, b) - dot(a, point) * dot(b, point));
    if (Math.abs(angle) > Math.PI - 1e-7 && dot(polygon[i], point) > 0) return true;
    winding += angle;
    nearness += dot(polygon[i], point);
  }
  // A polygon winds round the antipodes of its points too.
  return Math.abs(winding) > Math.PI && nearness > 0;
}

/** The part of a polygon that is to the left of every edge of a convex, anticlockwise one. */
export function clip(subject: Polygon, convex: Polygon): Polygon {
  let kept = subject;
  for (let edge = 0; edge < convex.length && kept.length > 2; edge++) {
    const from = convex[edge];
    const to = convex[(edge + 1) % convex.length];
    const next: Vector[] = [];
    let previous = kept[kept.length - 1];
    let before = turn(from, to, previous);
    for (const corner of kept) {
      const side = turn(from, to, corner);
      if (side * before < 0) {
        next.push(unit(mix(previous, Math.abs(side), corner, Math.abs(before))));
      }
      if (side >= 0) next.push(corner);
      previous = corner;
      before = side;
    }
    kept = next;
  }
  return kept;
}

/** Makes the function that gives the area which a polygon shares with this one. Both anticlockwise. */
export function overlapWith(polygon: Polygon): (other: Polygon) => number {
  const { length } = polygon;
  const turnAt = (i: number): number =>
    turn(polygon[i], polygon[(i + 1) % length], polygon[(i + 2) % length]);
  if (polygon.every((_, i) => turnAt(i) >= 0)) return (other) => polygonArea(clip(other, polygon));
  // Triangles from one corner add up to any polygon, if the clockwise ones count as negative.
  const triangles = polygon.slice(2).map((corner, i) => {
    const sign = Math.sign(turn(polygon[0], polygon[i + 1], corner));
    const corners = [polygon[0], polygon[i + 1], corner];
    return { sign, corners: sign < 0 ? corners.reverse() : corners };
  });
  return (other) =>
    triangles.reduce((sum, { sign, corners }) => sum + sign * polygonArea(clip(other, corners)), 0);
}
