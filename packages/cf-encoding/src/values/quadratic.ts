import { DEGREE } from "@grib/geo/internal";

/** A Cartesian vector, a latitude and longitude in degrees, or a single value. */
type Point = readonly number[];

/** The expansion and alignment coefficients of a curve between two tie points. */
export type Bend = readonly [expansion: number, alignment: number];

/** The parabola from `a` to `b` that passes `w` from their middle (CF appendix J). */
export function quadratic(a: number, b: number, w: number, s: number): number {
  return a + s * (b - a + 4 * w * (1 - s));
}

/** The parabola from `a` to `b` that is at `middle` half-way. */
function through(a: Point, middle: Point, b: Point, s: number): Point {
  return a.map((start, k) => quadratic(start, b[k], middle[k] - (start + b[k]) / 2, s));
}

function toVector([latitude, longitude]: Point): Point {
  const [phi, lambda] = [latitude * DEGREE, longitude * DEGREE];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** The longitude is given within half a turn of `near`'s. */
function toAngles([x, y, z]: Point, near: Point): Point {
  const longitude = Math.atan2(y, x) / DEGREE;
  const turns = Math.round((near[1] - longitude) / 360);
  return [Math.atan2(z, Math.hypot(x, y)) / DEGREE, longitude + 360 * turns];
}

/** The point half-way along the curve that the coefficients describe. */
function halfway(a: Point, b: Point, [expansion, alignment]: Bend): Point {
  const mean = a.map((value, k) => (value + b[k]) / 2);
  const rise = Math.sqrt(1 - expansion ** 2 - alignment ** 2) - Math.hypot(...mean);
  return mean.map((value, k) => {
    const [i, j] = [(k + 1) % 3, (k + 2) % 3];
    const cross = a[i] * b[j] - a[j] * b[i];
    return value + expansion * (a[k] - b[k]) + alignment * cross + rise * value;
  });
}

/** `quadratic_latitude_longitude`: the position at `s` between two tie points. */
export function alongCurve(
  ties: readonly Point[],
  bend: Bend,
  s: number,
  cartesian: boolean,
): Point {
  const [a, b] = ties.map(toVector);
  const middle = halfway(a, b, bend);
  if (cartesian) return toAngles(through(a, middle, b, s), ties[0]);
  return through(ties[0], toAngles(middle, ties[0]), toAngles(b, ties[0]), s);
}

/**
 * `bi_quadratic_latitude_longitude`: the position between the tie points A, B, C and D. The bends
 * are those of AB, CD, AC, BD and the line between the middles of the last two.
 */
export function acrossPatch(
  ties: readonly Point[],
  bends: readonly Bend[],
  [down, across]: readonly number[],
  cartesian: boolean,
): Point {
  const [a, b, c, d] = ties.map(toVector);
  const [ac, bd] = [halfway(a, c, bends[2]), halfway(b, d, bends[3])];
  const rows = [
    [a, halfway(a, b, bends[0]), b],
    [ac, halfway(ac, bd, bends[4]), bd],
    [c, halfway(c, d, bends[1]), d],
  ];
  const [top, middle, bottom] = rows.map((row) => {
    const [left, centre, right] = cartesian ? row : row.map((point) => toAngles(point, ties[0]));
    return through(left, centre, right, across);
  });
  const point = through(top, middle, bottom, down);
  return cartesian ? toAngles(point, ties[0]) : point;
}
