import { DEGREE } from "../angles";
import type { CylindricalEqualArea, Mercator } from "../crs";
import { fromIsometric, isometric, parallelRadius } from "./latitudes";
import type { UnitProjection } from "./projection";

/** The scale along the equator of a cylindrical projection. */
export function equatorialScale(crs: Mercator | CylindricalEqualArea, e: number): number {
  if (crs.standardParallel === undefined) return crs.scaleFactorAtProjectionOrigin ?? 1;
  return parallelRadius(crs.standardParallel * DEGREE, e);
}

/** Mercator's projection. */
export function mercator(crs: Mercator, e: number): UnitProjection {
  const scale = equatorialScale(crs, e);
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward: (longitude, latitude) => [scale * longitude, scale * isometric(latitude, e)],
    inverse: (x, y) => [x / scale, fromIsometric(y / scale, e)],
  };
}
