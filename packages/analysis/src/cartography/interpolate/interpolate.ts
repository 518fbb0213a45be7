import { lazy } from "@grib/array";
import { GribError, option, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { expandCube } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { replaceAxes } from "@grib/model/internal";
import { coordinateAtSteps, coordinateAtValues, takeSteps } from "./blend";
import { methodFor, moveValues } from "../../shared/move-values";
import { beyond, checkChoices, findCoordinate, isSingle, numbersOf, stepsAlong } from "./steps";
import type { InterpolationOptions, SampleValues } from "./steps";

/** Options of `interpolate`. Outside the data, the default is an error. */
export interface InterpolateOptions extends InterpolationOptions, WarningOptions {
  /** Keep an axis of length one where a single value would make its coordinate a scalar. */
  readonly keepAxes?: boolean;
}

/** Checks the options, and settles the method that suits a cube. */
export function optionsFor<Options extends InterpolationOptions & WarningOptions>(
  cube: Cube,
  options: Options,
): Options {
  checkChoices(options);
  return { ...options, method: methodFor(cube, options.method, options) };
}

function checkAxis(cube: Cube, { name, dimensions, axis }: Coordinate): void {
  const along = cube.coordinates
    .filter((other) => other.dimensions.join() === dimensions.join())
    .map((other) => other.axis);
  const isScattered =
    dimensions.length > 0 &&
    (axis === "X" || axis === "Y") &&
    along.includes("X") &&
    along.includes("Y");
  if (dimensions.length < 2 && !isScattered) return;
  throw new GribError(
    "unsupported",
    `${name} is not an axis of ${cube.name}; use samplePoints, or regrid`,
  );
}

function alongAxis(
  given: Cube,
  name: string,
  values: SampleValues,
  options: InterpolateOptions,
): Cube {
  const stored = findCoordinate(given, name) ?? given.coordinate(name);
  checkAxis(given, stored);
  const cube = stored.dimensions.length === 0 ? expandCube(given, stored.name) : given;
  const coordinate = cube.coordinate(stored.name);
  const [dimension] = coordinate.dimensions;
  const wanted = numbersOf(values, coordinate);
  const steps = stepsAlong(coordinate, wanted, options);
  const lost = steps.fraction.findIndex(Number.isNaN);
  if (lost >= 0 && (options.outside ?? "error") === "error") {
    throw unsuitable(
      `${beyond(coordinate, wanted[lost])}; set ${option("outside")} to missing, clamp or extrapolate`,
    );
  }
  const spanning = cube.coordinates.filter(
    ({ dimensions, grid, mesh }) => dimensions.includes(dimension) && !grid && !mesh,
  );
  const result = replaceAxes(cube, {
    axes: [dimension],
    data: moveValues(
      cube,
      (data) => lazy(takeSteps(data, steps, { axis: cube.dimensions.indexOf(dimension) })),
      options.method,
    ),
    coordinates: spanning.map((each) =>
      each === coordinate
        ? coordinateAtValues(each, wanted, steps)
        : coordinateAtSteps(each, dimension, steps),
    ),
  });
  return isSingle(values) && !options.keepAxes ? result.isel({ [dimension]: 0 }) : result;
}

/**
 * A cube at every combination of the given values of some coordinates, each along an axis of its
 * own. A single value makes its coordinate a scalar. Only the fields that are needed are read.
 *
 * @example interpolate(cube, { time: "2019-03-01T06:30", air_pressure: ["600 hPa", "400 hPa"] })
 */
export function interpolate(
  cube: Cube,
  at: Readonly<Record<string, SampleValues>>,
  asked: InterpolateOptions = {},
): Cube {
  const options = optionsFor(cube, asked);
  const axes = Object.keys(at).map(
    (name) => (findCoordinate(cube, name) ?? cube.coordinate(name)).dimensions,
  );
  const twice = axes
    .filter(({ length }) => length === 1)
    .flat()
    .find((name, i, all) => all.indexOf(name) < i);
  for (const name of Object.keys(at))
    checkAxis(cube, findCoordinate(cube, name) ?? cube.coordinate(name));
  if (twice)
    throw new GribError("invalid-argument", `two of the coordinates lie along ${twice}; give one`);
  return Object.entries(at).reduce(
    (result, [name, values]) => alongAxis(result, name, values, options),
    cube,
  );
}
