import type { Conic } from "../crs";
import { standardParallels, unrollCone } from "./cone";
import { fromIsometric, isometric, parallelRadius } from "./latitudes";
import type { UnitProjection } from "./projection";
import { polarRadius } from "./polar-stereographic";

/** Lambert's conformal conic projection. */
export function lambertConformal(crs: Conic, e: number): UnitProjection {
  const [first, second] = standardParallels(crs).sort((a, b) => Math.abs(a) - Math.abs(b));
  // A cone that touches a pole is a plane.
  const flat = Math.abs(second) >= Math.PI / 2;
  const constant =
    flat || first === second
      ? Math.sin(second)
      : Math.log(parallelRadius(first, e) / parallelRadius(second, e)) /
        (isometric(second, e) - isometric(first, e));
  const equator = flat
    ? constant * polarRadius(constant * first, e)
    : (parallelRadius(first, e) * Math.exp(constant * isometric(first, e))) / constant;
  return unrollCone(crs, {
    constant,
    radiusOf: (latitude) => equator * Math.exp(-constant * isometric(latitude, e)),
    latitudeOf: (radius) => fromIsometric(Math.log(equator / radius) / constant, e),
  });
}
