import { GribError, isGribError } from "@grib/errors";
import {
  type Calendar,
  type Conversion,
  conversion,
  converter,
  isReferenceTime,
} from "@grib/units";
import { linear } from "../elementwise/cast";
import { mapElements } from "../elementwise/map";
import type { AnyArray } from "../lazy";

/** Values, and what they are counted in. */
export interface Measured {
  readonly array: AnyArray;
  readonly units: string;
  /** Set for reference times, and only for them. */
  readonly calendar?: Calendar;
}

/** The scale and offset between units, unless they are times in months or written as digits. */
export function linearConversion(
  { units, calendar }: Measured,
  to: string,
  difference = false,
): Conversion | undefined {
  try {
    return conversion(units, to, { calendar, difference });
  } catch (error) {
    const times = isReferenceTime(units) && isReferenceTime(to);
    if (times && !difference && isGribError(error, "mismatch")) return undefined;
    throw error;
  }
}

/** The values in other units. Unchanged values keep their type, and converted times are float64. */
export function valuesIn(from: Measured, to: string, difference = false): AnyArray {
  const { array, units, calendar } = from;
  const line = linearConversion(from, to, difference);
  if (!line) return mapElements(array, converter(units, to, { calendar }));
  if (line.scale === 1 && line.offset === 0) return array;
  return linear(array, line.scale, line.offset, calendar ? "float64" : undefined);
}

/** Refuses to mix times of two calendars. */
export function checkCalendars(a: Measured, b: Measured): void {
  if (!a.calendar || !b.calendar || a.calendar === b.calendar) return;
  const reason = `times in the ${a.calendar} and ${b.calendar} calendars cannot be combined`;
  throw new GribError("mismatch", reason);
}
