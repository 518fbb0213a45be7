import { GribError } from "@grib/errors";
import type { GridReading } from "./geometry";

/** An evenly spaced axis as it is stored, in stored units. */
export interface StoredAxis {
  readonly first: number;
  readonly last: number;
  readonly count: number;
  /** 1 or -1, from the scanning mode. */
  readonly direction: number;
  /** Absent where it is not given. */
  readonly increment?: number | null;
}

/** `count` points over a span. Whole stored units are divided only once, so 0.1 stays 0.1. */
export function spread(first: number, span: number, count: number, perUnit = 1): Float64Array {
  const gaps = Math.max(1, count - 1);
  const axis = new Float64Array(count);
  for (let i = 0; i < count; i++) axis[i] = (first * gaps + span * i) / (gaps * perUnit);
  return axis;
}

/** How far stored angles may be from the truth. Edition 2 often holds edition 1's millidegrees. */
export function roundingOf(angles: readonly number[], perDegree: number): number {
  const millidegree = Math.max(1, perDegree / 1000);
  return angles.every((angle) => angle % millidegree === 0) ? millidegree : 1;
}

/** The western limit and the width of a range of longitudes, which may cross any meridian. */
export function longitudeRange(
  { first, last, direction }: Pick<StoredAxis, "first" | "last" | "direction">,
  perDegree: number,
): { west: number; width: number } {
  const circle = 360 * perDegree;
  const [west, east] = direction > 0 ? [first, last] : [last, first];
  const width = east >= west ? east - west : (((east - west) % circle) + circle) % circle;
  // A range across Greenwich starts from a negative longitude, as it would in edition 1.
  const crosses = west >= circle / 2 && (east < west || east > circle);
  return { west: crosses ? west - circle : west, width };
}

function fits(span: number, { count, increment }: StoredAxis, perDegree: number): boolean {
  if (!increment) return true;
  const tolerance = roundingOf([increment], perDegree) + increment / 1000;
  return Math.abs(span / (count - 1) - increment) <= tolerance;
}

function checkIncrement(name: string, span: number, axis: StoredAxis, reading: GridReading): void {
  if (axis.count < 2 || fits(span, axis, reading.perDegree)) return;
  const [stated, found] = [axis.increment ?? 0, span / (axis.count - 1)].map((step) =>
    Number((step / reading.perDegree).toPrecision(6)),
  );
  reading.onWarning?.({
    code: "grid-increment",
    message: `the ${name} increment is given as ${stated}°, but the end points make it ${found}°, which is used`,
  });
}

/** With alternating rows the last point can be level with the first, and says nothing. */
function spanOfIncrements(name: string, { count, increment }: StoredAxis): number {
  if (increment) return increment * (count - 1);
  throw new GribError("damaged", `the grid's ${count} ${name}s start and end at the same place`);
}

/** The longitudes of a row in degrees, unwrapped, with their spacing from the end points. */
export function longitudeAxis(axis: StoredAxis, reading: GridReading): Float64Array {
  const { first, last, count, direction, increment } = axis;
  const { perDegree } = reading;
  if (count === 1) return spread(first, 0, 1, perDegree);
  const circle = 360 * perDegree;
  let { west, width } = longitudeRange(axis, perDegree);
  if (width === 0) {
    width =
      !increment || fits(circle, axis, perDegree) ? circle : spanOfIncrements("longitude", axis);
    west = direction > 0 ? first : first - width;
    if (west >= circle / 2 && west + width > circle) west -= circle;
  }
  const start = direction > 0 ? west : west + width;
  if (!fits(width, axis, perDegree) && fits(circle - width, axis, perDegree)) {
    const reason = `the grid's longitudes run from ${first / perDegree}° to ${last / perDegree}°, against its scanning mode`;
    throw new GribError("damaged", reason);
  }
  // A whole circle is spaced exactly, though its last longitude is rounded or given as the first.
  const closed = (circle * (count - 1)) / count;
  const overshoots = width === circle && increment && increment * count === circle;
  if (overshoots || Math.abs(width - closed) <= roundingOf([first, last], perDegree)) {
    return spread(start * count, direction * circle * (count - 1), count, perDegree * count);
  }
  checkIncrement("longitude", width, axis, reading);
  return spread(start, direction * width, count, perDegree);
}

/** Refuses latitudes beyond a pole by more than rounding explains. */
export function checkLatitudes(latitudes: Iterable<number>, perDegree: number): void {
  for (const latitude of latitudes) {
    if (Math.abs(latitude / perDegree) <= 90.002) continue;
    throw new GribError("damaged", `the grid has a latitude of ${latitude / perDegree}°`);
  }
}

/** Warns where the end points of an axis run against the scanning mode. The end points hold. */
export function checkDirection(name: string, axis: StoredAxis, reading: GridReading): void {
  if (axis.count < 2 || (axis.last - axis.first) * axis.direction >= 0) return;
  const message = `the first and last ${name} run against the scanning mode, and are taken as given`;
  reading.onWarning?.({ code: "grid-direction", message });
}

/** Evenly spaced latitudes in degrees, with their spacing from the end points. */
export function latitudeAxis(axis: StoredAxis, reading: GridReading): Float64Array {
  const { first, last, count, direction } = axis;
  const span = count === 1 ? 0 : last - first || direction * spanOfIncrements("latitude", axis);
  checkLatitudes([first, first + span], reading.perDegree);
  checkDirection("latitudes", axis, reading);
  checkIncrement("latitude", Math.abs(span), axis, reading);
  const latitudes = spread(first, span, count, reading.perDegree);
  return latitudes.map((latitude) => Math.max(-90, Math.min(90, latitude)));
}

/** The mean distance from one point to the next, which is 0 for a single point. */
export function stepOf(axis: ArrayLike<number>): number {
  return (axis[axis.length - 1] - axis[0]) / Math.max(1, axis.length - 1);
}

/**
 * Whether an axis is evenly spaced, but for having been stored as float32 or rounded.
 * @param rounding The most that rounding may have moved a point.
 */
export function isEven(axis: Float64Array, rounding: number): boolean {
  const step = stepOf(axis);
  const largest = Math.max(Math.abs(axis[0]), Math.abs(axis[axis.length - 1]));
  const tolerance = Math.max(largest * 2 ** -22, Math.min(rounding, Math.abs(step) / 500));
  return axis.every((point, i) => Math.abs(point - axis[0] - i * step) <= tolerance);
}
