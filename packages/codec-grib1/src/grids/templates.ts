import { listGridTypes } from "@grib/codec-common/internal";
import type { GridType } from "@grib/codec-common";
import type { GridTemplate } from "@grib/codec-common/internal";
import { albers, lambert } from "./conic";
import { gaussian, rotatedGaussian } from "./gaussian";
import { latitudeLongitude, rotatedLatitudeLongitude } from "./latitude-longitude";
import { mercator } from "./mercator";
import { polarStereographic } from "./polar-stereographic";
import { spaceView } from "./space-view";
import { spectral } from "./spectral";

/** Every data representation type. A grid is written with the first that can state it. */
export const templates: readonly GridTemplate[] = [
  latitudeLongitude,
  rotatedLatitudeLongitude,
  gaussian,
  rotatedGaussian,
  mercator,
  polarStereographic,
  lambert,
  albers,
  spectral,
  spaceView,
];

/** The kinds of grid that are read, and whether each is written. */
export const gridTypes: readonly GridType[] = /* @__PURE__ */ listGridTypes(templates);
