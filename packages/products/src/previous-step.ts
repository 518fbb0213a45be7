import { decodeTimes, timeAxis } from "@grib/model";
import type { Cube } from "@grib/model";
import { HOUR, leastSpacing, shareStarts, withSpans } from "./times";

/**
 * Gives totals whose headers all start at their reference time the intervals that the user says they
 * have: from the step before in the same run, or for a run's first, one spacing of the series back.
 * No single field can tell that, so it is done to the cube.
 */
export function boundByPreviousStep(cube: Cube): Cube {
  const time = timeAxis(cube);
  if (!time?.bounds) return cube;
  const starts = time.bounds.filter((_, i) => i % 2 === 0);
  const ends = time.bounds.filter((_, i) => i % 2 === 1);
  const run = cube.findCoordinate("forecast_reference_time");
  const runs = new Set(run && decodeTimes(run).points);
  const spacing = leastSpacing(ends);
  const isFromRuns = starts.every((start) => runs.has(start)) || shareStarts(time.bounds);
  if (spacing === Infinity || !isFromRuns) return cube;

  const allEmpty = starts.every((start, i) => start === ends[i]);
  const spans = Array.from(starts, (start, i) => {
    if (allEmpty) return [ends[i] - spacing, ends[i]] as const;
    const from = starts[i - 1] === start ? ends[i - 1] : Math.max(start, ends[i] - spacing);
    return [from, ends[i]] as const;
  });
  const rebound = withSpans(cube, time, spans);
  const step = cube.findCoordinate("forecast_period");
  if (!step?.boundValues) return rebound;
  const hours = Array.from(step.boundValues);
  // The steps are the last of the time's axes, so the first run speaks for all.
  const stepPairs = hours.map((value, i) =>
    i % 2 === 1 ? value : hours[i + 1] - (spans[i / 2][1] - spans[i / 2][0]) / HOUR,
  );
  return rebound.withCoordinate(step.with({ bounds: stepPairs }));
}
