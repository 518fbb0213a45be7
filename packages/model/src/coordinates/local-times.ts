import { GribError, option } from "@grib/errors";
import { calendarName, formatUtcOffset } from "@grib/units";
import type { TimeZone } from "@grib/units";
import { clockOf, monthsLater, nearestMonths } from "./clock";
import type { Coordinate } from "./coordinate";
import type { TimeAxis } from "./time";

/** The same times on the clock of another zone. */
export function onClock(coordinate: Coordinate, zone: TimeZone): Coordinate {
  const { utc_offset, local_time_zone, ...attributes } = coordinate.attributes;
  if (typeof zone === "number") {
    const stated = zone !== 0 && { utc_offset: formatUtcOffset(zone) };
    return coordinate.with({ attributes: { ...attributes, ...stated } });
  }
  const { calendar = "standard" } = coordinate;
  if (calendar !== "standard" && calendar !== "proleptic_gregorian") {
    const reason = `the rules of ${zone} go by real dates, and ${coordinate.name} has the calendar ${calendarName(calendar)}`;
    throw new GribError("mismatch", `${reason}; give ${option("utcOffset")}`);
  }
  return coordinate.with({ attributes: { ...attributes, local_time_zone: zone } });
}

/** Whether intervals overlap as those of a moving window do: one starts and ends after another. */
export function isStaggered({ bounds, coordinate }: TimeAxis): boolean {
  if (!bounds || coordinate.climatological || coordinate.dimensions.length > 1) return false;
  for (let i = 2; i < bounds.length; i += 2) {
    const [a, b] = bounds[i - 2] < bounds[i] ? [i - 2, i] : [i, i - 2];
    if (bounds[a] < bounds[b] && bounds[b] < bounds[a + 1] && bounds[a + 1] < bounds[b + 1]) {
      return true;
    }
  }
  return false;
}

/**
 * For each of a moving window's intervals, the instant whose day or month it belongs to: its centre.
 * An even number of months has the later of its two middle ones.
 */
export function windowCentres({ points, bounds, coordinate }: TimeAxis): Float64Array {
  if (!bounds) return points;
  const clock = clockOf(coordinate);
  return points.map((point, i) => {
    const [start, end] = [bounds[2 * i], bounds[2 * i + 1]];
    const shares = (at: number) => bounds[at - 2] === bounds[at] || bounds[at + 2] === bounds[at];
    // A window that an end of the series cut short is no longer centred on its own step.
    if (Number.isNaN(start + end) || shares(2 * i) || shares(2 * i + 1)) return point;
    const months = nearestMonths({ start, end }, clock);
    const isEven = months > 0 && months % 2 === 0 && monthsLater(start, months, clock) === end;
    return isEven ? monthsLater(start, months / 2, clock) : (start + end) / 2;
  });
}
