import { isGribError } from "@grib/errors";
import { decodeTimes, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { formatDate, fromSeconds } from "@grib/units";
import type { Axis } from "../protocol";
import { withUnits } from "./figures";

type Steps = Pick<Axis, "labels" | "positions" | "isTime">;

const NAMES: Readonly<Record<string, string>> = { realization: "member" };

const counting = (length: number): Float64Array => Float64Array.from({ length }, (_, at) => at);

function datedSteps(coordinate: Coordinate): Steps | undefined {
  try {
    const { points, calendar } = decodeTimes(coordinate);
    const labels = Array.from(points, (seconds) =>
      formatDate(fromSeconds(seconds, calendar), {}).replace("T", " ").replace(/:00$/, ""),
    );
    return { labels, positions: points, isTime: true };
  } catch (error) {
    // Times that cannot be decoded are still numbers.
    if (isGribError(error)) return undefined;
    throw error;
  }
}

function stepsOf(coordinate: Coordinate | undefined, length: number): Steps {
  if (!coordinate || coordinate.isText) {
    const labels = coordinate?.labels ?? Array.from({ length }, (_, at) => `index ${at}`);
    return { labels, positions: counting(length), isTime: false };
  }
  const { values, units, calendar, direction } = coordinate;
  const steps = (calendar && datedSteps(coordinate)) ?? {
    labels: Array.from(values, (value) => withUnits(value, units)),
    positions: values,
    isTime: false,
  };
  return direction === 0 ? { ...steps, positions: counting(length) } : steps;
}

/** One axis of a cube, with a label for each step. */
export function axisOf(cube: Cube, dimension: string): Axis {
  const along = cube.coordinates.filter(
    ({ dimensions, isLazy }) => !isLazy && dimensions.length === 1 && dimensions[0] === dimension,
  );
  const coordinate =
    along.find((each) => each === timeCoordinate(cube)) ??
    cube.dimensionCoordinate(dimension) ??
    along.find(({ isText }) => isText) ??
    along.at(0);
  const name = coordinate?.name ?? dimension;
  return {
    dimension,
    name: Object.hasOwn(NAMES, name) ? NAMES[name] : name.replaceAll("_", " "),
    ...stepsOf(coordinate, cube.shape[cube.dimensions.indexOf(dimension)]),
  };
}
