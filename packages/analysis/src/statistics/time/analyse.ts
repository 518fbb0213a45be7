import { dense } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { accumulationOf, withoutAccumulation } from "@grib/codes/internal";
import { GribError, option, unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { expandCube, flattenCube, timeAxis, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube, TimeAxis } from "@grib/model";
import { clockOf, onClock, windowCentres, withoutRanges } from "@grib/model/internal";
import { ambiguityOf } from "@grib/products/internal";
import { EPOCH_SECONDS, formatDuration, timeScale } from "@grib/units";
import { zoneOf } from "../groups/period-rule";
import type { PeriodOptions } from "../groups/period-rule";
import { shortName } from "../../shared/short-name";
import { seriesOf } from "./coverage";
import type { Series } from "./coverage";
import type { Span } from "./periods";
import { checkDisjoint, describeSpan, differenceRuns, isSliding, samplesOf } from "./samples";
import { withIntervals } from "./stamps";
import type { StampOptions } from "./stamps";
import { longStarts } from "./step";
import { MOVING, valueKind } from "./value-kind";
import type { ValueKind } from "./value-kind";

/** A cube as a series in time: its samples, and what kind of value each is. */
export interface TimeAnalysis {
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
  if (!time) throw unsuitable(`${shortName(cube)} has no time coordinate`);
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
  const advice = `select steps that end where the next run starts, one run or one step; or take a statistic with ${option("over", "step")} or ${option("over", "run")}`;
  throw new GribError(
    "ambiguous",
    `${shortName(cube)} has forecasts that overlap in time, along ${axes}; ${advice}`,
  );
}

/** Whether a statistic would count a stretch of time twice, where two samples cover it. */
function mindsOverlap(method: string, kind: ValueKind, slides: boolean): boolean {
  if (method === "sum" || method === "integral") return true;
  // The yearly extremes of moving windows may reach into the years beside them.
  if (kind.isMoving || kind.cellMethods.some(({ comment }) => comment?.includes(MOVING))) {
    return false;
  }
  if (method === "mean") return true;
  // An extreme of extremes is the same however they overlap.
  return !slides && !(method === kind.method && /^m..imum$/.test(method));
}

/** The options that decide what each time of a series covers. */
export type TimeAnalysisOptions = StampOptions & Pick<PeriodOptions, "utcOffset" | "timeZone">;

/** The cube with its times on the clock that the options name, if they name one. */
function onLocalClock(cube: Cube, options: TimeAnalysisOptions): Cube {
  const [zone, time] = [zoneOf(options), timeCoordinate(cube)];
  if (!time || zone === undefined || zone === clockOf(time).zone) return cube;
  return cube.withCoordinate(onClock(time, zone));
}

/** Throws for totals that may be running or per step, unless `accumulation` says which they are. */
function withKnownAccumulation(
  cube: Cube,
  methods: readonly string[],
  { accumulation }: StampOptions,
): Cube {
  if (accumulationOf(cube) !== "unknown") return cube;
  if (accumulation !== undefined) return cube.with({ codes: withoutAccumulation(cube.codes) });
  if (methods.length > 0 && methods.every((method) => method === "count")) return cube;
  const reason =
    ambiguityOf(cube) ??
    `its file does not say whether it holds running totals or the amount of each step; give ` +
      `${option("accumulation", "running")} or ${option("accumulation", "interval")}`;
  throw new GribError("ambiguous", `${shortName(cube)}: ${reason}`);
}

/**
 * Samples less those running totals that have no earlier one to take from them, and so cover more
 * than a step: an ERA5-Land download starts with the whole of the day before.
 */
function withoutLongStarts(series: Series, { onWarning }: WarningOptions): Series {
  const { name, samples, clock } = series;
  const long = longStarts(series);
  if (long.size === 0) return series;
  const [first] = long;
  const more = long.size > 1 ? ` (and ${long.size - 1} more)` : "";
  const message =
    `${name}: the total for ${describeSpan(first, clock)}${more} is left out, since the data ` +
    `cannot split it into steps of ${formatDuration(series.step)}`;
  onWarning?.({ code: "long-amounts", severity: "note", message });
  return seriesOf(
    name,
    samples.filter((sample) => !long.has(sample)),
    clock,
  );
}

/** Analyses a cube's times, for the statistics with these cell methods. Nothing is read. */
export function analyseTime(
  input: Cube,
  methods: readonly string[],
  options: TimeAnalysisOptions,
): TimeAnalysis {
  const name = shortName(input);
  const along = withTimeAxis(onLocalClock(input, options));
  const { dimension } = along;
  const { time, ...bounded } = withIntervals(along.cube, along.time, options);
  const cube = withKnownAccumulation(bounded.cube, methods, options);
  const clock = clockOf(time.coordinate);
  const kind = valueKind(cube, time, clock);
  const stored = samplesOf(time);
  if (stored.length === 0) throw unsuitable(`${name} has no times`);
  const centres = kind.isMoving ? windowCentres(time) : undefined;
  const samples = kind.isAdditive
    ? differenceRuns(stored)
    : centres
      ? stored.map((sample) => ({ ...sample, centre: centres[sample.index] }))
      : stored;
  const slides = isSliding(samples);
  if (methods.some((method) => mindsOverlap(method, kind, slides))) {
    checkDisjoint(samples, name, clock);
  }
  const all = seriesOf(name, samples, clock);
  const compares = kind.method === "sum" && methods.some((each) => !/^(sum|mean)$/.test(each));
  const series = compares ? withoutLongStarts(all, options) : all;
  const axis = cube.dimensions.indexOf(dimension);
  return { cube, data: cube.data, time, dimension, axis, kind, series };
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
