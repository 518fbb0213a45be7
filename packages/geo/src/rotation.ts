import { DEGREE, wrapLongitude } from "./angles";
import type { Ellipsoid, RotatedPole } from "./crs";
import type { Pair, Projection } from "./projections/projection";

/** A rotated pole in GRIB's convention, in degrees. */
export interface SouthPole {
  readonly latitude: number;
  readonly longitude: number;
  /** A further turn about the new axis, clockwise when looking from its south pole to its north. */
  readonly angleOfRotation: number;
}

/** The reference system whose south pole is given. */
export function fromSouthPole(pole: SouthPole, ellipsoid?: Ellipsoid): RotatedPole {
  return {
    kind: "rotated_latitude_longitude",
    gridNorthPoleLatitude: 0 - pole.latitude,
    gridNorthPoleLongitude: wrapLongitude(pole.longitude + 180),
    ...(pole.angleOfRotation !== 0 && { northPoleGridLongitude: -pole.angleOfRotation }),
    ...(ellipsoid && { ellipsoid }),
  };
}

/** The south pole of a rotated system, with its longitude from 0 to 360. */
export function toSouthPole(crs: RotatedPole): SouthPole {
  return {
    latitude: 0 - crs.gridNorthPoleLatitude,
    longitude: wrapLongitude(crs.gridNorthPoleLongitude + 180, 0),
    angleOfRotation: 0 - (crs.northPoleGridLongitude ?? 0),
  };
}

/** Between true and rotated longitudes and latitudes. */
export function poleRotation(crs: RotatedPole): Projection {
  const sine = Math.sin(crs.gridNorthPoleLatitude * DEGREE);
  const cosine = Math.cos(crs.gridNorthPoleLatitude * DEGREE);
  const trueOrigin = crs.gridNorthPoleLongitude + 180;
  const gridOrigin = crs.northPoleGridLongitude ?? 0;

  function tilt(longitude: number, latitude: number, towards: number, origin: number): Pair {
    const radius = Math.cos(latitude * DEGREE);
    const x = radius * Math.cos(longitude * DEGREE);
    const y = radius * Math.sin(longitude * DEGREE);
    const z = Math.sin(latitude * DEGREE);
    const tiltedX = sine * x + towards * z;
    const tiltedZ = sine * z - towards * x;
    return [
      wrapLongitude(Math.atan2(y, tiltedX) / DEGREE + origin),
      Math.atan2(tiltedZ, Math.sqrt(tiltedX * tiltedX + y * y)) / DEGREE,
    ];
  }

  return {
    forward: (longitude, latitude) => tilt(longitude - trueOrigin, latitude, cosine, gridOrigin),
    inverse: (x, y) => tilt(x - gridOrigin, y, -cosine, trueOrigin),
  };
}
