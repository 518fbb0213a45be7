import { GribError, option, unsuitable } from "@grib/errors";
import { timeAxis } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import { clockOf, daysLater, monthsLater, timeMethodPlaces } from "@grib/model/internal";
import { convertValue, EPOCH_SECONDS, parseDuration, parseTimeSpan, timeScale } from "@grib/units";
import type { Duration } from "@grib/units";
import { shortName } from "../../shared/short-name";
import { interpolate } from "./interpolate";
import type { InterpolateOptions } from "./interpolate";

/** Options of `interpolateTime`. Give one of `every`, `at` and `like`. */
export interface TimeInterpolationOptions extends Omit<InterpolateOptions, "keepAxes"> {
  /** A step, such as `1h`, counted from the first time. */
  readonly every?: string;
  /** Dates, on the clock of the cube's times unless they name a zone. */
  readonly at?: readonly string[];
  /** A cube whose times are wanted. */
  readonly like?: Cube;
}

const MOST_TIMES = 1e7;
const DAY = 86400;

function stepOf(every: string): Duration {
  const step = parseDuration(every);
  if (step.months === 0 ? step.seconds > 0 : step.months > 0 && step.seconds === 0) return step;
  const reason = `${option("every")} is a number of months or a fixed length above zero, not ${every}`;
  throw new GribError("invalid-argument", reason);
}

/** The values from the least of some up to the greatest, where `next` gives the one of each number. */
function spaced(values: Float64Array, next: (first: number, count: number) => number): number[] {
  const sorted = values.toSorted();
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  if ((last - first) / (next(first, 1) - first) > MOST_TIMES) {
    throw new GribError("limit", `${option("every")} would make more than ${MOST_TIMES} times`);
  }
  const wanted: number[] = [];
  while (next(first, wanted.length) <= last + 1e-6) wanted.push(next(first, wanted.length));
  return wanted;
}

/** The wanted times, in seconds. */
function wantedTimes(time: TimeAxis, { every, at = [], like }: TimeInterpolationOptions): number[] {
  const clock = clockOf(time.coordinate);
  if (every !== undefined) {
    const { months, seconds } = stepOf(every);
    return spaced(time.points, (first, count) => {
      if (months > 0) return monthsLater(first, count * months, clock);
      const days = seconds / DAY;
      return Number.isInteger(days)
        ? daysLater(first, count * days, clock)
        : first + count * seconds;
    });
  }
  if (!like) {
    return at.map((date) => parseTimeSpan(date, time.calendar, { timeZone: clock.zone }).start);
  }
  const other = timeAxis(like);
  const isReal = ({ calendar }: TimeAxis) => /standard|gregorian/.test(calendar);
  if (!other || !(other.calendar === time.calendar || (isReal(other) && isReal(time)))) {
    throw new GribError("mismatch", `${shortName(like)} has no times in the same calendar`);
  }
  return [...new Set(other.points)].sort((a, b) => a - b);
}

/** Whether the step is the length of every interval, so that interpolating only fills gaps. */
function fillsGaps({ bounds, coordinate }: TimeAxis, { every }: TimeInterpolationOptions): boolean {
  if (!bounds || every === undefined || coordinate.dimensions.length > 1) return false;
  const { seconds } = stepOf(every);
  return bounds.every((at, i) => i % 2 === 0 || at - bounds[i - 1] === seconds);
}

/** Means over intervals as values at their middles. Totals and extremes have no value at an instant. */
function asInstants(cube: Cube, time: TimeAxis, options: TimeInterpolationOptions): Cube {
  const { bounds, coordinate } = time;
  const places = timeMethodPlaces(cube.cellMethods, coordinate);
  const methods = places.map((at) => cube.cellMethods[at].method);
  const name = shortName(cube);
  if (fillsGaps(time, options) || (!bounds && !methods.includes("sum"))) return cube;
  const other = methods.find((method) => method !== "mean");
  const isRunning = bounds && bounds.length > 2 && bounds[0] === bounds[2] && bounds[1] < bounds[3];
  if (
    other !== undefined ||
    isRunning ||
    coordinate.climatological ||
    time.dimension === undefined
  ) {
    const what = other === "sum" ? "totals" : `${other ?? "statistic"}s`.replace("ums", "a");
    const advice = other === "sum" ? "; make rates of them first" : "";
    const reason = `${name} holds ${what} over intervals that have no value at an instant${advice}`;
    throw new GribError("unsupported", reason);
  }
  const message = `${name}: each mean is taken as the value at the middle of its interval`;
  options.onWarning?.({ code: "means-as-instants", severity: "note", message });
  const points = time.points.map((at, i) =>
    bounds ? (bounds[2 * i] + bounds[2 * i + 1]) / 2 : at,
  );
  const isForecast = (name = "") => /^forecast_(period|reference_time)$/.test(name);
  return cube
    .with({
      cellMethods: cube.cellMethods.filter((_, at) => !places.includes(at)),
      coordinates: cube.coordinates.filter(({ standardName }) => !isForecast(standardName)),
    })
    .withCoordinate(coordinate.with({ units: EPOCH_SECONDS, points, bounds: undefined }));
}

/** Several runs, each at evenly spaced steps. */
function withinRuns(cube: Cube, options: TimeInterpolationOptions): Cube {
  const steps = cube.findCoordinate("forecast_period");
  const step = options.every === undefined ? undefined : stepOf(options.every);
  if (steps?.dimensions.length !== 1 || !step?.seconds) {
    const advice = `give ${option("every")} in hours or days, or select one run or one step`;
    throw new GribError("ambiguous", `${shortName(cube)} has several runs and steps; ${advice}`);
  }
  const length = convertValue(step.seconds, "s", steps.units);
  const wanted = spaced(steps.values, (first, count) => first + count * length);
  return interpolate(cube, { [steps.name]: wanted }, options);
}

/**
 * A series at other times, linearly between its own. Means stand at the middles of their intervals
 * and give instants. Totals and extremes are refused, unless `every` only fills their gaps.
 *
 * @example interpolateTime(sixHourly, { every: "1h" })
 */
export function interpolateTime(input: Cube, options: TimeInterpolationOptions): Cube {
  const { every, at, like } = options;
  if ([every, at, like].filter((each) => each !== undefined).length !== 1) {
    const choices = ["every", "at", "like"].map((name) => option(name)).join(", ");
    throw new GribError("invalid-argument", `give one of ${choices}`);
  }
  const { dimensions = [], shape = [] } = timeAxis(input)?.coordinate ?? {};
  const lone = dimensions.filter((_, axis) => shape[axis] === 1);
  const given = input.isel(Object.fromEntries(lone.map((name) => [name, 0])));
  const stored = timeAxis(given);
  if (!stored || stored.points.length < 2) {
    throw unsuitable(`${shortName(input)} has no times to interpolate between`);
  }
  const cube = asInstants(given, stored, options);
  const time = timeAxis(cube) ?? stored;
  if (time.dimension === undefined) return withinRuns(cube, options);
  const scale = timeScale(time.coordinate.units, time.calendar);
  const wanted = wantedTimes(time, options).map((seconds) => scale.fromSeconds(seconds));
  const result = interpolate(cube, { [time.coordinate.name]: wanted }, options);
  // Between two forecasts of a reanalysis, no run and step describe the value.
  const [run, step] = ["forecast_reference_time", "forecast_period"].map((name) =>
    result.findCoordinate({ name, spans: time.dimension }),
  );
  return run && step ? result.withoutCoordinate(run.name).withoutCoordinate(step.name) : result;
}
