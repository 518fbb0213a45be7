import { GribError, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { Coordinate, expandCube } from "@grib/model";
import type { Cube } from "@grib/model";
import { replaceAxes } from "@grib/model/internal";
import { isPosition } from "../../regridding/grid-of";
import { coordinateAtSteps, coordinateAtValues } from "../interpolate/blend";
import { optionsFor } from "../interpolate/interpolate";
import { moveValues } from "../../shared/move-values";
import { beyond, findCoordinate } from "../interpolate/steps";
import type { InterpolationOptions, SampleValues } from "../interpolate/steps";
import type { ValidityOptions } from "../../regridding/apply/apply";
import { isOffGrid, placeCoordinates } from "./places";
import { crossedAxes, followRoute, planRoute } from "./route";
import type { Route } from "./route";

/** Options of `samplePoints`. Outside the data, the default is a missing value and a warning. */
export interface SampleOptions extends InterpolationOptions, ValidityOptions, WarningOptions {
  /** The name of the new axis. Default: `point`. */
  readonly dimension?: string;
  /** A name for each sample, which becomes a text coordinate named as the axis is. */
  readonly names?: readonly string[];
}

const MOST_NAMED = 5;

function reportOutside(
  cube: Cube,
  { count, places, inField, along }: Route,
  options: SampleOptions,
): void {
  const { names, dimension = "point", outside, onWarning } = options;
  const report = (isLost: (sample: number) => boolean, why: (sample: number) => string): void => {
    const lost = Array.from({ length: count }, (_, sample) => sample).filter(isLost);
    if (lost.length === 0) return;
    const named = lost
      .slice(0, MOST_NAMED)
      .map((sample) => names?.[sample] ?? `${dimension} ${sample + 1}`);
    const who = `${named.join(", ")}${lost.length > MOST_NAMED ? ` and ${lost.length - MOST_NAMED} more` : ""}`;
    if (outside === "error")
      throw unsuitable(`${cube.name} has no value at ${who}: ${why(lost[0])}`);
    onWarning?.({ code: "outside", message: `${cube.name} is missing at ${who}: ${why(lost[0])}` });
  };
  if (places && inField) {
    const where = (sample: number): string =>
      `latitude ${Number(places.latitudes[sample].toFixed(4))}, longitude ${Number(places.longitudes[sample].toFixed(4))}`;
    report(
      (sample) => isOffGrid(inField.weights, sample),
      (sample) => `${where(sample)} is outside the grid`,
    );
  }
  for (const { coordinate, wanted, steps } of along) {
    report(
      (sample) => Number.isNaN(steps.fraction[sample]),
      (sample) => beyond(coordinate, wanted[sample]),
    );
  }
}

/** What becomes of a coordinate that spans an axis which the route uses up. */
function carried(
  cube: Cube,
  coordinate: Coordinate,
  route: Route,
  dimension: string,
): Coordinate | undefined {
  const { dimensions } = coordinate;
  const { column, along } = route;
  const leg = along.find((each) => each.dimension === dimensions.join());
  if (leg && !coordinate.grid && !coordinate.mesh) {
    const moved =
      leg.coordinate === coordinate
        ? coordinateAtValues(coordinate, leg.wanted, leg.steps)
        : coordinateAtSteps(coordinate, leg.dimension, leg.steps);
    return moved.with({ dimensions: [dimension], role: "auxiliary" });
  }
  const isPlace = route.places && isPosition(coordinate);
  const isLabel = coordinate.isText || coordinate.grid || coordinate.mesh || coordinate.flags;
  if (isPlace || isLabel || (column && dimensions.includes(column.dimension))) return undefined;
  const crossed = crossedAxes(route);
  const kept = dimensions.filter((name) => !crossed.includes(name));
  const isOnGrid = route.inField?.dimensions.some((name) => dimensions.includes(name));
  const own = { ...route, column: undefined, inField: isOnGrid ? route.inField : undefined };
  // Longitudes cannot be averaged across their seam.
  if (coordinate.axis === "X") return undefined;
  const points = followRoute(cube, coordinate, own, kept);
  return coordinate.with({
    points,
    bounds: undefined,
    geometry: undefined,
    dimensions: [...kept, dimension],
    role: "auxiliary",
  });
}

function coordinatesAt(
  cube: Cube,
  route: Route,
  { dimension = "point", names }: SampleOptions,
): Coordinate[] {
  const { column, places, count } = route;
  if (names && names.length !== count) {
    throw new GribError("mismatch", `there are ${names.length} names for ${count} samples`);
  }
  const crossed = crossedAxes(route);
  const dimensions = [dimension];
  return [
    ...(names
      ? [
          new Coordinate({
            longName: dimension,
            varName: `${dimension}_name`,
            points: [...names],
            dimensions,
          }),
        ]
      : []),
    ...(places ? placeCoordinates(cube, places, dimension) : []),
    ...(column
      ? [
          column.coordinate.with({
            points: column.wanted,
            bounds: undefined,
            dimensions,
            role: "auxiliary",
          }),
        ]
      : []),
    ...cube.coordinates
      .filter((each) => each.dimensions.some((name) => crossed.includes(name)))
      .flatMap((each) => carried(cube, each, route, dimension) ?? []),
  ];
}

/**
 * A cube at a list of samples, such as stations or the points of a flight. Each entry of `at` has a
 * value for every sample, or one for all. `latitude` and `longitude` are true positions on any grid;
 * any other coordinate may join them, even a pressure or altitude that a formula gives. A new last
 * axis replaces the axes that they span. Only the fields and bytes that are needed are read.
 *
 * @example samplePoints(cube, { latitude: [51.5, 48.9], longitude: [-0.1, 2.4] })
 */
export function samplePoints(
  given: Cube,
  at: Readonly<Record<string, SampleValues>>,
  asked: SampleOptions = {},
): Cube {
  const options = optionsFor(given, asked);
  const { dimension = "point" } = options;
  const scalars = Object.keys(at)
    .flatMap((name) => findCoordinate(given, name) ?? [])
    .filter(({ dimensions }) => dimensions.length === 0);
  const cube = scalars.reduce((result, { name }) => expandCube(result, name), given);
  const route = planRoute(cube, at, options);
  const axes = crossedAxes(route);
  const kept = cube.dimensions.filter((name) => !axes.includes(name));
  if (kept.includes(dimension)) {
    throw new GribError(
      "invalid-argument",
      `${cube.name} already has an axis ${dimension}; name another with dimension`,
    );
  }
  reportOutside(cube, route, options);
  const coordinates = coordinatesAt(cube, route, options);
  const data = moveValues(
    cube,
    (points) => followRoute(cube, { points, dimensions: cube.dimensions }, route, kept),
    options.method,
  );
  const result = replaceAxes(cube, { axes, data, dimensions: [...kept, dimension], coordinates });
  // A sample's name and place come after its time and level, in that order, as in a table.
  const rank = (each: Coordinate): number =>
    each.dimensions.includes(dimension) ? coordinates.indexOf(each) : -1;
  return result.with({ coordinates: result.coordinates.toSorted((a, b) => rank(a) - rank(b)) });
}
