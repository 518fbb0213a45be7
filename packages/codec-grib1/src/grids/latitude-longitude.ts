import {
  latitudeLongitudeGeometry,
  orMissing,
  rotatedGeometry,
  unsigned,
} from "@grib/codec-common/internal";
import { area, rotation, scanning } from "./fragments";
import type { Template } from "./fragments";

const layout = { ...area, jDirectionIncrement: orMissing(unsigned(2)), ...scanning };
const rotatedLayout = { ...layout, ...rotation };

/** Data representation type 0. */
export const latitudeLongitude: Template<typeof layout> = {
  number: 0,
  gridType: "regular_ll",
  reducedGridType: "reduced_ll",
  description: "Latitude/longitude",
  layout,
  ...latitudeLongitudeGeometry,
};

/** Data representation type 10. */
export const rotatedLatitudeLongitude: Template<typeof rotatedLayout> = {
  number: 10,
  gridType: "rotated_ll",
  reducedGridType: "reduced_rotated_ll",
  description: "Rotated latitude/longitude",
  layout: rotatedLayout,
  ...rotatedGeometry(latitudeLongitudeGeometry),
};
