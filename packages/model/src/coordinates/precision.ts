import { timeScale } from "@grib/units";
import type { Coordinate } from "./coordinate";

const noise = new WeakMap<Coordinate, number>();

function measure(coordinate: Coordinate): number {
  const { values, dtype, calendar, units } = coordinate;
  let largest = 0;
  let closest = Infinity;
  let whole = true;
  let single = true;
  values.forEach((value, i) => {
    if (!Number.isFinite(value)) return;
    largest = Math.max(largest, Math.abs(value));
    closest = Math.min(closest, Math.abs(value - values[i - 1]) || Infinity);
    whole &&= Number.isInteger(value);
    single &&= Math.fround(value) === value;
  });
  if (calendar) {
    if (dtype !== "float32" || (whole && largest <= 2 ** 24)) return 0;
    const scale = timeScale(units, calendar);
    return Math.abs(scale.toSeconds(1) - scale.toSeconds(0)) * largest * 2 ** -24;
  }
  // Values that were once float32 keep its noise in whatever type they are now.
  const relative = single && !whole ? 2 ** -21 : 1e-12;
  return Math.min(largest * relative, closest / 100);
}

/** How far rounding may have moved a coordinate's points: in its units, or seconds for a time. */
export function roundingNoise(coordinate: Coordinate): number {
  let found = noise.get(coordinate);
  if (found === undefined) noise.set(coordinate, (found = measure(coordinate)));
  return found;
}
