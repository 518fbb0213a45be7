import type { Cube } from "@grib/model";
import { timeScale } from "@grib/units";
import { CALENDAR, HOUR } from "../meaning/timing";

/** The least positive difference between values. */
function leastSpacing(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const steps = sorted.slice(1).map((value, i) => value - sorted[i]);
  return steps.reduce((least, step) => (step > 0 ? Math.min(least, step) : least), Infinity);
}

/**
 * Gives totals whose headers all start at their reference time the intervals that the user says they
 * have: from the step before in the same run, or for a run's first, one spacing of the series back.
 * No single field can tell that, so it is done to the cube.
 */
export function boundByPreviousStep(cube: Cube): Cube {
  const time = cube.findCoordinate("time");
  const run = cube.findCoordinate("forecast_reference_time");
  const stored = time?.boundValues;
  if (!time || !run || !stored) return cube;
  const scale = timeScale(time.units, CALENDAR);
  const bounds = Array.from(stored, (value) => scale.toSeconds(value));
  const starts = bounds.filter((_, i) => i % 2 === 0);
  const ends = bounds.filter((_, i) => i % 2 === 1);
  const runs = new Set(Array.from(run.values, (t) => scale.toSeconds(t)));
  const spacing = leastSpacing(ends);
  if (spacing === Infinity || !starts.every((start) => runs.has(start))) return cube;

  const allEmpty = starts.every((start, i) => start === ends[i]);
  const trueStarts = starts.map((start, i) => {
    if (allEmpty) return ends[i] - spacing;
    return starts[i - 1] === start ? ends[i - 1] : Math.max(start, ends[i] - spacing);
  });
  const pairs = trueStarts.flatMap((start, i) => [start, ends[i]]);
  const rebound = cube.withCoordinate(
    time.with({ bounds: pairs.map((value) => scale.fromSeconds(value)) }),
  );
  const step = cube.findCoordinate("forecast_period");
  if (!step?.boundValues) return rebound;
  const hours = Array.from(step.boundValues);
  // The steps are the last of the time's axes, so the first run speaks for all.
  const stepPairs = hours.map((value, i) =>
    i % 2 === 1 ? value : hours[i + 1] - (pairs[i + 1] - pairs[i]) / HOUR,
  );
  return rebound.withCoordinate(step.with({ bounds: stepPairs }));
}
