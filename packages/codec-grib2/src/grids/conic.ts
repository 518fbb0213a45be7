import { conicGeometry, signed, unsigned } from "@grib/codec-common/internal";
import { plane, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...plane,
  LaD: signed(4),
  LoV: signed(4),
  Dx: unsigned(4),
  Dy: unsigned(4),
  projectionCentreFlag: unsigned(1, "3.5"),
  ...scanning,
  Latin1: signed(4),
  Latin2: signed(4),
  latitudeOfSouthernPole: signed(4),
  longitudeOfSouthernPole: signed(4),
};

/** Template 3.30. */
export const lambert: Template<typeof layout> = {
  number: 30,
  gridType: "lambert",
  description: "Lambert conformal",
  layout,
  ...conicGeometry("lambert_conformal_conic"),
};

/** Template 3.31. */
export const albers: Template<typeof layout> = {
  number: 31,
  gridType: "albers",
  description: "Albers equal-area",
  layout,
  ...conicGeometry("albers_conical_equal_area"),
};
