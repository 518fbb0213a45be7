import { computeTogether, lazy } from "@grib/array";
import type { RunOptions } from "@grib/array";
import type { Cube } from "./cube";

/** The same cubes with their data in memory. What they have in common is read only once. */
export async function realize(cubes: readonly Cube[], options?: RunOptions): Promise<Cube[]> {
  const values = await computeTogether(
    cubes.map(({ data }) => data),
    options,
  );
  return cubes.map((cube, at) => cube.with({ data: lazy(values[at], cube.data.chunks) }));
}
