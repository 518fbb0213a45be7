import type { Ellipsoid } from "./crs";

/** A spherical Earth of the given radius in metres. */
export function sphere(radius: number): Ellipsoid {
  return { semiMajorAxis: radius, semiMinorAxis: radius };
}

/** The Earth that is assumed where a reference system names none: a sphere of 6 371 229 m. */
export const DEFAULT_EARTH: Ellipsoid = { semiMajorAxis: 6371229, semiMinorAxis: 6371229 };

/** The ellipsoid of the World Geodetic System 1984. */
export const WGS84: Ellipsoid = { semiMajorAxis: 6378137, semiMinorAxis: 6356752.314245179 };
