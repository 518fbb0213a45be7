import { reshape } from "@grib/array";
import { GribError } from "@grib/errors";
import { decodeTimes, replaceAxes, timeAxis, withoutRanges } from "@grib/model";
import type { Coordinate, Cube, TimeAxis } from "@grib/model";
import { EPOCH_SECONDS, formatDuration, timeScale } from "@grib/units";
import { groupSeries, screenGroups, seriesOf } from "./coverage";
import type { CoverageOptions, Series, TimeGroup } from "./coverage";
import { periodFinder } from "./periods";
import type { PeriodFinder, PeriodName } from "./periods";
import { reduceSeries } from "./reduction";
import { checkDisjoint, differenceRuns, samplesOf } from "./samples";
import { valueKind, withTimeMethod } from "./value-kind";
import type { TimeMethod } from "./value-kind";

/** How a statistic groups time. */
export interface PeriodOptions extends CoverageOptions {
  /** One result for each such period. Default: one result for the whole series. */
  readonly by?: PeriodName;
}

/** The cube with its time as an axis, be it of length one. */
function withTimeAxis(cube: Cube, name: string): { cube: Cube; time: TimeAxis; dimension: string } {
  const time = timeAxis(cube);
  if (!time) throw new GribError("not-found", `${name} has no time coordinate`);
  const { coordinate, dimension } = time;
  if (dimension !== undefined) return { cube, time, dimension };
  if (coordinate.dimensions.length > 1) {
    const axes = coordinate.dimensions.join(" and ");
    const advice = "select one run, or one step of every run";
    throw new GribError(
      "ambiguous",
      `${name} has forecasts that overlap in time, along ${axes}; ${advice}`,
    );
  }
  const promoted = cube.withoutCoordinate(coordinate.name).with({
    data: reshape(cube.data, [1, ...cube.shape]),
    dimensions: [coordinate.name, ...cube.dimensions],
  });
  return { cube: promoted, time, dimension: coordinate.name };
}

function wholeSeries({ samples, pattern, length }: Series): PeriodFinder {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  const spans = length === 0 && pattern;
  const period = {
    start: spans ? pattern.spanOf(first.start).start : first.start,
    end: spans
      ? pattern.spanOf(last.start).end
      : samples.reduce((end, s) => Math.max(end, s.end), last.end),
    label: "over all times",
  };
  return () => period;
}

/** The result's time: the middle of what each group covers, with that span as bounds. */
function groupTimes(
  { coordinate, calendar }: TimeAxis,
  groups: readonly TimeGroup[],
  dimension: string,
) {
  const units = /^(month|year)s? since/i.test(coordinate.units) ? EPOCH_SECONDS : coordinate.units;
  const scale = timeScale(units, calendar);
  return coordinate.with({
    units,
    dimensions: [dimension],
    attributes: withoutRanges(coordinate.attributes),
    points: Float64Array.from(groups, ({ start, end }) => scale.fromSeconds((start + end) / 2)),
    bounds: Float64Array.from(
      groups.flatMap(({ start, end }) => [start, end]),
      (at) => scale.fromSeconds(at),
    ),
  });
}

/** Steps no longer apply. The start of a single run does, if the results do not begin before it. */
function withoutSteps(cube: Cube, groups: readonly TimeGroup[]): Cube {
  const isStale = (coordinate: Coordinate): boolean =>
    coordinate.standardName === "forecast_period" ||
    (coordinate.standardName === "forecast_reference_time" &&
      coordinate.size === 1 &&
      decodeTimes(coordinate).points[0] > groups[0].start);
  return cube.coordinates
    .filter(isStale)
    .reduce((rest, { name }) => rest.withoutCoordinate(name), cube);
}

function reportAmounts(
  { name, samples, pattern, length }: Series,
  { onWarning }: PeriodOptions,
): void {
  const message = samples.some((sample) => sample.less)
    ? `${name} holds running totals, which were differenced within each run`
    : `${name} holds amounts over separate intervals`;
  onWarning?.({ code: "accumulation", severity: "note", message });
  const day = { start: samples[0].start, end: samples[0].start + 86400 };
  const covered = pattern && !pattern.monthly ? pattern.countIn(day) * length : Infinity;
  if (covered < 86400) {
    const message = `${name} covers only ${formatDuration(covered)} of each day; the rest is not counted`;
    onWarning?.({ code: "thinned-amounts", message });
  }
}

/** A statistic of each period of a time series. Nothing is read. */
export function byPeriod(input: Cube, method: TimeMethod, options: PeriodOptions): Cube {
  const name = input.varName ?? input.name;
  const { cube, time, dimension } = withTimeAxis(input, name);
  const kind = valueKind(cube.cellMethods, time);
  const stored = samplesOf(time);
  if (stored.length === 0) throw new GribError("not-found", `${name} has no times`);
  const samples = kind.isAdditive ? differenceRuns(stored) : stored;
  // An extreme of extremes is the same however they overlap.
  if (kind.isAdditive || kind.method !== method) checkDisjoint(samples, name, time.calendar);

  const series = seriesOf(name, samples, time.calendar);
  const find = options.by ? periodFinder(options.by, time.calendar) : wholeSeries(series);
  const groups = screenGroups(groupSeries(series, find, method === "sum"), series, options);
  if (kind.method === "sum") reportAmounts(series, options);

  const axis = cube.dimensions.indexOf(dimension);
  const result = replaceAxes(cube, {
    data: reduceSeries({ data: cube.data, axis, kind, series, groups }, method),
    axes: [dimension],
    coordinates: [groupTimes(time, groups, dimension)],
    cellMethods: withTimeMethod(method, kind, series),
    origin: method === "sum" ? { ...cube.origin, packingError: undefined } : cube.origin,
    attributes: withoutRanges(cube.attributes),
  });
  return withoutSteps(result, groups);
}
