import type { Cube, TimeAxis } from "@grib/model";
import { FAMILIES } from "../table/families";
import { DAY, HOUR, inTime, lastRestart, leastSpacing, statedRuns, withSpans } from "../times";
import type { Span } from "../times";
import type { Verdict } from "./totals";

/** What a cube's own times do not say, since it may be one file of many. */
export interface Series {
  /** The first time of all the files, and the least time between any two. */
  readonly first: number;
  readonly spacing: number;
}

/** The series that some times make. */
export function seriesOf(times: readonly number[]): Series {
  return { first: times.reduce((a, b) => Math.min(a, b)), spacing: leastSpacing(times) };
}

function runningSpans(cube: Cube, time: TimeAxis, verdict: Verdict, series: Series): Span[] {
  const runs = statedRuns(cube, time);
  const { every, at = 0 } = verdict.restarts ?? {};
  // A single run is taken to start one step before its first total.
  const start = series.first - (series.spacing < Infinity ? series.spacing : DAY);
  return Array.from(time.points, (end, i) => [
    runs?.[i] ?? (every ? lastRestart(end, { every, at }) : start),
    end,
  ]);
}

function separateSpans(cube: Cube, time: TimeAxis, { family }: Verdict, series: Series): Span[] {
  const hours = family && FAMILIES[family].step;
  const runs = statedRuns(cube, time);
  return Array.from(time.points, (end, i) => {
    if (hours) return [end - hours * HOUR, end];
    if (!runs) return [end - (series.spacing < Infinity ? series.spacing : HOUR), end];
    return [
      runs[i - 1] === runs[i] ? time.points[i - 1] : Math.max(runs[i], end - series.spacing),
      end,
    ];
  });
}

/** Gives values at a model's own steps the intervals that end at their times. */
export function withSteps(
  cube: Cube,
  time: TimeAxis,
  { method, verdict, series }: { method: string; verdict: Verdict; series: Series },
): Cube {
  const spans = (verdict.restarts ? runningSpans : separateSpans)(cube, time, verdict, series);
  const cellMethods = cube.cellMethods.length > 0 ? cube.cellMethods : [inTime(method)];
  return withSpans(cube, time, spans).with({ cellMethods });
}
