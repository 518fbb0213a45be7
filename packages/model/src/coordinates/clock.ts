import {
  addDuration,
  daysInMonth,
  formatDate,
  formatUtcOffset,
  fromSeconds,
  meanYearLength,
  parseUtcOffset,
} from "@grib/units";
import type { Calendar, Duration, TimeSpan } from "@grib/units";
import type { Coordinate } from "./coordinate";
import type { TimeAxis } from "./time";

const DAY = 86400;

/** How the times of a coordinate, which are stored in UTC, are read as dates. */
export interface Clock {
  readonly calendar: Calendar;
  /** The seconds that it is ahead of UTC. */
  readonly offset: number;
}

/** The clock of a time coordinate: a local one if it has the attribute `utc_offset`. */
export function clockOf({ calendar = "standard", attributes }: Coordinate): Clock {
  const given = attributes.utc_offset;
  const isGiven = given !== undefined && typeof given !== "object";
  return { calendar, offset: isGiven ? parseUtcOffset(given) : 0 };
}

/** The same times on a clock that is so many seconds ahead of UTC. */
export function onClock(coordinate: Coordinate, offset: number): Coordinate {
  const { utc_offset, ...attributes } = coordinate.attributes;
  return coordinate.with({
    attributes: offset === 0 ? attributes : { ...attributes, utc_offset: formatUtcOffset(offset) },
  });
}

/** A time on a clock, as briefly as it can be written, and without the clock's offset. */
export function briefDate(seconds: number, { calendar, offset }: Clock): string {
  return formatDate(fromSeconds(seconds + offset, calendar), { precision: "auto" });
}

/** A time moved by whole calendar months of a clock. */
export function monthsLater(time: number, months: number, { calendar, offset }: Clock): number {
  return addDuration(time + offset, { months, seconds: 0 }, calendar) - offset;
}

/** The whole number of months that is nearest to a span's length. */
export function nearestMonths({ start, end }: TimeSpan, { calendar }: Clock): number {
  return Math.round(((end - start) * 12) / (meanYearLength(calendar) * DAY));
}

function partOfMonth(time: number, { calendar, offset }: Clock): { month: number; part: number } {
  const { year, month, day, hour, minute } = fromSeconds(time + offset, calendar);
  const days = day - 1 + (hour + minute / 60) / 24;
  // Years before 1 are counted without a gap, whether or not the calendar has a year 0.
  const skips = year < 0 && (calendar === "standard" || calendar === "julian");
  const number = (skips ? year + 1 : year) * 12 + month;
  return { month: number, part: days / daysInMonth(year, month, calendar) };
}

/** How many times a duration goes into a span. Part of a month counts as that share of its days. */
export function timesIn(span: TimeSpan, { months, seconds }: Duration, clock: Clock): number {
  if (months === 0) return (span.end - span.start) / seconds;
  const whole = nearestMonths(span, clock);
  if (monthsLater(span.start, whole, clock) === span.end) return whole / months;
  const [from, to] = [span.start, span.end].map((time) => partOfMonth(time, clock));
  const count = (to.month - from.month + to.part - from.part) / months;
  // The months of a clock that is not stated start a few hours off, and are whole all the same.
  return Math.abs(count - Math.round(count)) < 1e-3 && count > 0.5 ? Math.round(count) : count;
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
