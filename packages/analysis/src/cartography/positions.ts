import { dense } from "@grib/array";
import type { DenseArray } from "@grib/array";
import { GribError } from "@grib/errors";
import { gridPositions, transformPoints } from "@grib/geo";
import type { Crs, Points } from "@grib/geo";
import { DEGREE } from "@grib/geo/internal";
import { Cube, guessBounds, isContiguous, isLatitude } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { convertValue } from "@grib/units";
import { GEOGRAPHIC, lengthsOf, knownGrid } from "./horizontal";
import { isPosition } from "../regridding/grid-of";

/** The true position of a rotated system's north pole, in degrees. */
export interface NorthPole {
  readonly longitude: number;
  readonly latitude: number;
}

/** The same longitudes, from `base` up to but not including `base + period`. */
export function wrapLongitudes(
  longitudes: ArrayLike<number>,
  base = -180,
  period = 360,
): Float64Array {
  if (!(period > 0)) throw new GribError("invalid-argument", `a period is above 0, not ${period}`);
  return Float64Array.from(longitudes, (longitude) => {
    const wrapped = longitude - period * Math.floor((longitude - base) / period);
    return wrapped >= base + period ? base : wrapped;
  });
}

function rotatedCrs({ longitude, latitude }: NorthPole): Crs {
  if (!(Math.abs(latitude) <= 90 && Number.isFinite(longitude))) {
    throw new GribError(
      "invalid-argument",
      `no pole is at latitude ${latitude}, longitude ${longitude}`,
    );
  }
  return {
    kind: "rotated_latitude_longitude",
    gridNorthPoleLatitude: latitude,
    gridNorthPoleLongitude: longitude,
  };
}

/** True longitudes (`x`) and latitudes (`y`) as those about a moved north pole. */
export function rotatePole(points: Points<ArrayLike<number>>, pole: NorthPole): Points {
  return transformPoints(GEOGRAPHIC, rotatedCrs(pole), points);
}

/** Longitudes (`x`) and latitudes (`y`) about a moved north pole as true ones. */
export function unrotatePole(points: Points<ArrayLike<number>>, pole: NorthPole): Points {
  return transformPoints(rotatedCrs(pole), GEOGRAPHIC, points);
}

function crossed(x: Float64Array, y: Float64Array): Points {
  const every = new Float64Array(x.length * y.length);
  return {
    x: every.map((_, at) => x[at % x.length]),
    y: every.map((_, at) => y[Math.floor(at / x.length)]),
  };
}

/**
 * The x and y of every point of a cube's grid, in degrees or metres, with rows first. Default
 * system: that of its rows and columns, else longitude and latitude.
 */
export function xyGrids(cube: Cube, crs?: Crs): Points<DenseArray> {
  const { grid, dimensions } = knownGrid(cube);
  const shape = lengthsOf(cube, dimensions);
  const shaped = ({ x, y }: Points): Points<DenseArray> => ({
    x: dense(x, shape),
    y: dense(y, shape),
  });
  if (grid.kind === "rectilinear" && !crs) return shaped(crossed(grid.x, grid.y));
  const { longitudes: x, latitudes: y } = gridPositions(grid);
  return shaped(crs ? transformPoints(GEOGRAPHIC, crs, { x, y }) : { x, y });
}

function edgesOf(bounds: Float64Array, points: Float64Array): Float64Array {
  const last = points.length - 1;
  // Either edge of a cell may be given first.
  const isReversed = (bounds[1] - bounds[0]) * (points[last] - points[0]) < 0;
  const first = Number(isReversed);
  return Float64Array.of(bounds[first], ...points.map((_, at) => bounds[2 * at + 1 - first]));
}

function bounded(coordinate: Coordinate): Coordinate {
  const result = coordinate.bounds ? coordinate : guessBounds(coordinate);
  if (isContiguous(result)) return result;
  throw new GribError(
    "mismatch",
    `the cells of ${coordinate.name} have gaps or overlaps between them`,
  );
}

/** The corners of a rectilinear grid's cells, shaped `[rows + 1, columns + 1]`. Absent bounds are guessed. */
export function xyBoundGrids(cube: Cube, crs?: Crs): Points<DenseArray> {
  const leads = (each: Coordinate): boolean => isPosition(each) && each.shape.length < 2;
  const { grid } = knownGrid(cube);
  const edged = cube.coordinates.map((each) =>
    grid.kind === "rectilinear" && leads(each) ? bounded(each) : each,
  );
  const { grid: whole } = knownGrid(cube.with({ coordinates: edged }));
  if (whole.kind !== "rectilinear" || !whole.xBounds || !whole.yBounds) {
    const reason = `${cube.name} has no rows and columns with shared edges; gridCorners gives the corners of any cell`;
    throw new GribError("unsupported", reason);
  }
  const own = crossed(edgesOf(whole.xBounds, whole.x), edgesOf(whole.yBounds, whole.y));
  const { x, y } = crs ? transformPoints(whole.crs, crs, own) : own;
  const shape = [whole.y.length + 1, whole.x.length + 1];
  return { x: dense(x, shape), y: dense(y, shape) };
}

function latitudesOf(cube: Cube): { degrees: DenseArray; dimensions: readonly string[] } {
  const own = cube.findCoordinate("grid_latitude") ?? cube.coordinates.find(isLatitude);
  if (!own || own.isLazy)
    return { degrees: xyGrids(cube, GEOGRAPHIC).y, dimensions: knownGrid(cube).dimensions };
  const scale = /^rad/.test(own.units) ? convertValue(1, own.units, "degrees") : 1;
  return {
    degrees: dense(
      own.values.map((value) => value * scale),
      own.shape,
    ),
    dimensions: own.dimensions,
  };
}

/**
 * The cosine of latitude, as a cube on the axes that latitude spans. On a rotated grid it is that of
 * the grid's own latitude, which is what the areas of its cells follow.
 */
export function cosineLatitudeWeights(cube: Cube): Cube {
  const { degrees, dimensions } = latitudesOf(cube);
  const cosines = Float64Array.from({ length: degrees.data.length }, (_, at) =>
    Math.cos(Math.min(90, Math.abs(Number(degrees.data[at]))) * DEGREE),
  );
  const coordinates = cube.coordinates.filter(
    (each) => isPosition(each) && each.dimensions.every((name) => dimensions.includes(name)),
  );
  return new Cube({
    longName: "cosine of latitude",
    units: "1",
    data: dense(cosines, degrees.shape),
    dimensions,
    coordinates,
  });
}
