import type { Conic } from "../crs";
import { standardParallels, unrollCone } from "./cone";
import { fromZoneArea, parallelRadius, zoneArea } from "./latitudes";
import type { UnitProjection } from "./projection";

/** Albers' equal-area conic projection. */
export function albers(crs: Conic, e: number): UnitProjection {
  const [first, second] = standardParallels(crs);
  const constant =
    first === second
      ? Math.sin(first)
      : (parallelRadius(first, e) ** 2 - parallelRadius(second, e) ** 2) /
        (zoneArea(second, e) - zoneArea(first, e));
  const equator = parallelRadius(first, e) ** 2 + constant * zoneArea(first, e);
  return unrollCone(crs, {
    constant,
    radiusOf: (latitude) =>
      Math.sqrt(Math.max(0, equator - constant * zoneArea(latitude, e))) / constant,
    latitudeOf: (radius) => fromZoneArea((equator - (radius * constant) ** 2) / constant, e),
  });
}
