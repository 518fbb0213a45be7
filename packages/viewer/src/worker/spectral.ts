import { regrid } from "@grib/analysis";
import type { Cube } from "@grib/model";

/** Spherical harmonics as values on a 1° grid. In a file of its own, it loads only when needed. */
export function onGrid(cube: Cube): Promise<Cube> {
  return regrid(cube, "1x1");
}
