import { spectralGeometry, unsigned } from "@grib/codec-common/internal";
import type { Template } from "./fragments";

const layout = {
  J: unsigned(4),
  K: unsigned(4),
  M: unsigned(4),
  spectralType: unsigned(1, "3.6"),
  spectralMode: unsigned(1, "3.7"),
};

/** Template 3.50. */
export const spectral: Template<typeof layout> = {
  number: 50,
  gridType: "sh",
  description: "Spherical harmonic coefficients",
  layout,
  read: (keys, reading) => spectralGeometry.read(keys, reading),
  write: (grid, writing) =>
    spectralGeometry
      .write(grid, writing)
      .map((keys) => ({ ...keys, spectralType: 1, spectralMode: 1 })),
};
