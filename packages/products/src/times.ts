import { dense } from "@grib/array";
import type { CellMethod, Cube, TimeAxis } from "@grib/model";
import { addMonths, fromSeconds, timeScale, toSeconds } from "@grib/units";
import type { Calendar } from "@grib/units";
import type { Restarts } from "./table/families";

export const HOUR = 3600;
export const DAY = 86_400;

/** The start and end of an interval, in seconds since 1970. */
export type Span = readonly [start: number, end: number];

/** A statistic in time. */
export function inTime(method: string, details: Partial<CellMethod> = {}): CellMethod {
  return { method, coordinates: ["time"], ...details };
}

/** The hour of the day in UTC, from 0 to below 24. */
export function hourOf(time: number): number {
  return (((time % DAY) + DAY) % DAY) / HOUR;
}

/** The calendar month that holds a time, or one so many months later. */
export function monthAround(time: number, calendar: Calendar, later = 0): Span {
  const { year, month } = fromSeconds(time, calendar);
  const first = { year, month, day: 1, hour: 0, minute: 0, second: 0 };
  const startOf = (months: number) => toSeconds(addMonths(first, months, calendar), calendar);
  return [startOf(later), startOf(later + 1)];
}

/** The least positive difference between times. `Infinity` where there is only one. */
export function leastSpacing(times: ArrayLike<number>): number {
  const sorted = Float64Array.from(times).sort();
  return sorted.reduce((least, time, i) => {
    const step = time - sorted[i - 1];
    return step > 0 ? Math.min(least, step) : least;
  }, Infinity);
}

/** The last restart before a time. A total that is dated at a restart is that of the run before. */
export function lastRestart(time: number, { every, at }: Required<Restarts>): number {
  return (Math.ceil((time / HOUR - at) / every) - 1) * every * HOUR + at * HOUR;
}

const SECONDS_IN: Readonly<Record<string, number | undefined>> = {
  days: DAY,
  hours: HOUR,
  minutes: 60,
  seconds: 1,
};

/** The start of each time's forecast, where the cube has steps that say so. */
export function statedRuns(cube: Cube, time: TimeAxis): Float64Array | undefined {
  const step = cube.findCoordinate("forecast_period");
  const scale = step && SECONDS_IN[step.units];
  if (!step || !scale || step.isLazy || step.dimensions.length > 1) return undefined;
  const axis = time.coordinate.dimensions.indexOf(step.dimensions[0]);
  if (axis < 0 && step.size > 1) return undefined;
  const inner = time.coordinate.shape.slice(axis + 1).reduce((a, b) => a * b, 1);
  const { values } = step;
  return time.points.map((at, i) => at - scale * values[Math.floor(i / inner) % step.size]);
}

/** Gives a cube's times bounds. With `centred`, each time moves to the middle of its interval. */
export function withSpans(
  cube: Cube,
  { coordinate, calendar }: TimeAxis,
  spans: readonly Span[],
  { centred = false } = {},
): Cube {
  const scale = timeScale(coordinate.units, calendar);
  const stored = (times: readonly number[]) => Float64Array.from(times, scale.fromSeconds);
  const middles = spans.map(([start, end]) => (start + end) / 2);
  return cube.withCoordinate(
    coordinate.with({
      points: centred ? dense(stored(middles), coordinate.shape) : coordinate.points,
      bounds: dense(stored(spans.flat()), [...coordinate.shape, 2]),
    }),
  );
}

/** Whether some of the intervals start together, as those of running totals do. */
export function shareStarts(bounds: ArrayLike<number>): boolean {
  const ends = new Map<number, number>();
  for (let i = 0; i < bounds.length; i += 2) {
    if ((ends.get(bounds[i]) ?? bounds[i + 1]) !== bounds[i + 1]) return true;
    ends.set(bounds[i], bounds[i + 1]);
  }
  return false;
}
