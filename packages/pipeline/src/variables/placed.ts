import type { WarningOptions } from "@grib/errors";
import type { Cube } from "@grib/model";

/** Changes each cube that has the places asked for. The others are left out, unless that is all. */
export async function wherePlaced(
  cubes: readonly Cube[],
  change: (cube: Cube, index: number) => Cube,
  options: WarningOptions,
): Promise<Cube[]> {
  const { eachVariable } = await import("@grib/analysis/statistics");
  const compute = (cube: Cube) => [change(cube, cubes.indexOf(cube))];
  return eachVariable(cubes, { inTime: false, copies: false, compute }, options);
}
