import { dense, reshape } from "@grib/array";
import { Coordinate, timeAxis } from "@grib/model";
import type { CellMethod, Cube, TimeAxis } from "@grib/model";
import type { Nature } from "@grib/tables";
import { addMonths, formatDuration, fromSeconds, timeScale, toSeconds } from "@grib/units";
import type { CfReadOptions } from "../options";

const HOUR = 3600;
const DAY = 86_400;

/** What is known of how a variable's values lie in time. */
export interface Clues extends Pick<CfReadOptions, "accumulation"> {
  /** Absent in old files. */
  readonly stepType?: string;
  readonly nature: Nature;
  readonly report: (code: string, message: string, severity?: "note" | "warning") => void;
}

/** ecCodes' step types for means over a month: of instants, of amounts, and of rates. */
const MONTHLY = ["avgua", "avgia", "avgd", "avgfc", "avgad", "avgas", "avgid"];
const MONTHLY_STREAMS = /^(moda|mnth|edm[om]|ewm[om]|wam[do])$/;
const METHODS: Readonly<Record<string, string | undefined>> = {
  accum: "sum",
  accumulation: "sum",
  avg: "mean",
  mean: "mean",
  max: "maximum",
  maximum: "maximum",
  min: "minimum",
  minimum: "minimum",
};

function inTime(method: string, details: Partial<CellMethod> = {}): CellMethod {
  return { method, coordinates: ["time"], ...details };
}

function withBounds(
  cube: Cube,
  time: TimeAxis,
  span: (at: number, i: number) => readonly number[],
): Cube {
  const { coordinate, points, calendar } = time;
  const scale = timeScale(coordinate.units, calendar);
  const edges = Float64Array.from([...points].flatMap(span), scale.fromSeconds);
  return cube.withCoordinate(coordinate.with({ bounds: dense(edges, [...coordinate.shape, 2]) }));
}

/** ERA5 writes hourly, and its ensemble every three hours. */
function outputStep(cube: Cube): number {
  const isEnsemble =
    cube.findCoordinate("realization") || ["em", "es"].includes(String(cube.codes.GRIB_dataType));
  return isEnsemble ? 3 * HOUR : HOUR;
}

/** A monthly product's date is a label, and may lie on the eve of its month. */
function monthOf(at: number, { calendar }: TimeAxis): number[] {
  const { year, month } = fromSeconds(at + DAY, calendar);
  const first = { year, month, day: 1, hour: 0, minute: 0, second: 0 };
  return [first, addMonths(first, 1, calendar)].map((date) => toSeconds(date, calendar));
}

/** Means for each hour of the day have that hour as an axis, as they do in GRIB. */
function splitHours(cube: Cube, time: TimeAxis, starts: readonly number[]): Cube | undefined {
  const { dimension = "", points } = time;
  const perMonth = starts.lastIndexOf(starts[0]) + 1;
  const hours = Array.from(points.subarray(0, perMonth), (at) => (((at % DAY) + DAY) % DAY) / HOUR);
  const repeats = (at: number, i: number): boolean =>
    starts[i] === starts[i - (i % perMonth)] && at - starts[i] === points[i % perMonth] - starts[0];
  const axis = cube.dimensions.indexOf(dimension);
  if (axis < 0 || points.length % perMonth !== 0 || !points.every(repeats)) return undefined;
  const months = cube.isel({ [dimension]: { step: perMonth } });
  return months.with({
    data: reshape(cube.data, cube.shape.toSpliced(axis, 1, points.length / perMonth, perMonth)),
    dimensions: cube.dimensions.toSpliced(axis + 1, 0, "hour_of_day"),
    coordinates: [
      ...months.coordinates,
      new Coordinate({
        longName: "hour_of_day",
        varName: "hour_of_day",
        units: "hours",
        points: hours,
      }),
    ],
  });
}

function monthly(cube: Cube, time: TimeAxis, clues: Clues): Cube {
  const { stepType, nature, report } = clues;
  const starts = Array.from(time.points, (at) => monthOf(at, time)[0]);
  const isAmount = nature === "accumulation";
  const isRepeated = new Set(starts).size < starts.length;
  const isByHour =
    isRepeated ||
    stepType === "avgas" ||
    /^(mnth|e[dw]mm|wamo)$/.test(String(cube.codes.GRIB_stream));
  const bounded = withBounds(cube, time, (at) => monthOf(at, time));
  const arranged = isRepeated ? splitHours(bounded, time, starts) : bounded;
  if (!arranged) {
    report(
      "unknown-period",
      "these are means by month and hour of the day, in no regular order, so they have no bounds",
      "warning",
    );
    return cube;
  }
  const period = formatDuration(isByHour ? outputStep(cube) : DAY);
  const mean = inTime("mean", isAmount || isByHour ? { intervals: ["1 day"] } : {});
  const amounts = isAmount ? `, of the amount in ${period}` : "";
  if (stepType) report("monthly-means", `each value is a mean over a calendar month${amounts}`);
  else
    report(
      "assumed-monthly-means",
      `every time is the first of a month, so each value is taken to be a mean over its month${amounts}`,
      "warning",
    );
  return arranged.with({ cellMethods: isAmount ? [inTime("sum", { period }), mean] : [mean] });
}

/** The start of each time's run: the file's reference time, or else the last 00 UTC before it. */
function runStart(cube: Cube, time: TimeAxis): (at: number, i: number) => number {
  const step = cube.findCoordinate("forecast_period");
  const scale = step && { hours: HOUR, days: DAY, minutes: 60, seconds: 1 }[step.units];
  const axis = time.coordinate.dimensions.indexOf(step?.dimensions[0] ?? "");
  if (!step || !scale || step.dimensions.length > 1) return (at) => Math.ceil(at / DAY - 1) * DAY;
  const inner = time.coordinate.shape.slice(axis + 1).reduce((a, b) => a * b, 1);
  return (at, i) => at - scale * step.values[axis < 0 ? 0 : Math.floor(i / inner) % step.size];
}

/** Whether the runs are ERA5's: from 06 and 18 UTC, for at most 18 hours. */
function isReanalysis(cube: Cube, time: TimeAxis): boolean {
  const start = runStart(cube, time);
  const fits = (at: number, i: number): boolean =>
    Math.abs(start(at, i) % (DAY / 2)) === 6 * HOUR && at - start(at, i) <= 18 * HOUR;
  return (
    cube.codes.GRIB_centre === 98 &&
    (!cube.findCoordinate("forecast_period") || time.points.every(fits))
  );
}

function hasLandGrid(cube: Cube): boolean {
  const latitude = cube.findCoordinate("latitude");
  return (
    !!latitude &&
    !latitude.isLazy &&
    Math.abs(Math.abs(latitude.values[1] - latitude.values[0]) - 0.1) < 1e-4
  );
}

function overIntervals(
  cube: Cube,
  time: TimeAxis,
  method: string,
  { accumulation, report }: Clues,
): Cube {
  const isTotal = method === "sum";
  const isStepwise = isReanalysis(cube, time);
  const assumed = isStepwise
    ? "interval"
    : cube.codes.GRIB_centre === 98 && isTotal
      ? "running"
      : undefined;
  const kind = (isTotal && accumulation) || assumed;
  const stated = cube.with({ cellMethods: [inTime(method)] });
  if (!kind) {
    report("unknown-period", `the file does not say what time each ${method} covers`, "warning");
    return stated;
  }
  const step = outputStep(cube);
  const start = kind === "running" ? runStart(cube, time) : (at: number) => at - step;
  const since = cube.findCoordinate("forecast_period")
    ? "the start of its forecast"
    : "the last 00 UTC";
  const span =
    kind === "running" ? `the time since ${since}` : `the ${formatDuration(step)} before its time`;
  const isGuess = isTotal && !accumulation;
  const advice =
    kind === "running"
      ? 'if it does not, set accumulation to "interval"'
      : 'for ERA5-Land or forecasts, set accumulation to "running"';
  const isDoubtful = isGuess && kind === "interval" && hasLandGrid(cube);
  const doubt = isDoubtful ? "this is the grid of ERA5-Land, but " : "";
  report(
    "accumulation",
    `${doubt}each ${method} is taken to cover ${span}${isGuess ? `; ${advice}` : ""}`,
    isDoubtful ? "warning" : "note",
  );
  const codes =
    isTotal && (accumulation || kind === "running")
      ? { ...cube.codes, GRIB_accumulation: kind }
      : cube.codes;
  return withBounds(stated.with({ codes }), time, (at, i) => [start(at, i), at]);
}

/** Gives values the bounds and cell methods that their step type, or their parameter, implies. */
export function withPeriods(cube: Cube, clues: Clues): Cube {
  const time = cube.coordinates.some(({ calendar, isLazy }) => calendar && isLazy)
    ? undefined
    : timeAxis(cube);
  if (!time || time.bounds || cube.cellMethods.length > 0 || time.points.some(Number.isNaN))
    return cube;
  const { stepType, nature } = clues;
  const isFirstOfMonth = (at: number): boolean => at === monthOf(at, time)[0];
  const isMonthly = stepType
    ? MONTHLY.includes(stepType) || MONTHLY_STREAMS.test(String(cube.codes.GRIB_stream))
    : time.points.length > 1 && time.points.every(isFirstOfMonth) && !clues.accumulation;
  if (isMonthly) return monthly(cube, time, clues);
  // Older GRIB marks a total as an instant, and only the parameter tells.
  const method = METHODS[stepType ?? ""] ?? METHODS[nature];
  return method ? overIntervals(cube, time, method, clues) : cube;
}
