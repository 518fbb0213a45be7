import {
  checkLatitudes,
  earthOf,
  meridian,
  readPlane,
  signed,
  storedAngle,
  storedLongitude,
  unsigned,
  writePlane,
} from "@grib/codec-common/internal";
import { earthLayout } from "./earth";
import { firstPoint, flags, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...earthLayout,
  Nx: unsigned(4),
  Ny: unsigned(4),
  ...firstPoint,
  standardParallel: signed(4),
  centralLongitude: signed(4),
  ...flags,
  Dx: unsigned(4),
  Dy: unsigned(4),
  ...scanning,
};

/** Template 3.140. */
export const lambertAzimuthal: Template<typeof layout> = {
  number: 140,
  gridType: "lambert_azimuthal_equal_area",
  description: "Lambert azimuthal equal-area",
  layout,
  read(keys, reading) {
    checkLatitudes([keys.standardParallel], reading.perDegree);
    const crs = {
      kind: "lambert_azimuthal_equal_area",
      longitudeOfProjectionOrigin: meridian(keys.centralLongitude, reading),
      latitudeOfProjectionOrigin: keys.standardParallel / reading.perDegree,
      ellipsoid: earthOf(reading),
    } as const;
    return readPlane(crs, keys, reading);
  },
  write(grid, writing) {
    if (grid.kind !== "rectilinear" || grid.crs.kind !== "lambert_azimuthal_equal_area") return [];
    const { crs } = grid;
    return writePlane(grid, crs, writing).map((keys) => ({
      ...keys,
      standardParallel: storedAngle(crs.latitudeOfProjectionOrigin, writing),
      centralLongitude: storedLongitude(crs.longitudeOfProjectionOrigin, writing),
    }));
  },
};
