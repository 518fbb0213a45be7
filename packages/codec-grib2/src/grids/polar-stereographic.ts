import { polarStereographicGeometry, signed, unsigned } from "@grib/codec-common/internal";
import { plane, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = {
  ...plane,
  LaD: signed(4),
  orientationOfTheGrid: signed(4),
  Dx: unsigned(4),
  Dy: unsigned(4),
  projectionCentreFlag: unsigned(1, "3.5"),
  ...scanning,
};

/** Template 3.20. */
export const polarStereographic: Template<typeof layout> = {
  number: 20,
  gridType: "polar_stereographic",
  description: "Polar stereographic",
  layout,
  ...polarStereographicGeometry,
};
