import { GribError } from "@grib/errors";
import { gridSize } from "@grib/geo/internal/positions";
import type { SpectralGrid } from "@grib/geo";
import type { Geometry } from "./geometry";
import { checkPoints } from "./limit";

/** The pentagonal resolution parameters. */
export interface SpectralKeys {
  readonly J: number;
  readonly K: number;
  readonly M: number;
}

/** Spherical harmonic coefficients. */
export const spectralGeometry: Geometry<SpectralKeys> = {
  read({ J, K, M }, reading) {
    if (K < J || K < M || K > J + M) {
      throw new GribError("damaged", `J=${J}, K=${K} and M=${M} are not a spectral truncation`);
    }
    const grid: SpectralGrid = { kind: "spectral", j: J, k: K, m: M };
    checkPoints(gridSize(grid), reading.points);
    return grid;
  },
  write: (grid) => (grid.kind === "spectral" ? [{ J: grid.j, K: grid.k, M: grid.m }] : []),
};
