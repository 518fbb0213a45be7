import { isGribError } from "@grib/errors";
import { parseDuration } from "@grib/units";
import type { Duration } from "@grib/units";
import type { Coordinate } from "../coordinates/coordinate";
import { timeCoordinate } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import type { CellMethod } from "../cube/metadata";

/** The places, among cell methods, of the statistics in time. */
export function timeMethodPlaces(methods: readonly CellMethod[], time?: Coordinate): number[] {
  const names = ["time", time?.name, time?.varName];
  return methods.flatMap(({ method, coordinates }, at) =>
    method !== "point" && coordinates.some((name) => names.includes(name)) ? [at] : [],
  );
}

/** The length of time that a cell method's `period` or interval states. CF allows any text there. */
export function statedDuration(text: string | undefined): Duration | undefined {
  try {
    const duration = text === undefined ? undefined : parseDuration(text);
    return duration && (duration.seconds > 0 || duration.months > 0) ? duration : undefined;
  } catch (error) {
    if (isGribError(error)) return undefined;
    throw error;
  }
}

/** The hours of a cube that has, for each of its times, a value for each of some hours of the day. */
export function hoursOfDay(cube: Cube): Coordinate | undefined {
  const time = timeCoordinate(cube);
  const hours = cube.findCoordinate("hour_of_day");
  if (!time?.bounds || !hours || hours.isText || hours.dimensions.length > 1) return undefined;
  // The hours of a daily cycle only label its times, and those that were reduced are a range.
  const isOther = cube.cellMethods.some(
    ({ within, coordinates }) => within === "days" || coordinates.includes(hours.name),
  );
  return isOther || time.dimensions.includes(hours.dimensions[0]) ? undefined : hours;
}
