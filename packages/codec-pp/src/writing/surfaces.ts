import { Cube } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { HYBRIDS } from "../meaning/hybrid";

const POSITION =
  /^(time|forecast_reference_time|forecast_period|realization|(grid_)?(latitude|longitude))$/;

/** The orography or surface pressure that a cube's hybrid levels follow. */
export function surfacesOf({ formulas, coordinates }: Cube): Coordinate[] {
  const names = formulas
    .filter(({ standardName }) => HYBRIDS.some(({ form }) => form === standardName))
    .map(({ terms }) => terms.orog ?? terms.ps);
  return coordinates.filter(({ name }) => names.includes(name));
}

/** The same as cubes, since PP keeps them as fields of their own. */
export function surfaceCubes(cube: Cube): Cube[] {
  return surfacesOf(cube).map(({ name, points, dimensions, units }) => {
    const { surface, stash } =
      HYBRIDS[cube.formulas.some(({ terms }) => terms.orog === name) ? 0 : 1];
    const isOwn = (each: Coordinate) =>
      each.dimensions.every((dimension) => dimensions.includes(dimension));
    const isTimed = cube.coordinates.some(
      (each) => each.axis === "T" && each.standardName === "time" && isOwn(each),
    );
    const coordinates = cube.coordinates.filter((each) => {
      const called = each.standardName ?? each.name;
      return isOwn(each) && POSITION.test(called) && (isTimed || !called.startsWith("forecast"));
    });
    const codes = { um_stash_source: stash[0] };
    return new Cube({ standardName: surface, units, codes, data: points, dimensions, coordinates });
  });
}
