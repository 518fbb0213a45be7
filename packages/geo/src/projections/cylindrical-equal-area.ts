import type { CylindricalEqualArea } from "../crs";
import { fromZoneArea, zoneArea } from "./latitudes";
import { equatorialScale } from "./mercator";
import type { UnitProjection } from "./projection";

/** Lambert's cylindrical equal-area projection. */
export function cylindricalEqualArea(crs: CylindricalEqualArea, e: number): UnitProjection {
  const scale = equatorialScale(crs, e);
  return {
    centralMeridian: crs.longitudeOfCentralMeridian,
    forward: (longitude, latitude) => [scale * longitude, zoneArea(latitude, e) / (2 * scale)],
    inverse: (x, y) => [x / scale, fromZoneArea(2 * scale * y, e)],
  };
}
