import { listGridTypes } from "@grib/codec-common/internal";
import type { GridType } from "@grib/codec-common";
import type { GridTemplate } from "@grib/codec-common/internal";
import { albers, lambert } from "./conic";
import { gaussian, rotatedGaussian } from "./gaussian";
import { healpix } from "./healpix";
import { lambertAzimuthal } from "./lambert-azimuthal";
import { latitudeLongitude, rotatedLatitudeLongitude } from "./latitude-longitude";
import { mercator } from "./mercator";
import { ncepRotated } from "./ncep-rotated";
import { polarStereographic } from "./polar-stereographic";
import { spaceView } from "./space-view";
import { spectral } from "./spectral";
import { transverseMercator } from "./transverse-mercator";
import { unstructured } from "./unstructured";
import { rotatedVariableResolution, variableResolution } from "./variable-resolution";

/** Every template. A grid is written with the first that can state it. */
export const templates: readonly GridTemplate[] = [
  latitudeLongitude,
  rotatedLatitudeLongitude,
  gaussian,
  rotatedGaussian,
  variableResolution,
  rotatedVariableResolution,
  mercator,
  transverseMercator,
  polarStereographic,
  lambert,
  albers,
  spectral,
  spaceView,
  unstructured,
  lambertAzimuthal,
  healpix,
  ncepRotated,
];

/** The kinds of grid that are read, and whether each is written. */
export const gridTypes: readonly GridType[] = /* @__PURE__ */ listGridTypes(templates);
