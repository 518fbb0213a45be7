// Pairs forecasts with a series, such as the analyses that verify them, by valid time.
import { dense, index, maskWhere, reshape } from "@grib/array";
import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { decodeTimes, expandCube, squeezeCube, timeAxis, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube, TimeAxis } from "@grib/model";
import { briefDate, clockOf, replaceAxes } from "@grib/model/internal";
import { GREGORIAN_START } from "@grib/units";
import { shortName } from "./short-name";

/** Options of `atValidTimes`. */
export interface ValidTimeOptions extends WarningOptions {
  /** What a valid time gives that the series lacks. Default: `error`. */
  readonly outside?: "error" | "missing";
}

const RUN = "forecast_reference_time";
const STEP = "forecast_period";

const inMemory = (coordinate?: Coordinate) => (coordinate?.isLazy ? undefined : coordinate);
const isUniform = ({ values }: Coordinate): boolean => values.every((each) => each === values[0]);
const hasLead = (cube: Cube): boolean =>
  inMemory(cube.findCoordinate(STEP))?.values.some((lead) => lead !== 0) ?? false;

/** The step of a cube that has just one, or else NaN. */
function onlyLead(cube: Cube): number {
  const steps = inMemory(cube.findCoordinate(STEP));
  return steps && isUniform(steps) ? steps.values[0] : NaN;
}

/** The cube without those axes of its time that have length one, as netCDF keeps a lone step. */
function withoutLoneAxes(cube: Cube): Cube {
  const { dimensions = [], shape = [] } = timeCoordinate(cube) ?? {};
  const lone = dimensions.filter((_, axis) => shape[axis] === 1);
  return lone.length > 0 ? squeezeCube(cube, lone) : cube;
}

/** How many axes of several times a cube has: 2 for runs and steps. */
function timeRank(cube: Cube): number {
  return inMemory(timeCoordinate(cube))?.shape.filter((length) => length > 1).length ?? 0;
}

/** Whether a cube holds forecasts of several runs and steps, of one step, or of one run. */
function isForecast(cube: Cube): boolean {
  if (!hasLead(cube) || timeRank(cube) === 0) return false;
  const varies = [RUN, STEP].map((name) => inMemory(cube.findCoordinate(name)));
  return timeRank(cube) > 1 || varies.some((each) => each && isUniform(each));
}

/** Whether a series is part of the same runs, and so goes with them by run and step. */
function isPartOf(series: Cube, forecast: Cube): boolean {
  const [ours, theirs] = [series, forecast].map((cube) => inMemory(cube.findCoordinate(RUN)));
  if (!ours?.calendar || !theirs?.calendar) return false;
  if (decodeTimes(ours).points.join() !== decodeTimes(theirs).points.join()) return false;
  // Step 0 looks just like an analysis, so only its source tells that it was cut from the runs.
  const isCut =
    ours.dimensions.join() === theirs.dimensions.join() &&
    series.origin?.files?.join() === forecast.origin?.files?.join();
  return hasLead(series) || isCut;
}

function shareCalendar(times: readonly TimeAxis[]): boolean {
  const isGregorian = ({ calendar, points }: TimeAxis): boolean =>
    /standard|gregorian/.test(calendar) && points.every((at) => at >= GREGORIAN_START);
  return times[0].calendar === times[1].calendar || times.every(isGregorian);
}

/** For each of the wanted times, its place among those held, or -1. Intervals go by their bounds. */
function placesOf(wanted: TimeAxis, held: TimeAxis, name: string): number[] {
  const covers = ({ bounds }: TimeAxis) => bounds?.some((at, i) => at !== bounds[i ^ 1]) ?? false;
  const byBounds = covers(wanted) && covers(held);
  const keyOf = ({ points, bounds }: TimeAxis, i: number): string =>
    byBounds && bounds
      ? `${Math.round(bounds[2 * i])}/${Math.round(bounds[2 * i + 1])}`
      : String(Math.round(points[i]));
  const places = new Map(Array.from(held.points, (_, i) => [keyOf(held, i), i]));
  if (places.size < held.points.length) {
    throw new GribError("ambiguous", `${name} has several values for one valid time; select one`);
  }
  const found = Array.from(wanted.points, (_, i) => places.get(keyOf(wanted, i)) ?? -1);
  const ends = new Set(byBounds ? held.bounds?.filter((_, i) => i % 2 === 1) : []);
  const clash = found.findIndex((at, i) => {
    const [start, end] = wanted.bounds?.subarray(2 * i, 2 * i + 2) ?? [];
    return at < 0 && end > start && ends.has(end);
  });
  if (clash < 0) return found;
  const clock = clockOf(wanted.coordinate);
  const span = Array.from(wanted.bounds?.subarray(2 * clash, 2 * clash + 2) ?? [], (at) =>
    briefDate(at, clock),
  );
  const reason = `the forecast covers ${span.join(" to ")}, and ${name} another interval that ends then`;
  const advice = "take running totals apart, or sum both over the same periods";
  throw new GribError("mismatch", `${reason}; ${advice}`);
}

function checkCovered(
  places: readonly number[],
  { name, wanted }: { readonly name: string; readonly wanted: TimeAxis },
  { outside = "error", onWarning }: ValidTimeOptions,
): void {
  const lacking = wanted.points.filter((_, i) => places[i] < 0).sort();
  if (lacking.length === 0) return;
  const first = briefDate(lacking[0], clockOf(wanted.coordinate));
  const lack = `${name} has no value for ${lacking.length} of the ${places.length} valid times of the forecasts, the first being ${first}`;
  if (lacking.length === places.length) throw new GribError("mismatch", lack);
  if (outside !== "missing") {
    const advice = `select fewer forecasts, or call atValidTimes with ${option("outside", "missing")}`;
    throw new GribError("mismatch", `${lack}; ${advice}`);
  }
  onWarning?.({ code: "no-valid-time", message: `${lack}; the result is missing there` });
}

/**
 * A series, such as analyses, at the valid time of each of some forecasts. The result has the
 * forecasts' runs and steps in the place of its own time.
 */
export function atValidTimes(series: Cube, forecasts: Cube, options: ValidTimeOptions = {}): Cube {
  const [squeezed, forecast] = [series, forecasts].map(withoutLoneAxes);
  const own = timeCoordinate(squeezed);
  const cube = own?.dimensions.length === 0 ? expandCube(squeezed, own.name) : squeezed;
  const [held, wanted] = [cube, forecast].map(timeAxis);
  const name = shortName(cube);
  if (held?.dimension === undefined || !wanted || !shareCalendar([held, wanted])) {
    const reason = `${name} is not one series in the calendar of ${shortName(forecast)}`;
    throw new GribError("mismatch", `${reason}, so it has no value for each valid time`);
  }
  const places = placesOf(wanted, held, name);
  checkCovered(places, { name, wanted }, options);
  const axis = cube.dimensions.indexOf(held.dimension);
  const known = places.find((at) => at >= 0) ?? 0;
  const picks = places.map((at) => (at < 0 ? known : at));
  const picked = index(cube.data, [...cube.shape.slice(0, axis).map(() => null), picks]);
  const gaps = dense(
    Uint8Array.from(places, (at) => Number(at < 0)),
    picked.shape.map((length, at) => (at === axis ? length : 1)),
  );
  const { dimensions, shape } = wanted.coordinate;
  const isOfTime = (each: Coordinate): boolean =>
    each === wanted.coordinate || [RUN, STEP].includes(each.standardName ?? each.name);
  const timeless = cube.coordinates.filter((each) => each !== held.coordinate && !isOfTime(each));
  return replaceAxes(cube.with({ coordinates: timeless }), {
    axes: [held.dimension],
    data: reshape(
      places.includes(-1) ? maskWhere(picked, gaps) : picked,
      cube.shape.toSpliced(axis, 1, ...shape),
    ),
    dimensions: cube.dimensions.toSpliced(axis, 1, ...dimensions),
    coordinates: forecast.coordinates.filter(isOfTime),
  });
}

/**
 * Where some of the cubes are forecasts and others series, puts the series at the forecasts' valid
 * times. A time that a series lacks is missing if a warning can say so, and else an error.
 */
export function pairedByValidTime(
  cubes: readonly Cube[],
  { onWarning }: WarningOptions = {},
): readonly Cube[] {
  const forecast = cubes.filter(isForecast).sort((a, b) => timeRank(b) - timeRank(a))[0];
  const wanted = cubes.length > 1 && forecast ? timeAxis(forecast) : undefined;
  if (!wanted) return cubes;
  const paired = cubes.map((cube) => {
    const held = cube !== forecast && timeRank(cube) === 1 ? timeAxis(cube) : undefined;
    if (!held || held.coordinate.climatological || !shareCalendar([held, wanted])) return cube;
    const isAlike =
      [held, wanted].every(({ dimension }) => dimension !== undefined) &&
      held.points.join() === wanted.points.join();
    const isSameStep = timeRank(forecast) === 1 && onlyLead(cube) === onlyLead(forecast);
    if (isAlike || isSameStep || isPartOf(cube, forecast)) return cube;
    return atValidTimes(cube, forecast, { onWarning, outside: onWarning ? "missing" : "error" });
  });
  if (paired.every((cube, i) => cube === cubes[i])) return cubes;
  return paired.map((cube) => (timeRank(cube) > 0 ? withoutLoneAxes(cube) : cube));
}
