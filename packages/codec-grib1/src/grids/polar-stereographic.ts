import { polarStereographicGeometry, signed } from "@grib/codec-common/internal";
import { plane, spacing } from "./fragments";
import type { Template } from "./fragments";

const layout = { ...plane, orientationOfTheGrid: signed(3), ...spacing };

/** Data representation type 5. The grid lengths are true at 60°. */
export const polarStereographic: Template<typeof layout> = {
  number: 5,
  gridType: "polar_stereographic",
  description: "Polar stereographic",
  layout,
  read(keys, reading) {
    const implied = { Dx: keys.DxInMetres, Dy: keys.DyInMetres, LaD: 60 * reading.perDegree };
    return polarStereographicGeometry.read({ ...keys, ...implied }, reading);
  },
  write: (grid, writing) =>
    polarStereographicGeometry
      .write(grid, writing)
      .map((keys) => ({ ...keys, DxInMetres: keys.Dx, DyInMetres: keys.Dy })),
};
