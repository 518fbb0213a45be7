/** `[x, y]` or `[longitude, latitude]`. */
export type Pair = [number, number];

/** Between true positions in degrees and a system's own coordinates. Both are NaN off the map. */
export interface Projection {
  readonly forward: (longitude: number, latitude: number) => Pair;
  readonly inverse: (x: number, y: number) => Pair;
}

/**
 * A projection before its scale and false origin. Angles are radians, longitudes count from the
 * central meridian, and lengths are in semi-major axes.
 */
export interface UnitProjection extends Projection {
  /** In degrees. */
  readonly centralMeridian: number;
}

/** The result for a point that has no image. */
export function nowhere(): Pair {
  return [NaN, NaN];
}
