import { spectralGeometry, unsigned } from "@grib/codec-common/internal";
import type { Template } from "./fragments";

const layout = {
  J: unsigned(2),
  K: unsigned(2),
  M: unsigned(2),
  representationType: unsigned(1, "9"),
  representationMode: unsigned(1, "10"),
};

/** Data representation type 50. */
export const spectral: Template<typeof layout> = {
  number: 50,
  gridType: "sh",
  description: "Spherical harmonic coefficients",
  layout,
  read: (keys, reading) => spectralGeometry.read(keys, reading),
  write: (grid, writing) =>
    spectralGeometry
      .write(grid, writing)
      .map((keys) => ({ ...keys, representationType: 1, representationMode: 1 })),
};
