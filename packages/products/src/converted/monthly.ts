import { dense, index, reshape } from "@grib/array";
import { Coordinate, timeAxis } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import { aggregationOfStream } from "../table/streams";
import type { Aggregation, Restarts } from "../table/families";
import { DAY, HOUR, hourOf, lastRestart, monthAround, withSpans } from "../times";
import type { Span } from "../times";
import { sampleOf } from "./sample";
import type { Signs } from "./signs";

/** ecCodes' step types for means over a month: of instants, of amounts, and of rates. */
const MONTHLY_STEP_TYPE = /^avg(ua|ia|d|fc|ad|as|id)$/;
const SEASONAL_TYPE = /^[fh]c(mean|max|min|stdev)$/;

/** The seconds from the start of each time's month. */
function intoMonth({ calendar }: TimeAxis, times: readonly number[]): number[] {
  return times.map((at) => at - monthAround(at, calendar)[0]);
}

/** Whether the last hour of the day is dated 00:00 on the 2nd, as only running totals have it. */
export function endsOnSecondDay(time: TimeAxis, times: readonly number[]): boolean {
  return intoMonth(time, times).includes(DAY);
}

/**
 * Which monthly product a variable is, if any. `times` are those of all its files. Old files say
 * nothing, and are known by times that lie only on the first day of several months.
 */
export function monthlyAggregation(
  time: TimeAxis,
  times: readonly number[],
  signs: Signs,
): { readonly aggregation: Aggregation; readonly isAssumed?: boolean } | undefined {
  const { stepType, stream, dataType = "", maker } = signs;
  if (SEASONAL_TYPE.test(dataType)) return { aggregation: "seasonal-monthly" };
  const stated = aggregationOfStream(stream);
  const isMean = MONTHLY_STEP_TYPE.test(stepType ?? "");
  const isOnFirstDay = (at: number) => intoMonth(time, [at])[0] <= DAY;
  // In a merged file, the stream in `history` may be that of another variable.
  if (!isMean && !times.every(isOnFirstDay)) return undefined;
  if (stated !== "steps") return { aggregation: stated };
  const offsets = new Set(intoMonth(time, times));
  const months = new Set(times.map((at) => monthAround(at, time.calendar)[0]));
  if (isMean) {
    const isByHour = stepType === "avgas" || (months.size < times.length && stepType !== "avgad");
    return { aggregation: isByHour ? "by-hour" : "monthly" };
  }
  if (stepType || stream || maker === "names") return undefined;
  const aggregation = offsets.size === 1 && offsets.has(0) ? "monthly" : "by-hour";
  if (signs.lacksStepType) return { aggregation };
  // Both midnights of the first day are a plain download of hours.
  const isPlain = months.size < 2 || (offsets.has(0) && offsets.has(DAY));
  return isPlain ? undefined : { aggregation, isAssumed: true };
}

/** The month of each time. A product's date is a label, and may lie on the eve of its month. */
export function monthsOf(cube: Cube, time: TimeAxis): Span[] {
  const hasRuns = cube.findCoordinate("forecast_reference_time") !== undefined;
  // Users' own series are often dated at 00:00 on the last day of their month.
  const isLabel = (at: number) => hasRuns || hourOf(at) > 0;
  return Array.from(time.points, (at) => monthAround(isLabel(at) ? at + DAY : at, time.calendar));
}

/**
 * Drops the times at which a variable has no values in any month. xarray adds those when it merges
 * variables that are dated differently, as ERA5's monthly rain (06 UTC) and temperature (00 UTC) are.
 */
export async function withoutEmptyHours(cube: Cube, signal?: AbortSignal): Promise<Cube> {
  const time = timeAxis(cube);
  if (time?.dimension === undefined) return cube;
  const months = monthsOf(cube, time);
  const perMonth = months.filter(([start]) => start === months[0][0]).length;
  if (perMonth === 1) return cube;
  const { fields } = await sampleOf(cube, { times: perMonth, spread: true }, signal);
  const offsets = months.map(([start], i) => time.points[i] - start);
  const empty = offsets.slice(0, perMonth).filter((_, i) => fields[i].every(Number.isNaN));
  if (empty.length === 0 || empty.length === perMonth) return cube;
  const kept = [...offsets.keys()].filter((i) => !empty.includes(offsets[i]));
  return cube.isel({ [time.dimension]: kept });
}

/** Gives each time its month, and moves it to the month's middle, where GRIB has it. */
export function withMonths(cube: Cube, time: TimeAxis): Cube {
  return withSpans(cube, time, monthsOf(cube, time), { centred: true });
}

/** The hours that a mean running total covers, counted from 00 UTC of the day of its run. */
function hoursOfRun(at: number, restarts: Required<Restarts>): Span {
  const start = lastRestart(at, restarts);
  return [hourOf(start), hourOf(start) + (at - start) / HOUR];
}

/**
 * Gives means by hour of day an axis of those hours, as they have in GRIB. With `restarts`, each
 * hour has the bounds of its running total. Undefined unless every month has the same hours.
 */
export function withHoursOfDay(
  cube: Cube,
  time: TimeAxis,
  restarts?: Required<Restarts>,
): Cube | undefined {
  const { dimension, points } = time;
  if (dimension === undefined && points.length > 1) return undefined;
  const spans = Array.from(points, (at) => restarts && hoursOfRun(at, restarts));
  const hours = spans.map((span, i) => span?.[1] ?? hourOf(points[i]));
  const starts = monthsOf(cube, time).map(([start]) => start);
  const order = [...points.keys()].sort((a, b) => starts[a] - starts[b] || hours[a] - hours[b]);
  const perMonth = new Set(hours).size;
  const firsts = order.filter((_, place) => place % perMonth === 0);
  const isRegular = order.every(
    (i, place) =>
      hours[i] === hours[order[place % perMonth]] &&
      starts[i] === starts[firsts[Math.floor(place / perMonth)]],
  );
  if (!isRegular || order.length !== perMonth * new Set(starts).size) return undefined;

  const ofMonth = order.slice(0, perMonth);
  const shape = perMonth > 1 ? [perMonth] : [];
  const coordinate = new Coordinate({
    longName: "hour_of_day",
    varName: "hour_of_day",
    units: "hours",
    dimensions: perMonth > 1 ? ["hour_of_day"] : [],
    points: dense(
      Float64Array.from(ofMonth, (i) => hours[i]),
      shape,
    ),
    bounds: restarts && Float64Array.from(ofMonth.flatMap((i) => spans[i] ?? [])),
  });
  const bounded = withMonths(cube, time);
  if (dimension === undefined || perMonth === 1) return bounded.withCoordinate(coordinate);
  const axis = cube.dimensions.indexOf(dimension);
  const isSorted = order.every((i, place) => i === place);
  const sorted = isSorted ? cube.data : index(cube.data, [...Array<null>(axis).fill(null), order]);
  const months = bounded.isel({ [dimension]: firsts });
  return months.with({
    data: reshape(sorted, cube.shape.toSpliced(axis, 1, firsts.length, perMonth)),
    dimensions: cube.dimensions.toSpliced(axis + 1, 0, "hour_of_day"),
    coordinates: [...months.coordinates, coordinate],
  });
}
