import { arcsine, DEGREE } from "../angles";
import type { Azimuthal } from "../crs";
import { horizon } from "./horizon";
import { fromZoneArea, parallelRadius, zoneArea } from "./latitudes";
import type { UnitProjection } from "./projection";

/** Lambert's azimuthal equal-area projection, by way of the sphere of equal area. */
export function lambertAzimuthal(crs: Azimuthal, e: number): UnitProjection {
  const hemisphere = zoneArea(Math.PI / 2, e);
  const authalic = (latitude: number): number => arcsine(zoneArea(latitude, e) / hemisphere);
  const centre = crs.latitudeOfProjectionOrigin * DEGREE;
  const { toLocal, fromLocal } = horizon(authalic(centre));
  const radius = Math.sqrt(hemisphere / 2);
  // Stretches one axis and shrinks the other, so that the centre is free of distortion.
  const stretch =
    Math.cos(centre) < 1e-6 ? 1 : parallelRadius(centre, e) / (radius * Math.cos(authalic(centre)));
  const xScale = radius * stretch;
  const yScale = radius / stretch;
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      const [east, north, up] = toLocal(longitude, authalic(latitude));
      const factor = Math.sqrt(2 / (1 + up));
      return [xScale * factor * east, yScale * factor * north];
    },
    inverse(x, y) {
      const chordSquared = (x / xScale) ** 2 + (y / yScale) ** 2;
      const factor = Math.sqrt(1 - chordSquared / 4);
      const up = 1 - chordSquared / 2;
      const [longitude, latitude] = fromLocal((factor * x) / xScale, (factor * y) / yScale, up);
      return [longitude, fromZoneArea(hemisphere * Math.sin(latitude), e)];
    },
  };
}
