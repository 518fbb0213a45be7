import { orMissing, signed, spaceViewGeometry, unsigned } from "@grib/codec-common/internal";
import { earthLayout } from "./earth";
import { flags, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...earthLayout,
  Nx: unsigned(4),
  Ny: unsigned(4),
  latitudeOfSubSatellitePoint: signed(4),
  longitudeOfSubSatellitePoint: signed(4),
  ...flags,
  dx: unsigned(4),
  dy: unsigned(4),
  Xp: unsigned(4),
  Yp: unsigned(4),
  ...scanning,
  orientationOfTheGrid: signed(4),
  Nr: orMissing(unsigned(4)),
  Xo: unsigned(4),
  Yo: unsigned(4),
};

/** Template 3.90. */
export const spaceView: Template<typeof layout> = {
  number: 90,
  gridType: "space_view",
  description: "Space view, geostationary or orthographic",
  layout,
  ...spaceViewGeometry,
};
