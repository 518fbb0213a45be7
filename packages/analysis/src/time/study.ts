import { dense } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { expandCube, flattenCube, timeAxis, withoutRanges } from "@grib/model";
import type { Coordinate, Cube, TimeAxis } from "@grib/model";
import { EPOCH_SECONDS, formatDuration, timeScale } from "@grib/units";
import { shortName } from "../short-name";
import { seriesOf } from "./coverage";
import type { Series } from "./coverage";
import type { Span } from "./periods";
import { checkDisjoint, differenceRuns, isSliding, samplesOf } from "./samples";
import { withIntervals } from "./stamps";
import type { StampOptions } from "./stamps";
import { valueKind } from "./value-kind";
import type { ValueKind } from "./value-kind";

/** A cube as a series in time: its samples, and what kind of value each is. */
export interface Study {
  /** With its time as an axis, be it of length one. */
  readonly cube: Cube;
  readonly data: LazyArray;
  readonly time: TimeAxis;
  readonly dimension: string;
  readonly axis: number;
  readonly kind: ValueKind;
  readonly series: Series;
}

function withTimeAxis(cube: Cube): { cube: Cube; time: TimeAxis; dimension: string } {
  const time = timeAxis(cube);
  if (!time) throw new GribError("not-found", `${shortName(cube)} has no time coordinate`);
  const { coordinate, dimension } = time;
  if (dimension !== undefined) return { cube, time, dimension };
  if (coordinate.dimensions.length === 0) return withTimeAxis(expandCube(cube, coordinate.name));
  const axes = coordinate.dimensions.join(" and ");
  if (!cube.findCoordinate("forecast_reference_time")) {
    const reason = `${shortName(cube)} has times that vary along ${axes}`;
    throw new GribError("ambiguous", `${reason}; select one series, or go over one of those axes`);
  }
  const ends = samplesOf(time).map(({ end }) => end);
  // Runs that follow one another, as those of a reanalysis do, make one series.
  if (new Set(ends).size === ends.length) {
    return withTimeAxis(flattenCube(cube, coordinate.dimensions, coordinate.name));
  }
  const advice =
    "select steps that end where the next run starts, one run or one step; or take a statistic --over step or --over run";
  throw new GribError(
    "ambiguous",
    `${shortName(cube)} has forecasts that overlap in time, along ${axes}; ${advice}`,
  );
}

/** Whether a statistic would count a stretch of time twice, where two samples cover it. */
function mindsOverlap(method: string, kind: ValueKind, slides: boolean): boolean {
  if (method === "sum" || method === "integral") return true;
  if (kind.isMoving) return false;
  if (method === "mean") return true;
  // An extreme of extremes is the same however they overlap.
  return !slides && !(method === kind.method && /^m..imum$/.test(method));
}

/** Studies a cube's times, for the statistics with these cell methods. Nothing is read. */
export function studyTime(input: Cube, methods: readonly string[], options: StampOptions): Study {
  const name = shortName(input);
  const along = withTimeAxis(input);
  const { dimension } = along;
  const { cube, time } = withIntervals(along.cube, along.time, options);
  const kind = valueKind(cube.cellMethods, time);
  const stored = samplesOf(time);
  if (stored.length === 0) throw new GribError("not-found", `${name} has no times`);
  const samples = kind.isAdditive ? differenceRuns(stored) : stored;
  const slides = isSliding(samples);
  if (methods.some((method) => mindsOverlap(method, kind, slides))) {
    checkDisjoint(samples, name, time.calendar);
  }
  const series = seriesOf(name, samples, time.calendar);
  const axis = cube.dimensions.indexOf(dimension);
  return { cube, data: cube.data, time, dimension, axis, kind, series };
}

/** Says how amounts were read, and warns where they leave much of each day out. */
export function reportAmounts({ kind, series }: Study, { onWarning }: WarningOptions): void {
  if (kind.method !== "sum" || kind.isMoving) return;
  const { name, samples, pattern, length } = series;
  // The usual case names no variable, so that a command says it once for them all.
  const message = samples.some((sample) => sample.less)
    ? `${name} holds running totals, which were differenced within each run`
    : "amounts over separate intervals were taken as they are";
  onWarning?.({ code: "accumulation", severity: "note", message });
  const day = { start: samples[0].start, end: samples[0].start + 86400 };
  const covered = pattern && !pattern.monthly ? pattern.countIn(day) * length : Infinity;
  if (covered < 86400) {
    const message = `${name} covers only ${formatDuration(covered)} of each day; the rest is not counted`;
    onWarning?.({ code: "thinned-amounts", message });
  }
}

/** Warns that means, such as mean rates of rain, do not add up to a total. */
export function reportSummedMeans({ kind, cube }: Study, { onWarning }: WarningOptions): void {
  if (kind.method !== "mean" || kind.amount) return;
  const message =
    `${shortName(cube)} holds means in ${cube.units}, whose sum is no total over time; ` +
    "for the total of a rate take the integral (grib stats --of integral)";
  onWarning?.({ code: "summed-means", message });
}

/** A result's time: these spans as bounds, each dated at its `point` or else at its middle. */
export function timesOf(
  { coordinate, calendar }: TimeAxis,
  spans: readonly (Span & { readonly point?: number })[],
  dimensions: readonly string[],
): Coordinate {
  const units = /^(month|year)s? since/i.test(coordinate.units) ? EPOCH_SECONDS : coordinate.units;
  const scale = timeScale(units, calendar);
  const points = Float64Array.from(spans, ({ start, end, point = (start + end) / 2 }) =>
    scale.fromSeconds(point),
  );
  const bounds = spans.flatMap(({ start, end }) => [start, end].map((at) => scale.fromSeconds(at)));
  return coordinate.with({
    units,
    dimensions,
    role: undefined,
    attributes: withoutRanges(coordinate.attributes),
    points: dense(points, dimensions.length > 0 ? [spans.length] : []),
    bounds: Float64Array.from(bounds),
  });
}
