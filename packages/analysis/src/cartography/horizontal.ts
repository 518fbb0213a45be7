import { dense } from "@grib/array";
import type { AnyArray, LazyArray, RunOptions, TypedArray } from "@grib/array";
import { GribError, unsuitable } from "@grib/errors";
import type { Crs } from "@grib/geo";
import { horizontalGrid } from "@grib/model";
import type { Cube, HorizontalGrid } from "@grib/model";
import { layOut } from "../arithmetic/layout";
import { findPlacedGrid } from "../regridding/grid-of";

/** Plain longitude and latitude. */
export const GEOGRAPHIC: Crs = { kind: "latitude_longitude" };

/** A cube's grid, which must be one of points with known positions. */
export function knownGrid(cube: Cube): HorizontalGrid {
  const found = horizontalGrid(cube);
  if (!found) throw unsuitable(`${cube.name} has no latitudes and longitudes`);
  if (found.grid.kind === "spectral") {
    throw new GribError(
      "unsupported",
      `${cube.name} holds spherical harmonics; regrid it to a grid first`,
    );
  }
  if (found.grid.kind === "unstructured") {
    throw new GribError(
      "unsupported",
      `the positions of ${cube.name} are not in its file, but in a grid file`,
    );
  }
  return found;
}

/** The system in which a cube's rows and columns were laid out, which outlasts cutting and sampling. */
export function nativeCrs({ coordinates }: Cube): Crs {
  const systems = coordinates.flatMap(({ crs }) => crs ?? []);
  return systems.find(({ kind }) => kind !== GEOGRAPHIC.kind) ?? systems[0] ?? GEOGRAPHIC;
}

/** The same cube with the positions that its file holds in memory, as a curvilinear grid needs. */
export async function loadPositions(cube: Cube, options: RunOptions = {}): Promise<Cube> {
  return (await findPlacedGrid(cube, options))?.cube ?? cube;
}

/** The lengths of some of a cube's axes. */
export function lengthsOf(cube: Cube, dimensions: readonly string[]): number[] {
  return dimensions.map((name) => cube.shape[cube.dimensions.indexOf(name)]);
}

/** An array on the axes `from`, laid out on the axes `to` of a cube and repeated along the others. */
export function spread(
  array: AnyArray,
  cube: Cube,
  { from, to = cube.dimensions }: { from: readonly string[]; to?: readonly string[] },
): LazyArray {
  return layOut(array, from, { dimensions: to, shape: lengthsOf(cube, to) });
}

/** One value for each point of a cube's grid, repeated to the shape of the cube. */
export function overGrid(values: TypedArray, cube: Cube): LazyArray {
  const { dimensions } = knownGrid(cube);
  return spread(dense(values, lengthsOf(cube, dimensions)), cube, { from: dimensions });
}
