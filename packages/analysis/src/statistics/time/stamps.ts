import { accumulationOf, isAccumulated, withoutAccumulation } from "@grib/codes/internal";
import { GribError, option } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { decodeTimes, timeAxis } from "@grib/model";
import type { Cube, TimeAxis } from "@grib/model";
import { productOf } from "@grib/products";
import { ambiguityOf, lastRestart, withoutAssumedSteps } from "@grib/products/internal";
import { EPOCH_SECONDS } from "@grib/units";
import { shortName } from "../../shared/short-name";
import { modulo } from "../../shared/wrap";
import { patternOf } from "./pattern";
import type { Pattern } from "./pattern";
import type { Span } from "./periods";
import { hasIntervals } from "./samples";

const DAY = 86400;
const SHARES = { start: 0, middle: 0.5, end: 1 };

type Stamp = keyof typeof SHARES;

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
  return last ? last.method === "sum" : isAccumulated(cube);
}

function usualStamp(cube: Cube, step: number, first: number): Stamp {
  if (isAccumulated(cube)) return "end";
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
  if ((accumulation ?? accumulationOf(cube)) === "running") {
    if (stamps && stamps !== "end") {
      const reason = `a running total is dated at its end, so stamps cannot be "${stamps}"`;
      throw new GribError("invalid-argument", reason);
    }
    report("the time since the last 00 UTC", true);
    return (end) => ({ start: lastRestart(end, { every: 24, at: 0 }), end });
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
    `if not, give ${option("stamps")}; for totals since 00 UTC, as in ERA5-Land, ${option("accumulation", "running")}`,
  );
  return (time) => ({ start: time - step * SHARES[stamp], end: time + step * (1 - SHARES[stamp]) });
}

/** Refuses `stamps` for times whose bounds say otherwise. */
function checkStamps(cube: Cube, time: TimeAxis, stamps: Stamp): void {
  const { points, bounds = new Float64Array(0) } = time;
  const isAt = (share: number) =>
    points.every((at, i) => at === bounds[2 * i] + share * (bounds[2 * i + 1] - bounds[2 * i]));
  // Daily and monthly products are dated at their start, and were moved to their middle when read.
  const wasMoved = stamps === "start" && (productOf(cube)?.aggregation ?? "steps") !== "steps";
  if (wasMoved || isAt(SHARES[stamps])) return;
  throw new GribError(
    "mismatch",
    `${option("stamps", stamps)} is given, but the times of ${shortName(cube)} are not at the ${stamps} of the ` +
      "intervals that it is known to cover; leave the option out",
  );
}

/** Clears a reader's mark that totals are ambiguous, or throws if `stamps` does not resolve it. */
function withoutAmbiguity(cube: Cube, times: readonly number[], { stamps }: StampOptions): Cube {
  if (stamps && times.every((time) => modulo(time - times[0], DAY) === 0)) {
    return cube.with({ codes: withoutAccumulation(cube.codes) });
  }
  const reason = ambiguityOf(cube) ?? "its file does not say whether its totals run on";
  throw new GribError(
    "ambiguous",
    `${shortName(cube)}: ${reason} (give ${option("accumulation")} or ${option("product")} when loading it)`,
  );
}

/** Gives bounds to totals that have none, and to any times that `stamps` explains. */
export function withIntervals(
  stored: Cube,
  storedTime: TimeAxis,
  options: StampOptions,
): { cube: Cube; time: TimeAxis } {
  const { stamps, accumulation } = options;
  if (stamps !== undefined && !Object.hasOwn(SHARES, stamps)) {
    throw new GribError("invalid-argument", `stamps is start, middle or end, not ${stamps}`);
  }
  const freed = stamps ? withoutAssumedSteps(stored) : stored;
  const time = freed === stored ? storedTime : (timeAxis(freed) ?? storedTime);
  if (hasIntervals(time)) {
    if (stamps) checkStamps(freed, time, stamps);
    return { cube: freed, time };
  }
  const isOpen = accumulationOf(freed) === "unknown";
  const isTotals = holdsTotals(freed, time);
  if (isOpen ? !(stamps ?? accumulation) : !(isTotals || stamps)) return { cube: freed, time };
  const times = Array.from(time.points).sort((a, b) => a - b);
  const cube = isOpen ? withoutAmbiguity(freed, times, options) : freed;
  const pattern = times.some(Number.isNaN) ? undefined : patternOf(times, time.calendar);
  if (!pattern && stamps) {
    const reason = `${shortName(cube)} has too few times to show how long each interval is`;
    throw new GribError("mismatch", `${option("stamps", stamps)} is given, but ${reason}`);
  }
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
