import { gaussianGeometry, rotatedGeometry, unsigned } from "@grib/codec-common/internal";
import { area, rotation, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = { ...area, N: unsigned(2), ...scanning };
const rotatedLayout = { ...layout, ...rotation };

/** Data representation type 4. */
export const gaussian: Template<typeof layout> = {
  number: 4,
  gridType: "regular_gg",
  reducedGridType: "reduced_gg",
  description: "Gaussian",
  layout,
  ...gaussianGeometry,
};

/** Data representation type 14. */
export const rotatedGaussian: Template<typeof rotatedLayout> = {
  number: 14,
  gridType: "rotated_gg",
  reducedGridType: "reduced_rotated_gg",
  description: "Rotated Gaussian",
  layout: rotatedLayout,
  ...rotatedGeometry(gaussianGeometry),
};
