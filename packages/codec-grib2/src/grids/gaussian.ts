import { gaussianGeometry, rotatedGeometry, unsigned } from "@grib/codec-common/internal";
import { area, rotation, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = { ...area, N: unsigned(4), ...scanning };
const rotatedLayout = { ...layout, ...rotation };

/** Template 3.40. */
export const gaussian: Template<typeof layout> = {
  number: 40,
  gridType: "regular_gg",
  reducedGridType: "reduced_gg",
  description: "Gaussian",
  layout,
  ...gaussianGeometry,
};

/** Template 3.41. */
export const rotatedGaussian: Template<typeof rotatedLayout> = {
  number: 41,
  gridType: "rotated_gg",
  reducedGridType: "reduced_rotated_gg",
  description: "Rotated Gaussian",
  layout: rotatedLayout,
  ...rotatedGeometry(gaussianGeometry),
};
