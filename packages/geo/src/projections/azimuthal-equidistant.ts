// Distances and azimuths from the centre are those of geodesics, found by Vincenty's method.
import { DEGREE } from "../angles";
import type { Azimuthal } from "../crs";
import { horizon } from "./horizon";
import { nowhere } from "./projection";
import type { UnitProjection } from "./projection";

const MAX_ITERATIONS = 200;

/** How a geodesic on the ellipsoid differs from its great circle on the auxiliary sphere. */
interface Corrections {
  /** The geodesic's length is `scale × (arc − arcExcess)`. */
  readonly scale: number;
  readonly arcExcess: number;
  readonly longitudeExcess: number;
}

function corrections(start: number, azimuth: number, arc: number, e: number): Corrections {
  const minorAxis = Math.sqrt(1 - e * e);
  const flattening = 1 - minorAxis;
  const sineAtEquator = Math.cos(start) * Math.sin(azimuth);
  const cosineSquared = 1 - sineAtEquator ** 2;
  const fromEquator = Math.atan2(Math.sin(start), Math.cos(start) * Math.cos(azimuth));
  const middle = Math.cos(2 * fromEquator + arc);
  const second = Math.cos(arc) * (2 * middle ** 2 - 1);
  const sine = Math.sin(arc);
  const root = Math.sqrt(1 + (cosineSquared * e * e) / (1 - e * e));
  const k = (root - 1) / (root + 1);
  const b = k * (1 - (3 / 8) * k * k);
  const c = (flattening / 16) * cosineSquared * (4 + flattening * (4 - 3 * cosineSquared));
  const third = (b / 6) * middle * (4 * sine ** 2 - 3) * (4 * middle ** 2 - 3);
  return {
    scale: (minorAxis * (1 + (k * k) / 4)) / (1 - k),
    arcExcess: b * sine * (middle + (b / 4) * (second - third)),
    longitudeExcess:
      (1 - c) * flattening * sineAtEquator * (arc + c * sine * (middle + c * second)),
  };
}

/** The azimuthal equidistant projection. On an ellipsoid it omits about 1° around the antipode. */
export function azimuthalEquidistant(crs: Azimuthal, e: number): UnitProjection {
  const minorAxis = Math.sqrt(1 - e * e);
  const reduced = (latitude: number): number => Math.atan(minorAxis * Math.tan(latitude));
  const start = reduced(crs.latitudeOfProjectionOrigin * DEGREE);
  const { toLocal, fromLocal } = horizon(start);
  return {
    centralMeridian: crs.longitudeOfProjectionOrigin,
    forward(longitude, latitude) {
      for (let i = 0, excess = 0; i < MAX_ITERATIONS; i++) {
        const [east, north, up] = toLocal(longitude + excess, reduced(latitude));
        const azimuth = Math.atan2(east, north);
        const arc = Math.atan2(Math.hypot(east, north), up);
        const { scale, arcExcess, longitudeExcess } = corrections(start, azimuth, arc, e);
        if (!(Math.abs(longitudeExcess - excess) > 1e-14)) {
          const distance = scale * (arc - arcExcess);
          return [distance * Math.sin(azimuth), distance * Math.cos(azimuth)];
        }
        excess = longitudeExcess;
      }
      return nowhere();
    },
    inverse(x, y) {
      const azimuth = Math.atan2(x, y);
      const distance = Math.hypot(x, y);
      let arc = distance;
      // Each pass gains nearly three digits.
      for (let i = 0; i < 6; i++) {
        const { scale, arcExcess } = corrections(start, azimuth, arc, e);
        arc = distance / scale + arcExcess;
      }
      if (arc > Math.PI + 1e-12) return nowhere();
      const east = Math.sin(arc) * Math.sin(azimuth);
      const north = Math.sin(arc) * Math.cos(azimuth);
      const [longitude, latitude] = fromLocal(east, north, Math.cos(arc));
      const { longitudeExcess } = corrections(start, azimuth, arc, e);
      return [longitude - longitudeExcess, Math.atan(Math.tan(latitude) / minorAxis)];
    },
  };
}
