import { GribError, isGribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { shortName } from "../../shared/short-name";
import { componentOf, partnerOf } from "./components";

/** The vectors among some cubes, each as its x or eastward component and then its other one. */
export function vectorPairs(cubes: readonly Cube[]): [Cube, Cube][] {
  const components = cubes.filter(componentOf);
  const pairs = components.map((cube): [Cube, Cube] => {
    try {
      return [cube, partnerOf(cube, components)];
    } catch (error) {
      if (!isGribError(error, "not-found")) throw error;
      const reason = `${shortName(cube)} has no other component on the same grid, levels and times`;
      throw new GribError("not-found", reason, { cause: error });
    }
  });
  return pairs.filter(([first]) => componentOf(first)?.part === 0);
}
