import { DEGREE } from "../angles";
import type { Stereographic } from "../crs";
import { horizon } from "./horizon";
import { fromIsometric, isometric, parallelRadius } from "./latitudes";
import { polarRadius } from "./polar-stereographic";
import type { UnitProjection } from "./projection";

/** The stereographic projection about any centre, by way of the conformal sphere. */
export function stereographic(crs: Stereographic, e: number): UnitProjection {
  const conformal = (latitude: number): number => fromIsometric(isometric(latitude, e), 0);
  const centre = crs.latitudeOfProjectionOrigin * DEGREE;
  const { toLocal, fromLocal } = horizon(conformal(centre));
  const diameter =
    Math.cos(centre) < 1e-9
      ? polarRadius(Math.PI / 2, e)
      : (2 * parallelRadius(centre, e)) / Math.cos(conformal(centre));
  const scale = diameter * (crs.scaleFactorAtProjectionOrigin ?? 1);
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      const [east, north, up] = toLocal(longitude, conformal(latitude));
      return [(scale * east) / (1 + up), (scale * north) / (1 + up)];
    },
    inverse(x, y) {
      const up = (scale * scale - x * x - y * y) / (2 * scale);
      const [longitude, latitude] = fromLocal(x, y, up);
      return [longitude, fromIsometric(isometric(latitude, 0), e)];
    },
  };
}
