import type { Pair } from "./projection";

/** East, north and up. */
export type Vector = [number, number, number];

/** Between positions on the unit sphere and the axes of a place on its zero meridian. */
export interface Horizon {
  readonly toLocal: (longitude: number, latitude: number) => Vector;
  /** The vector need not have unit length. */
  readonly fromLocal: (east: number, north: number, up: number) => Pair;
}

/** The axes at a latitude, with their origin at the centre of the sphere. Angles are radians. */
export function horizon(centre: number): Horizon {
  const sine = Math.sin(centre);
  const cosine = Math.cos(centre);
  return {
    toLocal(longitude, latitude) {
      const radius = Math.cos(latitude);
      const x = radius * Math.cos(longitude);
      const z = Math.sin(latitude);
      return [radius * Math.sin(longitude), cosine * z - sine * x, sine * z + cosine * x];
    },
    fromLocal(east, north, up) {
      const x = cosine * up - sine * north;
      const z = sine * up + cosine * north;
      return [Math.atan2(east, x), Math.atan2(z, Math.sqrt(x * x + east * east))];
    },
  };
}
