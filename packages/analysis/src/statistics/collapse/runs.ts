import { dense, stack } from "@grib/array";
import { GribError, option } from "@grib/errors";
import { Coordinate, decodeTimes, renameDimensions, timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { formatDate, fromSeconds } from "@grib/units";
import { shortName } from "../../shared/short-name";
import { targetOf } from "./axes";
import type { StatisticOptions } from "./options";

/** The starts of the forecasts, if a cube's time runs along an axis of runs and an axis of steps. */
export function runsOf(
  cube: Cube,
): { starts: Coordinate; runAxis: string; stepAxis: string } | undefined {
  const axes = timeCoordinate(cube)?.dimensions ?? [];
  const starts = axes.length === 2 ? cube.findCoordinate("forecast_reference_time") : undefined;
  if (starts?.dimensions.length !== 1 || !axes.includes(starts.dimensions[0])) return undefined;
  const [runAxis] = starts.dimensions;
  return { starts, runAxis, stepAxis: axes[1 - axes.indexOf(runAxis)] };
}

/** Whether a statistic goes over the steps of each of several runs. */
export function isWithinRuns(cube: Cube, { over = [] }: StatisticOptions): boolean {
  const runs = runsOf(cube);
  const targets = runs ? [over].flat().map((word) => targetOf(cube, word)) : [];
  const reduces = (axis?: string) =>
    targets.some(({ dimensions }) => dimensions.some((name) => name === axis));
  if (reduces(runs?.runAxis) && reduces(runs?.stepAxis)) {
    const advice = `go over the steps (${option("over", "step")}), or over the runs (${option("over", "run")})`;
    throw new GribError(
      "ambiguous",
      `${shortName(cube)} has forecasts that overlap in time; ${advice}`,
    );
  }
  return reduces(runs?.stepAxis);
}

/** The results of each run as one cube. They must all cover the same hours of their runs. */
function joinRuns(
  cube: Cube,
  results: readonly Cube[],
  { starts, runAxis, stepAxis }: NonNullable<ReturnType<typeof runsOf>>,
): Cube {
  const times = results.map((result) =>
    decodeTimes(result.coordinate(timeCoordinate(result)?.name ?? "time")),
  );
  const origins = decodeTimes(starts).points;
  const hours = (seconds: Float64Array | undefined, run: number) =>
    (seconds ?? new Float64Array()).map((at) => (at - origins[run]) / 3600);
  const bounds = hours(times[0].bounds, 0);
  if (times.some((time, run) => hours(time.bounds, run).join() !== bounds.join())) {
    const advice =
      "select runs that start at one time of day, or give a span, such as 24h, which counts from each start";
    throw new GribError(
      "mismatch",
      `the periods fall at different steps in the runs of ${shortName(cube)}; ${advice}`,
    );
  }
  const [first] = results;
  const { coordinate } = times[0];
  const own = coordinate.dimensions.map(() => stepAxis);
  const step = new Coordinate({
    standardName: "forecast_period",
    units: "hours",
    dimensions: own,
    points: dense(hours(times[0].points, 0), coordinate.shape),
    bounds,
  });
  const time = coordinate.with({
    dimensions: [runAxis, ...own],
    points: stack(times.map((each) => each.coordinate.points)),
    bounds: stack(times.flatMap((each) => each.coordinate.bounds ?? [])),
  });
  const renamed =
    own.length > 0 ? renameDimensions(first, { [coordinate.dimensions[0]]: stepAxis }) : first;
  const before = cube.dimensions.slice(0, cube.dimensions.indexOf(runAxis));
  const at = renamed.dimensions.findLastIndex((name) => before.includes(name)) + 1;
  const ofRuns = cube.coordinates.filter(
    ({ dimensions }) => dimensions.includes(runAxis) && !dimensions.includes(stepAxis),
  );
  const isKept = ({ name }: Coordinate) =>
    !cube.findCoordinate(name)?.dimensions.includes(runAxis) && name !== step.name;
  return renamed.with({
    data: stack(
      results.map(({ data }) => data),
      at,
    ),
    dimensions: renamed.dimensions.toSpliced(at, 0, runAxis),
    coordinates: [time, ...ofRuns, step, ...renamed.coordinates.filter(isKept)],
  });
}

/** Applies something made for one time series to each run. Only the first run's warnings are given. */
export function withinRuns<Options extends StatisticOptions>(
  cube: Cube,
  options: Options,
  apply: (run: Cube, options: Options) => readonly Cube[],
): Cube[] {
  const runs = runsOf(cube);
  if (!runs) return [...apply(cube, options)];
  const { points, calendar } = decodeTimes(runs.starts);
  const isSpan = typeof options.by === "string" && /^\d/.test(options.by);
  const results = Array.from(points, (start, run) =>
    apply(cube.isel({ [runs.runAxis]: run }), {
      ...options,
      origin: options.origin ?? (isSpan ? formatDate(fromSeconds(start, calendar)) : undefined),
      onWarning: run === 0 ? options.onWarning : undefined,
    }),
  );
  return results[0].map((_, k) =>
    joinRuns(
      cube,
      results.map((each) => each[k]),
      runs,
    ),
  );
}
