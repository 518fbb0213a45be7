import { DEGREE } from "../angles";
import type { ObliqueMercator } from "../crs";
import { horizon } from "./horizon";
import { fromIsometric, isometric } from "./latitudes";
import type { UnitProjection } from "./projection";

/** Hotine's projection: conformally onto a sphere, then Mercator's about the central line. */
export function obliqueMercator(crs: ObliqueMercator, e: number): UnitProjection {
  const centre = crs.latitudeOfProjectionOrigin * DEGREE;
  const exponent = Math.sqrt(1 + (e * e * Math.cos(centre) ** 4) / (1 - e * e));
  const centreOnSphere = Math.asin(Math.sin(centre) / exponent);
  const shift = isometric(centreOnSphere, 0) - exponent * isometric(centre, e);
  const radius = Math.sqrt(1 - e * e) / (1 - (e * Math.sin(centre)) ** 2);
  const scale = radius * (crs.scaleFactorAtProjectionOrigin ?? 1);
  const sine = Math.sin(crs.azimuthOfCentralLine * DEGREE);
  const cosine = Math.cos(crs.azimuthOfCentralLine * DEGREE);
  const { toLocal, fromLocal } = horizon(centreOnSphere);
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      const onSphere = fromIsometric(exponent * isometric(latitude, e) + shift, 0);
      const [east, north, up] = toLocal(exponent * longitude, onSphere);
      const along = scale * Math.atan2(sine * east + cosine * north, up);
      const across = scale * Math.atanh(cosine * east - sine * north);
      return [cosine * across + sine * along, cosine * along - sine * across];
    },
    inverse(x, y) {
      const angle = (sine * x + cosine * y) / scale;
      const along = Math.sin(angle);
      const across = Math.sinh((cosine * x - sine * y) / scale);
      const east = cosine * across + sine * along;
      const north = cosine * along - sine * across;
      const [longitude, onSphere] = fromLocal(east, north, Math.cos(angle));
      return [longitude / exponent, fromIsometric((isometric(onSphere, 0) - shift) / exponent, e)];
    },
  };
}
