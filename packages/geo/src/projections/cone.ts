import { GribError } from "@grib/errors";
import { DEGREE } from "../angles";
import type { Conic } from "../crs";
import { nowhere } from "./projection";
import type { UnitProjection } from "./projection";

/** What sets one conic projection apart from another. Radii have the sign of the constant. */
export interface Cone {
  /** The angle between meridians on the map over that on the globe. Negative in the south. */
  readonly constant: number;
  readonly radiusOf: (latitude: number) => number;
  readonly latitudeOf: (radius: number) => number;
}

/** Both standard parallels in radians. They are one and the same for a tangent cone. */
export function standardParallels(crs: Conic): [number, number] {
  const [first, second = first] = crs.standardParallel;
  if (!(Math.abs(first + second) > 1e-9) || Math.abs(first) > 90 || Math.abs(second) > 90) {
    const reason = `the standard parallels [${crs.standardParallel.join(", ")}] define no cone`;
    throw new GribError("invalid-argument", reason);
  }
  return [first * DEGREE, Math.abs(first - second) < 1e-7 ? first * DEGREE : second * DEGREE];
}

/** Lays a cone flat. */
export function unrollCone(crs: Conic, { constant, radiusOf, latitudeOf }: Cone): UnitProjection {
  const apex = radiusOf(crs.latitudeOfProjectionOrigin * DEGREE);
  const sign = Math.sign(constant);
  return {
    centralMeridian: crs.longitudeOfCentralMeridian,
    forward(longitude, latitude) {
      const radius = radiusOf(latitude);
      const angle = constant * longitude;
      return [radius * Math.sin(angle), apex - radius * Math.cos(angle)];
    },
    inverse(x, y) {
      const down = apex - y;
      const radius = Math.sqrt(x * x + down * down);
      const longitude = radius < 1e-14 ? 0 : Math.atan2(sign * x, sign * down) / constant;
      if (Math.abs(longitude) > Math.PI + 1e-9) return nowhere();
      return [longitude, latitudeOf(sign * radius)];
    },
  };
}
