import { DEGREE } from "@grib/geo/internal";

// Areas on the sphere of shapes whose edges are straight in longitude and latitude, as GeoJSON's are.

/** The longitude and latitude of each vertex in turn, in degrees. The last is joined to the first. */
export type Ring = readonly number[];

/** West, south, east and north. */
export type Extent = readonly [number, number, number, number];

/** The area of a ring on the unit sphere: above 0 if it runs anticlockwise. */
export function ringArea(ring: Ring): number {
  const base = Math.sin(ring[1] * DEGREE);
  let area = 0;
  for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
    // The mean of the sine of latitude along the edge.
    const half = ((ring[to + 1] - ring[from + 1]) * DEGREE) / 2;
    const middle = Math.sin(ring[from + 1] * DEGREE + half);
    const sine = half === 0 ? middle : (middle * Math.sin(half)) / half;
    area += (ring[from] - ring[to]) * DEGREE * (sine - base);
  }
  return area;
}

/** The ring of an extent, anticlockwise. */
export function ringAround([west, south, east, north]: Extent): Ring {
  return [west, south, east, south, east, north, west, north];
}

/** The least extent that holds a ring. */
export function extentOf(ring: Ring): Extent {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < ring.length; at += 2) {
    west = Math.min(west, ring[at]);
    east = Math.max(east, ring[at]);
    south = Math.min(south, ring[at + 1]);
    north = Math.max(north, ring[at + 1]);
  }
  return [west, south, east, north];
}

/**
 * Sutherland and Hodgman's clipping to the side of a line where `a x + b y + c` is not below 0. A
 * ring that falls into parts keeps edges along the line, which enclose no area.
 */
function clipToSide(ring: Ring, a: number, b: number, c: number): Ring {
  const kept: number[] = [];
  for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
    const before = a * ring[from] + b * ring[from + 1] + c;
    const after = a * ring[to] + b * ring[to + 1] + c;
    if (before < 0 !== after < 0) {
      const part = before / (before - after);
      const x = b === 0 ? -c / a : ring[from] + part * (ring[to] - ring[from]);
      const y = a === 0 ? -c / b : ring[from + 1] + part * (ring[to + 1] - ring[from + 1]);
      kept.push(x, y);
    }
    if (after >= 0) kept.push(ring[to], ring[to + 1]);
  }
  return kept;
}

/** The part of a ring within an extent. */
export function clipToExtent(ring: Ring, [west, south, east, north]: Extent): Ring {
  const between = clipToSide(clipToSide(ring, 1, 0, -west), -1, 0, east);
  return clipToSide(clipToSide(between, 0, 1, -south), 0, -1, north);
}

/**
 * The area that a ring shares with an anticlockwise outline, which need not be convex: the sum, for
 * each edge of the outline, of the ring's area below that edge.
 */
export function sharedArea(ring: Ring, outline: Ring): number {
  let area = 0;
  for (let from = outline.length - 2, to = 0; to < outline.length; from = to, to += 2) {
    const [x0, y0, x1, y1] = [outline[from], outline[from + 1], outline[to], outline[to + 1]];
    if (x0 === x1) continue;
    const strip = clipToSide(clipToSide(ring, 1, 0, -Math.min(x0, x1)), -1, 0, Math.max(x0, x1));
    const slope = (y1 - y0) / (x1 - x0);
    area += Math.sign(x0 - x1) * ringArea(clipToSide(strip, slope, -1, y0 - slope * x0));
  }
  return area;
}
