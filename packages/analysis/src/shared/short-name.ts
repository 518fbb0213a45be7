import type { Cube } from "@grib/model";

/** What messages and long names call a cube. */
export function shortName(cube: Cube): string {
  return cube.varName ?? cube.name;
}
