import type { RunOptions } from "@grib/array";
import { unsuitable } from "@grib/errors";
import { horizontalGrid, isLatitude, isLongitude, loadCoordinates } from "@grib/model";
import type { Coordinate, Cube, HorizontalGrid } from "@grib/model";
import { isHorizontal } from "../shared/horizontal-axes";

/** A cube whose positions are in memory, with its grid. */
export interface Placed extends HorizontalGrid {
  readonly cube: Cube;
}

/** Whether a coordinate says where on the Earth a cube's values are. */
export function isPosition(coordinate: Coordinate): boolean {
  return isHorizontal(coordinate) || isLatitude(coordinate) || isLongitude(coordinate);
}

/** A cube's grid, if it has one, after reading any positions that are still in its file. */
export async function findPlacedGrid(
  given: Cube,
  options: RunOptions = {},
): Promise<Placed | undefined> {
  const isIndexed = given.coordinates.some(({ grid }) => grid && grid.kind !== "unstructured");
  const names = given.coordinates
    .filter((each) => !isIndexed && isPosition(each))
    .map(({ name }) => name);
  const cube = await loadCoordinates(given, { ...options, names });
  const found = horizontalGrid(cube);
  return found && { ...found, cube };
}

/** Like `findPlacedGrid`, but throws for a cube with no grid. */
export async function placedGrid(cube: Cube, options?: RunOptions): Promise<Placed> {
  const found = await findPlacedGrid(cube, options);
  if (found) return found;
  const known = cube.coordinates.map(({ name }) => name).join(", ") || "none";
  throw unsuitable(`${cube.name} has no horizontal grid; its coordinates are ${known}`);
}
