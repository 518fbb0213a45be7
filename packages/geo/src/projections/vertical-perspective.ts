import { DEGREE } from "../angles";
import type { VerticalPerspective } from "../crs";
import { horizon } from "./horizon";
import { nowhere } from "./projection";
import type { UnitProjection } from "./projection";
import { firstSeen } from "./sight";

/** The view of a camera. As in PROJ, the Earth is a sphere whose radius is the semi-major axis. */
export function verticalPerspective(crs: VerticalPerspective, radius: number): UnitProjection {
  const height = crs.perspectivePointHeight / radius;
  const centre = crs.latitudeOfProjectionOrigin * DEGREE;
  const sine = Math.sin(centre);
  const cosine = Math.cos(centre);
  const eye = [(1 + height) * cosine, 0, (1 + height) * sine] as const;
  const { toLocal } = horizon(centre);
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      const [east, north, up] = toLocal(longitude, latitude);
      if (up < 1 / (1 + height)) return nowhere();
      const factor = height / (1 + height - up);
      return [factor * east, factor * north];
    },
    inverse: (x, y) =>
      firstSeen(eye, [-height * cosine - sine * y, x, cosine * y - height * sine], 0),
  };
}
