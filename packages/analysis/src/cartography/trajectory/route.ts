import { cast, fromOperation } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import { derivedCoordinates, isLatitude, isLongitude } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { lengthsOf, spread } from "../horizontal";
import { isPosition } from "../../regridding/grid-of";
import { findCoordinate, numbersOf, stepsAlong } from "../interpolate/steps";
import type { InterpolationOptions, SampleValues, Steps } from "../interpolate/steps";
import { applyWeights } from "../../regridding/apply/apply";
import type { ValidityOptions } from "../../regridding/apply/apply";
import type { Places } from "../../regridding/weights/points";
import { pathOperation } from "./operation";
import type { LevelSearch } from "./operation";
import { atPlaces, weightsOfSteps } from "./places";
import type { FieldSampling } from "./places";

/** A coordinate, and its value at each sample. */
export interface Request {
  readonly coordinate: Coordinate;
  readonly wanted: Float64Array;
}

/** How samples cross a cube. */
export interface Route extends ValidityOptions {
  readonly count: number;
  readonly places?: Places;
  /** Coordinates that lie along one axis each. */
  readonly along: readonly (Request & { readonly dimension: string; readonly steps: Steps })[];
  readonly inField?: FieldSampling;
  /** A vertical coordinate that varies along other axes too. */
  readonly column?: Request & { readonly dimension: string; readonly search: LevelSearch };
}

/** A coordinate of a cube, or one that its formulas give. */
export function sampledCoordinate(cube: Cube, name: string): Coordinate | undefined {
  const own = findCoordinate(cube, name);
  return own ?? derivedCoordinates(cube).find((each) => each.name === name);
}

/** The axes that a route uses up. */
export function crossedAxes({ along, inField, column }: Route): string[] {
  return [
    ...new Set([
      ...along.map(({ dimension }) => dimension),
      ...(column ? [column.dimension] : []),
      ...(inField?.dimensions ?? []),
    ]),
  ];
}

/** Lists of one length, with single values repeated. */
function evenLists(lists: readonly Float64Array[], names: readonly string[]): Float64Array[] {
  const count = Math.max(...lists.map(({ length }) => length));
  if (lists.length > 0 && lists.every(({ length }) => length === count || length === 1)) {
    return lists.map((list) =>
      list.length === count ? list : new Float64Array(count).fill(list[0]),
    );
  }
  const given = names.map((name, at) => `${lists[at].length} for ${name}`).join(", ") || "none";
  throw new GribError(
    "mismatch",
    `samples need as many values for each coordinate, but there are ${given}`,
  );
}

function columnOf(
  cube: Cube,
  requests: readonly Request[],
  used: readonly string[],
): Omit<NonNullable<Route["column"]>, "search"> | undefined {
  if (requests.length === 0) return undefined;
  const [{ coordinate }] = requests;
  const free = coordinate.dimensions.filter((name) => !used.includes(name));
  const isVertical = (name: string): boolean =>
    cube.coordinates.some(({ axis, dimensions }) => axis === "Z" && dimensions.join() === name);
  const dimension =
    coordinate.axis === "Z"
      ? (free.find(isVertical) ?? (free.length === 1 ? free[0] : undefined))
      : undefined;
  if (requests.length === 1 && dimension) return { ...requests[0], dimension };
  const { name, dimensions } = requests[requests.length - 1].coordinate;
  throw new GribError(
    "unsupported",
    `cannot sample by ${name}, which spans ${dimensions.join(" and ")}; use the coordinates of those axes`,
  );
}

/** Works out where samples lie in a cube. Scalar coordinates among those named must have been made axes. */
export function planRoute(
  cube: Cube,
  at: Readonly<Record<string, SampleValues>>,
  options: InterpolationOptions & ValidityOptions,
): Route {
  const names = Object.keys(at);
  const [y, x] = [isLatitude, isLongitude].map((test, part) =>
    names.find((name) => {
      const own = findCoordinate(cube, name);
      return own ? test(own) : name === ["latitude", "longitude"][part];
    }),
  );
  const coordinates = names.map((name) =>
    x && y && (name === x || name === y)
      ? undefined
      : (sampledCoordinate(cube, name) ?? cube.coordinate(name)),
  );
  const lists = evenLists(
    names.map((name, i) => numbersOf(at[name], coordinates[i] ?? { name, units: "degrees" })),
    names,
  );
  const places =
    x && y
      ? { latitudes: lists[names.indexOf(y)], longitudes: lists[names.indexOf(x)] }
      : undefined;
  const requests = coordinates.flatMap((coordinate, i) =>
    coordinate ? { coordinate, wanted: lists[i] } : [],
  );
  const along = requests
    .filter(({ coordinate }) => coordinate.dimensions.length === 1)
    .map((each) => ({
      ...each,
      dimension: each.coordinate.dimensions[0],
      steps: stepsAlong(each.coordinate, each.wanted, options),
    }));
  const onGrid = places && atPlaces(cube, places, options);
  const used = [...along.map(({ dimension }) => dimension), ...(onGrid?.dimensions ?? [])];
  const twice = used.find((name, i) => used.indexOf(name) < i);
  if (twice)
    throw new GribError("invalid-argument", `two of the coordinates lie along ${twice}; give one`);
  const flat = cube.dimensions.flatMap((name) =>
    along.filter((each) => each.dimension === name && isPosition(each.coordinate)),
  );
  const dimensions = flat.map(({ dimension }) => dimension);
  const inField =
    onGrid ??
    (flat.length > 0
      ? {
          dimensions,
          weights: weightsOfSteps(
            flat.map(({ steps }) => steps),
            lengthsOf(cube, dimensions),
          ),
        }
      : undefined);
  const found = columnOf(
    cube,
    requests.filter(({ coordinate }) => coordinate.dimensions.length !== 1),
    used,
  );
  const { method, outside, minValid } = options;
  const column = found && {
    ...found,
    search: { name: found.coordinate.name, wanted: found.wanted, method, outside },
  };
  return { count: lists[0].length, places, along, inField, column, minValid };
}

/** Some of a cube's values, such as a coordinate's, and the axes that they span. */
interface Part {
  readonly points: Coordinate["points"];
  readonly dimensions: readonly string[];
}

/** A part of a cube at the samples. The result has the axes `kept`, and then one for the samples. */
export function followRoute(
  cube: Cube,
  part: Part,
  route: Route,
  kept: readonly string[],
): LazyArray {
  const { count, inField, column, minValid } = route;
  const across = inField?.dimensions ?? [];
  const stepped = route.along.filter(
    ({ dimension }) => !across.includes(dimension) && part.dimensions.includes(dimension),
  );
  const to = [
    ...kept,
    ...stepped.map(({ dimension }) => dimension),
    ...(column ? [column.dimension] : []),
    ...across,
  ];
  const laidOut = spread(part.points, cube, { from: part.dimensions, to });
  if (inField && stepped.length === 0 && !column) {
    return applyWeights(laidOut, inField.weights, {
      axes: across.map((name) => to.indexOf(name)),
      minValid,
    });
  }
  const input = isFloat(laidOut.dtype) ? laidOut : cast(laidOut, "float64");
  const columns =
    column &&
    followRoute(cube, column.coordinate, { ...route, column: undefined }, [
      ...kept,
      column.dimension,
    ]);
  const path = {
    steps: stepped.map(({ steps }) => steps),
    search: column?.search,
    weights: inField?.weights,
    minValid,
  };
  return fromOperation(pathOperation, path, {
    inputs: columns ? [input, columns] : [input],
    dtype: input.dtype,
    shape: [...lengthsOf(cube, kept), count],
    chunks: [...input.chunks.slice(0, kept.length), [count]],
  });
}
