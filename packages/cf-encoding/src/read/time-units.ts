import { dense, isLazy, toFloat64 } from "@grib/array";
import type { AnyArray, DenseArray } from "@grib/array";
import { isGribError } from "@grib/errors";
import type { CoordinateInit } from "@grib/model";
import { EPOCH_SECONDS, timeScale } from "@grib/units";
import { calendarOf, textOf } from "../dataset/attributes";
import type { Entry } from "../dataset/catalogue";
import type { Reading } from "./reading";

/** A coordinate whose arrays are already ours. */
export type CoordinateParts = Omit<CoordinateInit, "points" | "bounds"> & {
  readonly points: AnyArray;
  readonly bounds?: AnyArray;
};

/** CDO's absolute times, such as `day as %Y%m%d.%f`. */
const ABSOLUTE = /\sas\s+%/;

/** Whether units claim to be dates. */
export function isDated(units = ""): boolean {
  return /\ssince\s/i.test(units) || ABSOLUTE.test(units);
}

function dated(reading: Reading, entry: Entry, parts: CoordinateParts): CoordinateParts {
  const { units = "", points, bounds } = parts;
  const calendar = calendarOf(entry.attributes);
  const scale = timeScale(units, calendar, { dtype: points.dtype });
  if (/^(month|year|yr)s?\s+since/i.test(units)) {
    const message = `${entry.name} is in "${units}", taken as calendar months and years`;
    const { file, options } = reading;
    options.onWarning?.({ code: "calendar-months", severity: "note", message, file });
  }
  if (!ABSOLUTE.test(units) || isLazy(points) || (bounds && isLazy(bounds))) {
    return { ...parts, calendar };
  }
  const seconds = (array: DenseArray) => dense(toFloat64(array).map(scale.toSeconds), array.shape);
  const converted = { points: seconds(points), bounds: bounds && seconds(bounds) };
  return { ...parts, ...converted, calendar, units: EPOCH_SECONDS };
}

function undated(reading: Reading, entry: Entry, parts: CoordinateParts, why: string) {
  const message = `its numbers were not turned into dates: ${why}`;
  entry.problems.push(message);
  const warning = { code: "undecoded-time", message: `${entry.name}: ${message}` };
  reading.options.onWarning?.({ ...warning, file: reading.file });
  const calendar = textOf(entry.attributes, "calendar");
  const kept = { invalid_units: parts.units ?? "", ...(calendar && { calendar }) };
  return { ...parts, units: "unknown", attributes: { ...parts.attributes, ...kept } };
}

/** Gives a time its calendar. One that cannot be decoded keeps its numbers, without units. */
export function withCalendar(
  reading: Reading,
  entry: Entry,
  parts: CoordinateParts,
): CoordinateParts {
  try {
    return dated(reading, entry, parts);
  } catch (error) {
    if (!isGribError(error)) throw error;
    return undated(reading, entry, parts, error.reason);
  }
}
