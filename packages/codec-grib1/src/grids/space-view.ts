import { orMissing, signed, spaceViewGeometry, unsigned } from "@grib/codec-common/internal";
import { flags, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  Nx: unsigned(2),
  Ny: unsigned(2),
  latitudeOfSubSatellitePoint: signed(3),
  longitudeOfSubSatellitePoint: signed(3),
  ...flags,
  dx: unsigned(3),
  dy: unsigned(3),
  XpInGridLengths: unsigned(2),
  YpInGridLengths: unsigned(2),
  ...scanning,
  orientationOfTheGrid: unsigned(3),
  Nr: orMissing(unsigned(3)),
  Xo: unsigned(2),
  Yo: unsigned(2),
};

/** Data representation type 90. */
export const spaceView: Template<typeof layout> = {
  number: 90,
  gridType: "space_view",
  description: "Space view, geostationary or orthographic",
  layout,
  read(keys, reading) {
    const thousandths = { Xp: keys.XpInGridLengths * 1000, Yp: keys.YpInGridLengths * 1000 };
    return spaceViewGeometry.read({ ...keys, ...thousandths }, reading);
  },
  write: (grid, writing) =>
    spaceViewGeometry.write(grid, writing).map((keys) => ({
      ...keys,
      XpInGridLengths: keys.Xp / 1000,
      YpInGridLengths: keys.Yp / 1000,
    })),
};
