import { GribError } from "@grib/errors";
import { EPOCH_SECONDS, fromSeconds, timeScale } from "@grib/units";
import type { Calendar, CalendarDate } from "@grib/units";
import type { Cube } from "../cube/cube";
import type { Coordinate } from "./coordinate";

/** A time coordinate as seconds since 1970-01-01 in its calendar, to the millisecond. */
export interface TimeAxis {
  readonly coordinate: Coordinate;
  /** The axis that it runs along; absent for a scalar, and for one that spans several. */
  readonly dimension?: string;
  readonly calendar: Calendar;
  readonly points: Float64Array;
  /** Each interval's start and end in turn, the earlier first. */
  readonly bounds?: Float64Array;
}

const decoded = new WeakMap<Coordinate, TimeAxis>();

/** Decodes any coordinate whose units are a time since some date. Do not change the result. */
export function decodeTimes(coordinate: Coordinate): TimeAxis {
  const known = decoded.get(coordinate);
  if (known) return known;
  const { calendar, units, dimensions, name } = coordinate;
  if (!calendar) {
    throw new GribError("mismatch", `coordinate ${name} holds no dates: its units are ${units}`);
  }
  const scale = units === EPOCH_SECONDS ? undefined : timeScale(units, calendar);
  // Fractions of a day are inexact, and 23:59:59.9999999 must not fall in the day before.
  const seconds = (values: Float64Array): Float64Array =>
    values.map((value) => Math.round((scale ? scale.toSeconds(value) : value) * 1000) / 1000);
  const bounds = coordinate.boundValues && seconds(coordinate.boundValues);
  for (let i = 0; bounds && i < bounds.length; i += 2) {
    if (bounds[i] > bounds[i + 1]) bounds.subarray(i, i + 2).reverse();
  }
  const dimension = dimensions.length === 1 ? dimensions[0] : undefined;
  const axis = { coordinate, dimension, calendar, points: seconds(coordinate.values), bounds };
  decoded.set(coordinate, axis);
  return axis;
}

/** The coordinate that holds a cube's valid time, whatever it is called. */
export function timeCoordinate(cube: Cube): Coordinate | undefined {
  const times = cube.coordinates.filter(
    ({ calendar, standardName, name }) =>
      calendar && (standardName ?? name) !== "forecast_reference_time",
  );
  return (
    times.find(({ name }) => name === "time") ??
    times.find(({ standardName, varName }) => standardName === "time" || varName === "time") ??
    times.find(({ dimensions }) => dimensions.length === 1) ??
    times[0]
  );
}

/** A cube's valid times in seconds, with their calendar; `undefined` if it has none. */
export function timeAxis(cube: Cube): TimeAxis | undefined {
  const coordinate = timeCoordinate(cube);
  return coordinate && decodeTimes(coordinate);
}

/** Each point of a time coordinate as year, month, day, hour, minute and second. */
export function datesOf(coordinate: Coordinate): CalendarDate[] {
  const { points, calendar } = decodeTimes(coordinate);
  return Array.from(points, (seconds) => fromSeconds(seconds, calendar));
}
