// Changes to what a cube's times say. The values stay as they are.
import { dense } from "@grib/array";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import {
  calendarName,
  EPOCH_SECONDS,
  fromSeconds,
  isValidDate,
  parseCalendar,
  parseDuration,
  timeScale,
  toSeconds,
  utcOffsetAt,
} from "@grib/units";
import type { Calendar, Duration, TimeSpan } from "@grib/units";
import { briefDate, clockOf, monthsLater } from "../coordinates/clock";
import type { Coordinate } from "../coordinates/coordinate";
import { onClock } from "../coordinates/local-times";
import { decodeTimes, timeAxis } from "../coordinates/time";
import type { TimeAxis } from "../coordinates/time";
import type { Cube } from "../cube/cube";
import { withoutRanges } from "../cube/rebuild";

const DAY = 86400;

/** Where a cell goes. An instant is a span of no length. */
type Move = (span: TimeSpan, time: TimeAxis) => TimeSpan;

function spansOf({ points, bounds }: TimeAxis): TimeSpan[] {
  return Array.from(points, (at, i) => ({
    start: bounds?.[2 * i] ?? at,
    end: bounds?.[2 * i + 1] ?? at,
  }));
}

function requireTime(cube: Cube): TimeAxis {
  const time = timeAxis(cube);
  if (time) return time;
  throw new GribError("not-found", `${cube.varName ?? cube.name} has no time`);
}

/** A coordinate with its cells moved. A point at the start, middle or end of its cell stays there. */
function moved(coordinate: Coordinate, move: Move, calendar?: Calendar): Coordinate {
  const time = decodeTimes(coordinate);
  const before = spansOf(time);
  const after = before.map((span) => (Number.isNaN(span.start) ? span : move(span, time)));
  const points = time.points.map((point, i) => {
    const [from, to] = [before[i], after[i]];
    if (from.end === from.start) return to.start + (point - from.start);
    const share = (point - from.start) / (from.end - from.start);
    if (share === 0 || share === 0.5 || share === 1) return to.start + share * (to.end - to.start);
    const own = move({ start: point, end: point }, time).start;
    return share > 0 && share < 1 && own >= to.end ? (to.start + to.end) / 2 : own;
  });
  if (new Set(points).size < new Set(time.points).size) {
    const reason = `two times of ${coordinate.name} would fall on one date, as months differ in length`;
    throw new GribError("ambiguous", reason);
  }
  // The date that the units count from may be one that another calendar lacks.
  const isKept = !/^(month|year)s? since|since \S+-(29|3\d)\b/i.test(coordinate.units);
  const units = isKept ? coordinate.units : EPOCH_SECONDS;
  const scale = timeScale(units, calendar ?? time.calendar);
  const ends = Float64Array.from(after.flatMap(({ start, end }) => [start, end]));
  return coordinate.with({
    units,
    calendar: calendar ?? time.calendar,
    attributes: withoutRanges(coordinate.attributes),
    points: dense(
      points.map((at) => scale.fromSeconds(at)),
      coordinate.shape,
    ),
    bounds: time.bounds && ends.map((at) => scale.fromSeconds(at)),
  });
}

/** Moves every time coordinate. Runs and steps go where they no longer add up to the valid time. */
function movedCube(cube: Cube, change: (coordinate: Coordinate) => Coordinate): Cube {
  const result = cube.with({
    coordinates: cube.coordinates.map((each) => (each.calendar ? change(each) : each)),
  });
  const [before, after] = [cube, result].map(leadsOf);
  if (before === after) return result;
  const { dimensions } = requireTime(cube).coordinate;
  if (dimensions.length > 1) {
    const reason = `the steps of ${cube.varName ?? cube.name} would no longer be the same in every run`;
    throw new GribError("mismatch", `${reason}; select one run or one step`);
  }
  const isStale = /^forecast_(period|reference_time)$/;
  return result.with({ coordinates: result.coordinates.filter(({ name }) => !isStale.test(name)) });
}

/** The seconds from the start of its run to each time, as text to compare. */
function leadsOf(cube: Cube): string {
  const runs = cube.findCoordinate("forecast_reference_time");
  if (!runs?.calendar) return "";
  const [time, starts] = [requireTime(cube), decodeTimes(runs).points];
  const isFirst = time.coordinate.dimensions[0] === runs.dimensions[0];
  const each = time.points.length / starts.length;
  const runOf = (i: number) => (isFirst ? Math.floor(i / each) : i % starts.length);
  return spansOf(time)
    .map(({ end }, i) => end - starts[runOf(i)])
    .join();
}

/**
 * Moves a cube's times, with their bounds and the starts of their forecasts.
 *
 * @example shiftTime(cube, "-30min")
 */
export function shiftTime(cube: Cube, by: string | Duration): Cube {
  const { months, seconds } = typeof by === "string" ? parseDuration(by) : by;
  const clock = clockOf(requireTime(cube).coordinate);
  const later = (at: number) => (months === 0 ? at : monthsLater(at, months, clock)) + seconds;
  const move: Move = ({ start, end }) => ({
    start: later(start),
    end: end - start <= DAY ? later(start) + (end - start) : later(end),
  });
  return movedCube(cube, (coordinate) => moved(coordinate, move));
}

/**
 * Gives a cube's times another calendar and keeps their dates. Times on dates that it lacks, such
 * as 29 February, are left out with a warning. Dates that only the new calendar has stay absent.
 */
export function changeCalendar(cube: Cube, name: string, { onWarning }: WarningOptions = {}): Cube {
  const calendar = parseCalendar(name);
  const time = requireTime(cube);
  if (calendar === time.calendar) return cube;
  const clock = clockOf(time.coordinate);
  const dateOf = (at: number) => fromSeconds(at + utcOffsetAt(at, clock.zone), time.calendar);
  // A date that the calendar lacks ends a longer interval at the start of the next day that it has.
  const convert = (at: number): number => {
    const date = dateOf(at);
    if (!isValidDate(date, calendar)) return convert((Math.floor(at / DAY) + 1) * DAY);
    return toSeconds(date, calendar) - utcOffsetAt(at, clock.zone);
  };
  const move: Move = ({ start, end }) => ({
    start: convert(start),
    end: end - start <= DAY ? convert(start) + (end - start) : convert(end),
  });
  const spans = spansOf(time);
  const isLost = ({ start, end }: TimeSpan) =>
    end - start <= DAY && !isValidDate(dateOf(start), calendar);
  const lost = spans.filter(isLost);
  let kept = cube;
  if (lost.length > 0) {
    const lack = `the ${calendarName(calendar)} calendar lacks the dates of ${lost.length} of the ${spans.length} times of ${cube.varName ?? cube.name}, the first being ${briefDate(lost[0].start, clock)}`;
    if (time.dimension === undefined || lost.length === spans.length) {
      throw new GribError("mismatch", `${lack}; select others`);
    }
    onWarning?.({ code: "dates-dropped", message: `${lack}; they are left out` });
    kept = cube.isel({ [time.dimension]: [...spans.keys()].filter((at) => !isLost(spans[at])) });
  }
  return movedCube(kept, (coordinate) => {
    const changed = moved(coordinate, move, calendar);
    return onClock(changed, clockOf(coordinate).zone);
  });
}
