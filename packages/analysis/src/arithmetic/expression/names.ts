import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { shortName } from "../../shared/short-name";

/** The one cube of a name; undefined if there is none. */
export function onlyCube(found: readonly Cube[], name: string): Cube | undefined {
  if (found.length < 2) return found.at(0);
  const describe = (cube: Cube): string => {
    const level = cube.findCoordinate({ axis: "Z" })?.toString() ?? cube.attributes.level;
    return [shortName(cube), level, cube.origin?.files?.at(0)].filter(Boolean).join(", ");
  };
  const listed = found.slice(0, 5).map(describe).join("; ");
  const advice = "use another of its names, select a level, or label the inputs";
  throw new GribError(
    "ambiguous",
    `${name} could be any of ${found.length} variables (${listed}); ${advice}`,
  );
}
