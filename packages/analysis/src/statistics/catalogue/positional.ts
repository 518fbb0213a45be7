import { GribError } from "@grib/errors";
import { decodeTimes } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { differenceUnits, divideUnits, meanYearLength, parseDuration } from "@grib/units";
import type { StatisticContext, Statistic, StatisticDefinition } from "../collapse/statistic";
import { countUp, sizeAlong } from "../groups/partition";
import { extremePosition } from "../reducers/extremes";
import { relation } from "../reducers/moments";
import { splinePeak } from "../reducers/peak";
import { alignedValues } from "../weights/align";
import { productOf, spreadUnits } from "./basic";

/** Which position of an extreme to give. */
export interface PositionOptions {
  /** Default: the coordinate of the reduced axis. Over an area, say `latitude` or `longitude`. */
  readonly coordinate?: string;
}

/** The units of a trend in time. */
export interface TrendOptions {
  /** Such as `day` or `decade`. Default: `year`, the mean year of the cube's calendar. */
  readonly per?: string;
}

/** The one axis that is reduced. Refuses several, along which `what` has no meaning. */
function singleAxis({ partition, across }: StatisticContext, what: string): string {
  const axes = [...partition.dimensions, ...across];
  if (axes.length === 1) return axes[0];
  throw new GribError(
    "invalid-argument",
    `${what} goes along one axis, not ${axes.join(" and ") || "a single point"}`,
  );
}

/** A number for each position, such that neighbours differ by 1, and by more across a gap in time. */
export function stepsOf(context: StatisticContext, what: string): Float64Array {
  const { cube, time } = context.partition;
  const steps = countUp(sizeAlong(cube, [singleAxis(context, what)]));
  if (!time) return steps;
  const { samples, pattern, name } = time.analysis.series;
  const direction = Math.sign(samples[samples.length - 1].index - samples[0].index);
  samples.forEach(({ index, start }, i) => {
    if (i === 0) return;
    const before = samples[i - 1];
    if (Math.sign(index - before.index) !== direction) {
      throw new GribError("mismatch", `the times of ${name} are out of order; sort them first`);
    }
    const follows =
      start <= before.end || (pattern?.countIn({ start: before.start, end: start }) ?? 1) <= 1;
    steps[index] = steps[before.index] + (follows ? 1 : 2);
  });
  return steps;
}

function axisCoordinate(context: StatisticContext, what: string): Coordinate | undefined {
  const dimension = singleAxis(context, what);
  const { cube, time } = context.partition;
  return time?.analysis.time.coordinate ?? cube.dimensionCoordinate(dimension);
}

function positionOf(sign: 1 | -1, { coordinate: name }: PositionOptions): Statistic {
  const extreme = sign > 0 ? "maximum" : "minimum";
  const coordinateOf = (context: StatisticContext): Coordinate | undefined => {
    if (name === undefined)
      return axisCoordinate(context, "without a named coordinate, a position");
    const { cube, dimensions } = context.partition;
    const found = cube.coordinate(name);
    const fits = found.dimensions.every((each) => dimensions.includes(each));
    if (fits && !found.isText && context.across.length === 0) return found;
    const reason = `${name} must hold numbers along ${dimensions.join(" and ")}, and nothing else be reduced`;
    throw new GribError("invalid-argument", reason);
  };
  return {
    method: `position_of_${extreme}`,
    weighs: "never",
    reducer(context) {
      const { cube, dimensions } = context.partition;
      const coordinate = coordinateOf(context);
      const points =
        coordinate &&
        Float64Array.from<number | string>(alignedValues(coordinate, cube, dimensions), Number);
      return {
        ...extremePosition,
        sign,
        positions: points ?? countUp(sizeAlong(cube, dimensions)),
      };
    },
    meaning(context) {
      const { name = "index", units = "1", calendar } = coordinateOf(context) ?? {};
      const longName = `${name} of the ${extreme} of ${context.partition.cube.name}`;
      return { units, longName, attributes: calendar && { calendar } };
    },
  };
}

/** The x of a fit at each position, and its units. Times count from the first sample. */
function abscissa(
  context: StatisticContext,
  { per = "year" }: TrendOptions,
): { positions: Float64Array; units: string } {
  const { cube, dimensions, time } = context.partition;
  const coordinate = axisCoordinate(context, "a trend");
  if (!coordinate) return { positions: countUp(sizeAlong(cube, dimensions)), units: "1" };
  if (!coordinate.calendar)
    return { positions: coordinate.values, units: differenceUnits(coordinate.units) };
  const { seconds, months } = parseDuration(per);
  const length = seconds + (months / 12) * meanYearLength(coordinate.calendar) * 86400;
  if (!(length > 0)) throw new GribError("invalid-argument", `a trend cannot be per ${per}`);
  const times = decodeTimes(coordinate).points.slice();
  for (const { index, start, end } of time?.analysis.series.samples ?? [])
    times[index] = (start + end) / 2;
  const first = times[time?.analysis.series.samples[0].index ?? 0];
  const named = { 1: "month", 12: "year" }[months] ?? { 1: "s", 3600: "h", 86400: "day" }[seconds];
  const units = named ?? (months > 0 ? `${months / 12} year` : `${seconds} s`);
  return { positions: times.map((at) => (at - first) / length), units };
}

function fit(result: "slope" | "intercept", options: TrendOptions): Statistic {
  return {
    method: result === "slope" ? "trend" : "trend_intercept",
    weighs: "asked",
    suits: "linear",
    reducer: (context) => ({
      ...relation,
      result,
      weighted: context.weighted,
      positions: abscissa(context, options).positions,
    }),
    meaning(context) {
      const { name } = context.partition.cube;
      if (result === "intercept") return { longName: `intercept of the linear trend of ${name}` };
      const units = productOf(
        spreadUnits(context),
        divideUnits("1", abscissa(context, options).units),
      );
      return { units, longName: `linear trend of ${name}` };
    },
  };
}

function peak(): Statistic {
  return {
    method: "peak",
    weighs: "never",
    reducer(context) {
      const steps = stepsOf(context, "a peak");
      const coordinate = axisCoordinate(context, "a peak");
      if (coordinate && coordinate.size > 1 && coordinate.direction === 0) {
        throw new GribError("mismatch", `a peak needs ${coordinate.name} to rise or fall strictly`);
      }
      return { ...splinePeak, steps, positions: coordinate?.values ?? steps };
    },
  };
}

/** The statistics that depend on where each value is. */
export const POSITIONAL = {
  peak: {
    summary: "Find the top of a spline through the values",
    keepsConstants: true,
    reducers: [splinePeak],
    create: peak,
  },
  positionOfMax: {
    summary: "Find when or where the greatest value is",
    options: ["coordinate"],
    reducers: [extremePosition],
    create: (options) => positionOf(1, options),
  },
  positionOfMin: {
    summary: "Find when or where the least value is",
    options: ["coordinate"],
    reducers: [extremePosition],
    create: (options) => positionOf(-1, options),
  },
  trend: {
    summary: "Fit a linear trend",
    options: ["per"],
    reducers: [relation],
    create: (options) => fit("slope", options),
  },
  trendIntercept: {
    summary: "Find the value at which a linear trend starts",
    reducers: [relation],
    create: () => fit("intercept", {}),
  },
} satisfies Record<string, StatisticDefinition<PositionOptions & TrendOptions>>;
