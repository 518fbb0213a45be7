import { dense } from "@grib/array";
import { isLongitude } from "./axis";
import type { Coordinate } from "./coordinate";

/** After how much a coordinate's values repeat: a full turn for longitudes, else its `period`. */
export function periodOf(coordinate: Coordinate): number | undefined {
  if (coordinate.period !== undefined) return coordinate.period;
  if (!isLongitude(coordinate) && coordinate.name !== "grid_longitude") return undefined;
  return /^rad/.test(coordinate.units) ? 2 * Math.PI : 360;
}

/** Whether a monotonic coordinate goes once round its period, so that its ends are neighbours. */
export function isCyclic(coordinate: Coordinate): boolean {
  const period = periodOf(coordinate);
  if (period === undefined || coordinate.direction === 0) return false;
  const { values, boundValues, size } = coordinate;
  if (size < 2) {
    return !!boundValues && Math.abs(Math.abs(boundValues[1] - boundValues[0]) - period) < 1e-6;
  }
  const gap = period - Math.abs(values[size - 1] - values[0]);
  const ends = [values[1] - values[0], values[size - 1] - values[size - 2]].map(Math.abs);
  return gap > Math.min(...ends) * 0.5 && gap < Math.max(...ends) * 1.5;
}

/** Moves each point, with its bounds, by the amount that `shift` gives for it. */
export function shiftCells(
  coordinate: Coordinate,
  shift: (value: number, position: number) => number,
): Coordinate {
  const { values, boundValues, shape, bounds } = coordinate;
  const shifts = values.map(shift);
  if (shifts.every((amount) => amount === 0)) return coordinate;
  const each = (boundValues?.length ?? 0) / values.length;
  const moved = boundValues?.map((bound, i) => bound + shifts[Math.floor(i / each)]);
  // Rounding noise is judged by the type, so float32 stays float32.
  const stored = (numbers: Float64Array): Float32Array | Float64Array =>
    coordinate.dtype === "float32" ? Float32Array.from(numbers) : numbers;
  return coordinate.with({
    points: dense(stored(values.map((value, i) => value + shifts[i])), shape),
    bounds: moved && dense(stored(moved), bounds?.shape),
  });
}
