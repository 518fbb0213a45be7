import { DEGREE, wrapLongitude } from "../angles";
import { chordSquared, dot, mix, unit } from "./polygon";
import type { Polygon, Vector } from "./polygon";

/** The part of the sphere between two meridians and two parallels, in degrees. */
export interface Extent {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** An extent that holds an anticlockwise polygon, with a little to spare in latitude. */
export function polygonExtent(polygon: Polygon): Extent {
  let [west, east, low, high, longest] = [Infinity, -Infinity, 1, -1, 0];
  let first = NaN;
  let longitude = NaN;
  for (let at = 0; at < polygon.length; at++) {
    const corner = polygon[at];
    low = Math.min(low, corner[2]);
    high = Math.max(high, corner[2]);
    longest = Math.max(longest, chordSquared(corner, polygon[(at + 1) % polygon.length]));
    const own = Math.atan2(corner[1], corner[0]) / DEGREE;
    longitude = at === 0 ? (first = own) : longitude + wrapLongitude(own - longitude);
    west = Math.min(west, longitude);
    east = Math.max(east, longitude);
  }
  const mayHoldPole = east - west > 179 || Math.abs(longitude - first) > 179;
  if (mayHoldPole) [west, east] = [0, 360];
  if (mayHoldPole && low + high >= 0) high = 1;
  if (mayHoldPole && low + high <= 0) low = -1;
  // A great circle bulges towards the pole between its ends.
  const south = Math.asin(Math.max(-1, low - longest / 4)) / DEGREE;
  return { west, east, south, north: Math.asin(Math.min(1, high + longest / 4)) / DEGREE };
}

/** The signed area between an arc and the north pole, down to the parallel whose sine is `floor`. */
function sector(a: Vector, b: Vector, isInside: boolean, floor: number): number {
  const across = a[0] * (b[1] - a[1]) - a[1] * (b[0] - a[0]);
  const along = a[0] * b[0] + a[1] * b[1];
  return isInside
    ? 2 * Math.atan2(across, (1 + a[2]) * (1 + b[2]) + along)
    : (1 - floor) * Math.atan2(across, along);
}

/** The signed area that the triangle of an arc and the north pole has north of a parallel. */
function inCap(a: Vector, b: Vector, floor: number): number {
  if (floor >= 1) return 0;
  const squared = chordSquared(a, b);
  if (Math.min(a[2], b[2]) - squared / 4 > floor) return sector(a, b, true, floor);
  if (Math.max(a[2], b[2]) + squared / 4 < floor) return sector(a, b, false, floor);
  if (squared < 1e-30) return 0;
  // With s the tangent of half the angle from `a`, the arc meets the parallel at a quadratic's roots.
  const heading = unit(mix(mix(b, 1, a, -1), 1, a, squared / 2));
  const end = Math.sqrt(squared / (4 - squared));
  const at = (s: number): Vector =>
    mix(a, (1 - s * s) / (1 + s * s), heading, (2 * s) / (1 + s * s));
  const root = Math.sqrt(heading[2] ** 2 - (floor + a[2]) * (floor - a[2]));
  const q = heading[2] + (heading[2] < 0 ? -root : root);
  const cuts = [q / (floor + a[2]), (floor - a[2]) / q].filter((s) => s > 0 && s < end);
  if (cuts[0] > cuts[1]) cuts.reverse();
  let [area, from, start] = [0, a, 0];
  for (const stop of [...cuts, end]) {
    const to = stop === end ? b : at(stop);
    area += sector(from, to, at(0.382 * start + 0.618 * stop)[2] > floor, floor);
    [from, start] = [to, stop];
  }
  return area;
}

/** The area that an anticlockwise polygon has within an extent, with true parallels for edges. */
export function graticuleOverlap(polygon: Polygon, extent: Extent): number {
  const { west, east, south, north } = extent;
  if (east - west > 120) {
    const middle = (west + east) / 2;
    const halves = [
      { ...extent, east: middle },
      { ...extent, west: middle },
    ];
    return graticuleOverlap(polygon, halves[0]) + graticuleOverlap(polygon, halves[1]);
  }
  // Areas are measured from the nearer pole, so the south is seen in a mirror.
  const sign = polygon.reduce((sum, corner) => sum + corner[2], 0) < 0 ? -1 : 1;
  const outer = sign * Math.sin((sign > 0 ? south : north) * DEGREE);
  const inner = sign * Math.sin((sign > 0 ? north : south) * DEGREE);
  const sides: Vector[] = [
    [-Math.sin(west * DEGREE), Math.cos(west * DEGREE), 0],
    [Math.sin(east * DEGREE), -Math.cos(east * DEGREE), 0],
  ];
  let area = 0;
  for (let at = 0; at < polygon.length; at++) {
    const a = polygon[at];
    const b = polygon[(at + 1) % polygon.length];
    let enter = 0;
    let leave = 1;
    for (const side of sides) {
      const before = dot(a, side);
      const after = dot(b, side);
      if (before < 0) enter = Math.max(enter, after < 0 ? 1 : before / (before - after));
      else if (after < 0) leave = Math.min(leave, before / (before - after));
    }
    if (enter >= leave) continue;
    const from = unit(mix(a, 1 - enter, b, enter));
    const to = unit(mix(a, 1 - leave, b, leave));
    const start: Vector = [from[0], from[1], sign * from[2]];
    const stop: Vector = [to[0], to[1], sign * to[2]];
    area += inCap(start, stop, outer) - inCap(start, stop, inner);
  }
  return sign * area;
}
