import { dense, inMemory, lazy, linear } from "@grib/array";
import { unsuitable } from "@grib/errors";
import { gridAreas } from "@grib/geo";
import { Cube, horizontalGrid } from "@grib/model";
import type { CubeInit } from "@grib/model";
import { areConvertible, conversion, isValidUnit } from "@grib/units";

function areaCube(cube: Cube, parts: Pick<CubeInit, "data" | "dimensions">): Cube {
  const coordinates = cube.coordinates.filter(({ dimensions, axis }) =>
    dimensions.length === 0
      ? axis === "X" || axis === "Y"
      : dimensions.every((name) => parts.dimensions.includes(name)),
  );
  return new Cube({ standardName: "cell_area", units: "m2", ...parts, coordinates });
}

/**
 * The area of each cell in m², as a cube on the horizontal axes alone. It is the cube's own `area`
 * cell measure where it has one, and else follows from its grid.
 */
export function cellAreas(cube: Cube): Cube {
  const own = cube.cellMeasures.find(({ measure, data }) => measure === "area" && data);
  if (own?.data && own.units && isValidUnit(own.units) && areConvertible(own.units, "m2")) {
    const { scale } = conversion(own.units, "m2");
    const data = scale === 1 ? own.data : linear(lazy(own.data), scale, 0);
    return areaCube(cube, { data, dimensions: own.dimensions });
  }
  const numbers = cube.coordinates.find(
    ({ grid }) => grid?.kind === "reduced" || grid?.kind === "healpix",
  );
  // Cells picked from such a grid keep the areas that they have in the whole.
  if (numbers?.grid && inMemory(numbers.points)) {
    const all = gridAreas(numbers.grid);
    const data = dense(
      numbers.values.map((cell) => all[cell]),
      numbers.shape,
    );
    return areaCube(cube, { data, dimensions: numbers.dimensions });
  }
  const found = horizontalGrid(cube);
  if (!found) throw unsuitable(`${cube.name} has no horizontal grid`);
  const { grid, dimensions } = found;
  const shape = dimensions.map((name) => cube.shape[cube.dimensions.indexOf(name)]);
  return areaCube(cube, { data: dense(gridAreas(grid), shape), dimensions });
}
