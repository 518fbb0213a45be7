import { GribError } from "@grib/errors";
import { calendarAttributes } from "@grib/units";
import { Cube } from "./cube";
import { hasName, listNames, nameOf } from "./names";

/** A coordinate, cell measure or ancillary variable as a cube, with the coordinates on its axes. */
export function cubeFromPart(cube: Cube, name: string): Cube {
  const coordinate = cube.findCoordinate(name);
  const others = [...cube.cellMeasures, ...cube.ancillaryVariables];
  const part = coordinate ?? others.find((each) => hasName(each, name));
  const data = part && ("points" in part ? part.points : part.data);
  if (!part || !data) {
    const known = [...cube.coordinates, ...others.filter((each) => each.data)].map(nameOf);
    throw new GribError("not-found", `${cube.name} holds no ${name}; it has ${listNames(known)}`);
  }
  const { standardName, longName, varName = name, units, dimensions } = part;
  const calendar = coordinate?.calendar && calendarAttributes(coordinate.calendar);
  const attributes = { ...calendar, ...part.attributes };
  return new Cube({
    ...{ standardName, longName, varName, units, attributes, dimensions, data },
    flags: "flags" in part ? part.flags : undefined,
    coordinates: cube.coordinates.filter((each) =>
      each.dimensions.every((d) => dimensions.includes(d)),
    ),
  });
}
