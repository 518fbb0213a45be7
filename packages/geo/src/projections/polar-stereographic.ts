import { DEGREE } from "../angles";
import type { PolarStereographic } from "../crs";
import { fromIsometric, isometric, parallelRadius } from "./latitudes";
import type { UnitProjection } from "./projection";

/** The radius of the equator on a north polar map whose scale is true at the given latitude. */
export function polarRadius(trueLatitude: number, e: number): number {
  if (trueLatitude > Math.PI / 2 - 1e-9) {
    return 2 / Math.sqrt((1 + e) ** (1 + e) * (1 - e) ** (1 - e));
  }
  return parallelRadius(trueLatitude, e) * Math.exp(isometric(trueLatitude, e));
}

/** The stereographic projection about a pole. */
export function polarStereographic(crs: PolarStereographic, e: number): UnitProjection {
  const sign = crs.latitudeOfProjectionOrigin < 0 ? -1 : 1;
  const equator =
    crs.standardParallel === undefined
      ? polarRadius(Math.PI / 2, e) * (crs.scaleFactorAtProjectionOrigin ?? 1)
      : polarRadius(Math.abs(crs.standardParallel) * DEGREE, e);
  return {
    centralMeridian: crs.straightVerticalLongitudeFromPole,
    forward(longitude, latitude) {
      const radius = equator * Math.exp(-isometric(sign * latitude, e));
      return [radius * Math.sin(longitude), -sign * radius * Math.cos(longitude)];
    },
    inverse(x, y) {
      const radius = Math.sqrt(x * x + y * y);
      const longitude = radius === 0 ? 0 : Math.atan2(x, -sign * y);
      return [longitude, sign * fromIsometric(Math.log(equator / radius), e)];
    },
  };
}
