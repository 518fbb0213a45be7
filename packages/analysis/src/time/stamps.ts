import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { decodeTimes } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import { EPOCH_SECONDS } from "@grib/units";
import { shortName } from "../short-name";
import { modulo } from "../wrap";
import { patternOf } from "./pattern";
import type { Pattern } from "./pattern";
import type { Span } from "./periods";
import { hasIntervals } from "./samples";

const DAY = 86400;
const SHARES = { start: 0, middle: 0.5, end: 1 };

/** What times without bounds mean, as netCDF files often have them. */
export interface StampOptions extends WarningOptions {
  /** Where in its interval each time lies. Default: see the manual; a warning says what was assumed. */
  readonly stamps?: "start" | "middle" | "end";
  /** `running`: the values are totals since 00 UTC, as ERA5-Land's are. `interval`: they are not. */
  readonly accumulation?: "running" | "interval";
}

/** Whether the cube says that it holds totals: by a cell method, or as cfgrib labels them. */
function holdsTotals(cube: Cube, { coordinate }: TimeAxis): boolean {
  const names = ["time", coordinate.name, coordinate.varName];
  const last = cube.cellMethods.findLast(({ coordinates }) =>
    coordinates.some((name) => names.includes(name)),
  );
  return last ? last.method === "sum" : stepTypeOf(cube) === "accum";
}

function stepTypeOf({ attributes, codes }: Cube): unknown {
  return attributes.GRIB_stepType ?? codes.GRIB_stepType;
}

function usualStamp(cube: Cube, step: number, first: number): keyof typeof SHARES {
  if (stepTypeOf(cube) === "accum") return "end";
  const phase = modulo(first, Math.min(step, DAY));
  if (phase === step / 2) return "middle";
  return step >= DAY && phase === 0 ? "start" : "end";
}

function spanFinder(
  cube: Cube,
  { pattern, times }: { readonly pattern: Pattern; readonly times: readonly number[] },
  { stamps, accumulation, onWarning }: StampOptions,
): (time: number) => Span {
  const report = (meaning: string, isKnown: boolean, advice = "") => {
    const message = `${shortName(cube)} has no time bounds; each value is taken to cover ${meaning}`;
    if (isKnown) onWarning?.({ code: "assumed-bounds", severity: "note", message });
    else onWarning?.({ code: "assumed-bounds", message: `${message} (${advice})` });
  };
  if (pattern.monthly) {
    report(stamps === "end" ? "the months up to its time" : "the month of its time", true);
    return (time) => pattern.spanOf(stamps === "end" ? time - 1 : time);
  }
  if ((accumulation ?? cube.codes.GRIB_accumulation) === "running") {
    report("the time since the last 00 UTC", true);
    return (end) => ({ start: (Math.ceil(end / DAY) - 1) * DAY, end });
  }
  const step = times.reduce(
    (least, time, i) =>
      i > 0 && time > times[i - 1] ? Math.min(least, time - times[i - 1]) : least,
    Infinity,
  );
  const stamp = stamps ?? usualStamp(cube, step, times[0]);
  report(
    `the step with its time at the ${stamp}`,
    (stamps ?? accumulation) !== undefined,
    "if not, give --stamps; for totals since 00 UTC, as in ERA5-Land, --accumulation running",
  );
  return (time) => ({ start: time - step * SHARES[stamp], end: time + step * (1 - SHARES[stamp]) });
}

/** Gives bounds to totals that have none, and to any times that `stamps` explains. */
export function withIntervals(
  cube: Cube,
  time: TimeAxis,
  options: StampOptions,
): { cube: Cube; time: TimeAxis } {
  const { stamps } = options;
  if (stamps !== undefined && !Object.hasOwn(SHARES, stamps)) {
    throw new GribError("invalid-argument", `stamps is start, middle or end, not ${stamps}`);
  }
  const isTotals = holdsTotals(cube, time);
  if (hasIntervals(time) || !(isTotals || stamps)) return { cube, time };
  const times = Array.from(time.points).sort((a, b) => a - b);
  const pattern = times.some(Number.isNaN) ? undefined : patternOf(times, time.calendar);
  if (!pattern) return { cube, time };
  const spanOf = spanFinder(cube, { pattern, times }, options);
  const bounds = Array.from(time.points, spanOf).flatMap(({ start, end }) => [start, end]);
  const isStated = !isTotals || cube.cellMethods.some(({ method }) => method === "sum");
  const total = isStated ? [] : [{ method: "sum", coordinates: ["time"] }];
  const inSeconds = time.coordinate.with({ units: EPOCH_SECONDS, points: time.points, bounds });
  return {
    cube: cube.with({ cellMethods: [...cube.cellMethods, ...total] }),
    time: { ...decodeTimes(inSeconds), coordinate: time.coordinate },
  };
}
