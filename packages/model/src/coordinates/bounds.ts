import { dense } from "@grib/array";
import { GribError } from "@grib/errors";
import { addMonths, fromSeconds, timeScale, toSeconds } from "@grib/units";
import { isLatitude } from "./axis";
import { Coordinate } from "./coordinate";
import type { CoordinateInit } from "./coordinate";
import { isCyclic, periodOf } from "./cyclic";
import { decodeTimes } from "./time";

/** Evenly spaced points. */
export interface RegularInit extends Omit<CoordinateInit, "points" | "bounds"> {
  readonly start: number;
  readonly step: number;
  readonly count: number;
  /** Whether to add bounds, half a step to either side. */
  readonly bounded?: boolean;
}

/** A dimension coordinate of `count` points, from `start`, `step` apart. */
export function regularCoordinate(init: RegularInit): Coordinate {
  const { start, step, count, bounded, ...rest } = init;
  if (!Number.isInteger(count) || count < 1 || !step || !Number.isFinite(start + step)) {
    throw new GribError(
      "invalid-argument",
      `cannot make ${count} points ${step} apart from ${start}`,
    );
  }
  const points = new Float64Array(count).map((_, i) => start + i * step);
  const coordinate = new Coordinate({ role: "dimension", ...rest, points });
  return bounded ? guessBounds(coordinate, { size: Math.abs(step) }) : coordinate;
}

/** How `guessBounds` places cells. */
export interface BoundsOptions {
  /** How far along its cell each point lies, from 0 to 1. Default: 0.5. */
  readonly position?: number;
  /** The size of every cell, in the coordinate's units. Default: cells meet between points. */
  readonly size?: number;
  /** For times: each cell is the calendar day, month or year that holds its point. */
  readonly period?: "day" | "month" | "year";
}

function calendarBounds(coordinate: Coordinate, period: "day" | "month" | "year"): number[] {
  const { points, calendar } = decodeTimes(coordinate);
  const scale = timeScale(coordinate.units, calendar);
  return Array.from(points).flatMap((seconds) => {
    const { year, month } = fromSeconds(seconds, calendar);
    const first = { year, month: period === "year" ? 1 : month, day: 1 };
    const midnight = Math.floor(seconds / 86400) * 86400;
    const dates = [first, addMonths(first, period === "year" ? 12 : 1, calendar)];
    const ends =
      period === "day" ? [midnight, midnight + 86400] : dates.map((d) => toSeconds(d, calendar));
    return (coordinate.direction < 0 ? ends.reverse() : ends).map((end) => scale.fromSeconds(end));
  });
}

/** Gives a monotonic coordinate bounds, in place of any that it has. Latitudes stop at the poles. */
export function guessBounds(coordinate: Coordinate, options: BoundsOptions = {}): Coordinate {
  const { position = 0.5, size, period } = options;
  const { values, direction, name } = coordinate;
  const last = values.length - 1;
  const throwCannotGuess = (reason: string): never => {
    throw new GribError("invalid-argument", `cannot guess bounds for ${name}: ${reason}`);
  };
  if (period) {
    if (!["day", "month", "year"].includes(period))
      throwCannotGuess(`the period ${period} is not day, month or year`);
    return coordinate.with({ bounds: calendarBounds(coordinate, period) });
  }
  if (direction === 0) throwCannotGuess("it is not 1-D and strictly monotonic");
  if (last < 1 && size === undefined) throwCannotGuess("it has one point, so give the cell's size");
  if (!(position >= 0 && position <= 1))
    throwCannotGuess(`the position ${position} is not from 0 to 1`);
  if (size !== undefined && !(size > 0)) throwCannotGuess(`the size ${size} is not above zero`);
  const seam =
    isCyclic(coordinate) && values[0] + direction * (periodOf(coordinate) ?? 0) - values[last];
  const step = (i: number): number => {
    const inner = Math.min(Math.max(i, 1), last);
    return (inner !== i && seam) || values[inner] - values[inner - 1];
  };
  const edge = (i: number): number =>
    i > last ? values[last] + step(i) * (1 - position) : values[i] - step(i) * position;
  const isPolar =
    (isLatitude(coordinate) || name === "grid_latitude") && !/^rad/.test(coordinate.units);
  const bounds = new Float64Array(values.length * 2).map((_, at) => {
    const [i, side] = [at >> 1, at & 1];
    const bound = size ? values[i] + direction * size * (side - position) : edge(i + side);
    return isPolar ? Math.max(-90, Math.min(90, bound)) : bound;
  });
  return coordinate.with({ bounds: dense(bounds, [...coordinate.shape, 2]) });
}
