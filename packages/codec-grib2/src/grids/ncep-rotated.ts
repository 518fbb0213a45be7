import {
  checkLatitudes,
  checkShape,
  directions,
  signed,
  spread,
  unsigned,
} from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { fromSouthPole, projection } from "@grib/geo/internal/positions";
import { earthLayout } from "./earth";
import { angleUnit, firstPoint, flags, lastPoint, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...earthLayout,
  Ni: unsigned(4),
  Nj: unsigned(4),
  ...angleUnit,
  ...firstPoint,
  ...flags,
  centreLatitude: signed(4),
  centreLongitude: signed(4),
  Di: unsigned(4),
  Dj: unsigned(4),
  ...scanning,
  ...lastPoint,
};

/**
 * NCEP's template 3.32769. Unlike 3.1 it gives the true positions of the first and last points and
 * of the rotated origin. The increments are not in the unit of the angles, and are not used.
 */
export const ncepRotated: Template<typeof layout> = {
  number: 32769,
  gridType: "ncep_32769",
  description: "NCEP's rotated latitude/longitude (Arakawa non-E)",
  // NCEP, the NWS gateway, other US centres and NOAA's Global Systems Laboratory.
  centres: [7, 8, 9, 59],
  layout,
  read(keys, { perDegree, points, ellipsoid }) {
    const { Ni, Nj, latitudeOfFirstGridPoint, latitudeOfLastGridPoint, centreLatitude } = keys;
    checkShape(Ni, Nj, points);
    checkLatitudes([latitudeOfFirstGridPoint, latitudeOfLastGridPoint, centreLatitude], perDegree);
    const latitude = centreLatitude / perDegree - 90;
    const longitude = keys.centreLongitude / perDegree;
    const crs = fromSouthPole({ latitude, longitude, angleOfRotation: 0 }, ellipsoid);
    const { forward } = projection(crs);
    const first = forward(
      keys.longitudeOfFirstGridPoint / perDegree,
      latitudeOfFirstGridPoint / perDegree,
    );
    const last = forward(
      keys.longitudeOfLastGridPoint / perDegree,
      latitudeOfLastGridPoint / perDegree,
    );
    const [width, height] = [last[0] - first[0], last[1] - first[1]];
    const direction = directions(keys.scanningMode);
    if ((Ni > 1 && width * direction.x <= 0) || (Nj > 1 && height * direction.y <= 0)) {
      throw new GribError("damaged", "the grid's corners run against its scanning mode");
    }
    const [x, y] = [spread(first[0], width, Ni), spread(first[1], height, Nj)];
    return { kind: "rectilinear", crs, x, y };
  },
};
