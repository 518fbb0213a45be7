import { GribError } from "@grib/errors";
import type { Geostationary } from "../crs";
import { nowhere } from "./projection";
import type { UnitProjection } from "./projection";
import { firstSeen, surfacePoint } from "./sight";

/** The view of a scanning instrument above the equator. */
export function geostationary(crs: Geostationary, e: number, radius: number): UnitProjection {
  if (crs.latitudeOfProjectionOrigin !== 0) {
    const reason = `a geostationary view is from the equator, not latitude ${crs.latitudeOfProjectionOrigin}`;
    throw new GribError("invalid-argument", reason);
  }
  const height = crs.perspectivePointHeight / radius;
  const eye = [1 + height, 0, 0] as const;
  const sweepsX = crs.sweepAngleAxis === "x";
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      const [x, y, z] = surfacePoint(longitude, latitude, e);
      if (x * eye[0] < 1) return nowhere();
      const depth = eye[0] - x;
      return [
        height * Math.atan(y / (sweepsX ? Math.hypot(z, depth) : depth)),
        height * Math.atan(z / (sweepsX ? depth : Math.hypot(y, depth))),
      ];
    },
    inverse(x, y) {
      const across = x / height;
      const up = y / height;
      if (Math.max(Math.abs(across), Math.abs(up)) >= Math.PI / 2) return nowhere();
      const east = Math.tan(across) / (sweepsX ? Math.cos(up) : 1);
      const north = Math.tan(up) / (sweepsX ? 1 : Math.cos(across));
      return firstSeen(eye, [-1, east, north], e);
    },
  };
}
