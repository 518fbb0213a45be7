import type { Sinusoidal } from "../crs";
import { fromMeridianArc, meridianArc, parallelRadius } from "./latitudes";
import { nowhere } from "./projection";
import type { UnitProjection } from "./projection";

/** The sinusoidal projection. */
export function sinusoidal(crs: Sinusoidal, e: number): UnitProjection {
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward: (longitude, latitude) => [
      longitude * parallelRadius(latitude, e),
      meridianArc(latitude, e),
    ],
    inverse(x, y) {
      const latitude = fromMeridianArc(y, e);
      const radius = parallelRadius(latitude, e);
      if (Math.abs(x) > Math.PI * radius + 1e-12) return nowhere();
      return [x / radius, latitude];
    },
  };
}
