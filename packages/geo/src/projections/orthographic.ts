import { DEGREE } from "../angles";
import type { Azimuthal } from "../crs";
import { horizon } from "./horizon";
import { nowhere } from "./projection";
import type { UnitProjection } from "./projection";
import { firstSeen, surfacePoint } from "./sight";

/** The view from infinitely far above the centre. */
export function orthographic(crs: Azimuthal, e: number): UnitProjection {
  const centre = crs.latitudeOfProjectionOrigin * DEGREE;
  const sine = Math.sin(centre);
  const cosine = Math.cos(centre);
  const origin = surfacePoint(0, centre, e);
  const { toLocal } = horizon(centre);
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      if (toLocal(longitude, latitude)[2] < -1e-12) return nowhere();
      const [x, y, z] = surfacePoint(longitude, latitude, e);
      return [y, cosine * (z - origin[2]) - sine * (x - origin[0])];
    },
    inverse(x, y) {
      const eye = [origin[0] + cosine - sine * y, x, origin[2] + sine + cosine * y] as const;
      return firstSeen(eye, [-cosine, 0, -sine], e);
    },
  };
}
