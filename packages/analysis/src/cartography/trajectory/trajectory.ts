import { DEFAULT_EARTH } from "@grib/geo";
import { chordSquared, fromVector, toVector } from "@grib/geo/internal";
import type { Vector } from "@grib/geo/internal";
import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { EPOCH_SECONDS, formatDate, fromSeconds } from "@grib/units";
import type { Calendar } from "@grib/units";
import { numbersOf } from "../interpolate/steps";
import { throwInvalidArgument } from "../../shared/invalid-argument";
import { countUpTo } from "../../regridding/weights/axis";
import { samplePoints } from "./sample";
import type { SampleOptions } from "./sample";

/** A value for each of some coordinates: a number in the cube's units, or a date. */
export type Waypoint = Readonly<Record<string, number | string | Date>>;

/** Options of `trajectory`. */
export interface TrajectoryOptions {
  /** The number of samples, both ends included. Default: 10. */
  readonly count?: number;
  /** Straight and even in the numbers given (the default), or along great circles. */
  readonly spacing?: "coordinates" | "great-circle";
  /** Of the dates. Default: `standard`. */
  readonly calendar?: Calendar;
}

/** Evenly spaced samples along a line through some waypoints. */
export interface Trajectory {
  /** Each coordinate's value at each sample. Dates are ISO 8601 text. */
  readonly points: Readonly<Record<string, readonly number[] | readonly string[]>>;
  /** In metres along great circles, and otherwise in the coordinates' own numbers. */
  readonly length: number;
  /** How far along each sample is, in the units of `length`. */
  readonly distances: readonly number[];
  /** `m` along great circles, else `unknown`. */
  readonly units: string;
}

const MOST_SAMPLES = 10_000_000;

function angleBetween(from: Vector, to: Vector): number {
  return 2 * Math.asin(Math.min(1, Math.sqrt(chordSquared(from, to)) / 2));
}

/** The longitude and latitude part of the way along a great circle. */
function partWay(from: Vector, to: Vector, fraction: number): readonly number[] {
  const angle = angleBetween(from, to);
  const [a, b] = [1 - fraction, fraction].map((part) =>
    angle > 0 ? Math.sin(part * angle) / Math.sin(angle) : part,
  );
  return fromVector([a * from[0] + b * to[0], a * from[1] + b * to[1], a * from[2] + b * to[2]]);
}

function placesOf(waypoints: readonly Waypoint[]): Vector[] {
  const places = waypoints.map(({ latitude, longitude }) =>
    typeof latitude === "number" && typeof longitude === "number" && Math.abs(latitude) <= 90
      ? toVector(longitude, latitude)
      : throwInvalidArgument(
          "a great circle needs a latitude from -90 to 90 and a longitude at each waypoint",
        ),
  );
  const opposite = places.findIndex(
    (place, at) => at > 0 && angleBetween(places[at - 1], place) > Math.PI - 1e-6,
  );
  if (opposite > 0)
    throwInvalidArgument(
      `waypoints ${opposite} and ${opposite + 1} are opposite each other; add one between`,
    );
  return places;
}

function checkWaypoints(
  waypoints: readonly Waypoint[],
  { count = 10, spacing = "coordinates" }: TrajectoryOptions,
): void {
  if (waypoints.length < 2) throwInvalidArgument("a trajectory needs at least two waypoints");
  if (!Number.isInteger(count) || count < 2 || count > MOST_SAMPLES)
    throwInvalidArgument(`count is from 2 to ${MOST_SAMPLES}, not ${count}`);
  if (spacing !== "coordinates" && spacing !== "great-circle")
    throwInvalidArgument(`spacing is coordinates or great-circle, not ${String(spacing)}`);
  const keys = waypoints.map((waypoint) => Object.keys(waypoint).sort().join(", "));
  const odd = keys.findIndex((each) => each !== keys[0]);
  if (odd > 0)
    throwInvalidArgument(`waypoint ${odd + 1} has ${keys[odd]}, but the first has ${keys[0]}`);
}

/** Samples along a line through waypoints. Levels and times change evenly along each leg. */
export function trajectory(
  waypoints: readonly Waypoint[],
  options: TrajectoryOptions = {},
): Trajectory {
  checkWaypoints(waypoints, options);
  const { count = 10, spacing, calendar = "standard" } = options;
  const columns = Object.keys(waypoints[0]).map((name) => {
    const given = waypoints.map((waypoint) => waypoint[name]);
    const isDate = given.every((value) => typeof value !== "number");
    const scale = isDate ? { name, units: EPOCH_SECONDS, calendar } : { name, units: "unknown" };
    return { name, isDate, values: numbersOf(given, scale) };
  });
  const places = spacing === "great-circle" ? placesOf(waypoints) : undefined;
  // Seconds would swamp degrees, so dates set the spacing only where nothing else does.
  const measured = columns.every(({ isDate }) => isDate)
    ? columns
    : columns.filter(({ isDate }) => !isDate);
  const reached = [0];
  for (let leg = 0; leg < waypoints.length - 1; leg++) {
    const straight = Math.hypot(...measured.map(({ values }) => values[leg + 1] - values[leg]));
    reached.push(
      reached[leg] +
        (places
          ? angleBetween(places[leg], places[leg + 1]) * DEFAULT_EARTH.semiMajorAxis
          : straight),
    );
  }
  const length = reached[reached.length - 1];
  // A path that goes nowhere, such as an ascent, is shared equally among its legs.
  const marks = reached.map((distance, at) =>
    length > 0 ? distance / length : at / (reached.length - 1),
  );
  const samples = Array.from({ length: count }, (_, at) => {
    const part = at / (count - 1);
    const leg = at === 0 ? 0 : Math.min(countUpTo(marks, part), marks.length - 1) - 1;
    const fraction =
      at === 0 ? 0 : at === count - 1 ? 1 : (part - marks[leg]) / (marks[leg + 1] - marks[leg]);
    const isBetween = places && fraction > 0 && fraction < 1;
    return {
      leg,
      fraction,
      place: isBetween ? partWay(places[leg], places[leg + 1], fraction) : [],
    };
  });
  const points = columns.map(({ name, isDate, values }): [string, number[] | string[]] => {
    const part = ["longitude", "latitude"].indexOf(name);
    const numbers = samples.map(
      ({ leg, fraction, place }) =>
        place[part] ?? values[leg] * (1 - fraction) + values[leg + 1] * fraction,
    );
    return [
      name,
      isDate
        ? numbers.map((seconds) =>
            formatDate(fromSeconds(Math.round(seconds * 1000) / 1000, calendar)),
          )
        : numbers,
    ];
  });
  const distances = samples.map((_, at) => (length * at) / (count - 1));
  return { points: Object.fromEntries(points), length, distances, units: places ? "m" : "unknown" };
}

/** A cube along a trajectory, with a coordinate `distance` on its new last axis. */
export function sampleTrajectory(cube: Cube, path: Trajectory, options: SampleOptions = {}): Cube {
  const { dimension = "point" } = options;
  const distance = new Coordinate({
    longName: "distance",
    units: path.units,
    points: [...path.distances],
    dimensions: [dimension],
  });
  return samplePoints(cube, path.points, options).withCoordinate(distance);
}

/**
 * A slice through every level along great circles between waypoints, each with a `latitude` and a
 * `longitude`. Formulas are kept, so `derivedCoordinate` gives its pressures or altitudes. Default: 100 samples.
 */
export function verticalSection(
  cube: Cube,
  waypoints: readonly Waypoint[],
  options: SampleOptions & Pick<TrajectoryOptions, "count"> = {},
): Cube {
  const { count = 100, dimension = "distance" } = options;
  const calendar = cube.coordinates.find((each) => each.calendar)?.calendar;
  const path = trajectory(waypoints, { count, spacing: "great-circle", calendar });
  return sampleTrajectory(cube, path, { ...options, dimension });
}
