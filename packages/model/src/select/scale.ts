import { GribError, option } from "@grib/errors";
import { convertValue, parseTimeSpan, timeScale } from "@grib/units";
import { cellLimits } from "../coordinates/cells";
import { clockOf } from "../coordinates/clock";
import type { Coordinate } from "../coordinates/coordinate";
import { periodOf } from "../coordinates/cyclic";
import { isStaggered, windowCentres } from "../coordinates/local-times";
import { roundingNoise } from "../coordinates/precision";
import { decodeTimes } from "../coordinates/time";
import type { Range, Value } from "./condition";

/** A numeric coordinate made ready for comparing: times are seconds. */
export interface Scale {
  readonly coordinate: Coordinate;
  readonly points: Float64Array;
  /** For the overlapping intervals of a moving window, which a period takes by their centres. */
  readonly centres?: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly noise: number;
  readonly period?: number;
}

/** The ends of a range, as numbers on a scale. */
interface Ends {
  readonly low: number;
  readonly high: number;
  readonly lowOpen: boolean;
  readonly highOpen: boolean;
}

/** A range on a scale, with what of a cell must be in it. */
export interface Interval extends Ends {
  readonly cells: NonNullable<Range["cells"]> | "centre";
  readonly threshold?: number;
}

/** Prepares a coordinate for comparing. */
export function scaleOf(coordinate: Coordinate): Scale {
  const noise = roundingNoise(coordinate);
  if (!coordinate.calendar) {
    const { values: points } = coordinate;
    return { coordinate, points, ...cellLimits(coordinate), noise, period: periodOf(coordinate) };
  }
  const time = decodeTimes(coordinate);
  const { points, bounds } = time;
  const centres = isStaggered(time) ? windowCentres(time) : undefined;
  // Climatological bounds span many years, and do not say what lies between.
  const side = (end: number): Float64Array =>
    bounds && !coordinate.climatological ? points.map((_, i) => bounds[2 * i + end]) : points;
  return { coordinate, points, centres, lower: side(0), upper: side(1), noise };
}

/** What a value covers on a scale: one number, or for a date from its start up to its end. */
export function locate(scale: Scale, value: Value, units?: string): [start: number, end: number] {
  const { calendar, name, units: own } = scale.coordinate;
  if (calendar && typeof value === "string") {
    const { start, end } = parseTimeSpan(value, calendar, {
      timeZone: clockOf(scale.coordinate).zone,
    });
    return [start, end];
  }
  const quantity = /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([\p{L}%°].*?)?\s*$/iu;
  const [, digits, written = units] = typeof value === "string" ? (quantity.exec(value) ?? []) : [];
  const number = typeof value === "number" ? value : Number(digits);
  if (Number.isNaN(number)) {
    const advice = calendar ? 'a date as text, such as "2019-03-01"' : '850 or "850 hPa"';
    const reason = `${name} holds numbers, and "${String(value)}" is not one; write ${advice}`;
    throw new GribError("invalid-argument", reason);
  }
  const placed = calendar
    ? timeScale(written ?? own, calendar).toSeconds(number)
    : convertValue(number, written ?? own, own);
  return [placed, placed];
}

/** The ends of a range in order. On a periodic scale, ends in reverse order cross the seam. */
function endsOf(scale: Scale, range: Range): Ends {
  const { from, to, above, below, units } = range;
  if ((from !== undefined && above !== undefined) || (to !== undefined && below !== undefined)) {
    throw new GribError("invalid-argument", "a range takes from or above, and to or below");
  }
  const end = (value: Value | undefined, open: number): number[] =>
    value === undefined ? [open, open] : locate(scale, value, units);
  const [first, firstEnd] = end(from ?? above, -Infinity);
  const [last, lastEnd] = end(to ?? below, Infinity);
  const low = above === undefined ? first : firstEnd;
  const high = below === undefined ? lastEnd : last;
  const lowOpen = above !== undefined && first === firstEnd;
  const highOpen = below !== undefined || last !== lastEnd;
  const { period, coordinate } = scale;
  if (low <= high) return { low, high, lowOpen, highOpen };
  if (period) {
    const turn = period * Math.ceil((low - high) / period);
    const shift = low >= period / 2 ? turn : 0;
    return { low: low - shift, high: high + turn - shift, lowOpen, highOpen };
  }
  if (coordinate.calendar || lowOpen || highOpen) {
    throw new GribError(
      "invalid-argument",
      `the range of ${coordinate.name} ends before it starts`,
    );
  }
  return { low: high, high: low, lowOpen, highOpen };
}

/** What of a cell must lie in a period of time, unless the condition says. */
export function periodTakes({ centres }: Scale): Interval["cells"] {
  return centres ? "centre" : "within";
}

/** A range on a scale. */
export function intervalOf(scale: Scale, range: Range): Interval {
  const { threshold } = range;
  const usual = scale.coordinate.calendar ? periodTakes(scale) : "point";
  const cells = range.cells ?? (threshold === undefined ? usual : "overlap");
  if (range.cells !== undefined && !["point", "within", "overlap"].includes(cells)) {
    throw new GribError(
      "invalid-argument",
      `${option("cells")} must be point, within or overlap, not ${cells}`,
    );
  }
  if (threshold !== undefined && !(cells === "overlap" && threshold >= 0 && threshold <= 1)) {
    throw new GribError(
      "invalid-argument",
      "a threshold is from 0 to 1, and for cells that overlap",
    );
  }
  return { ...endsOf(scale, range), cells, threshold };
}

/** The whole periods to add to a cell to bring it to the interval's low end or just above. */
export function turnInto(scale: Scale, interval: Interval, i: number): number {
  const { period, noise } = scale;
  if (!period || !Number.isFinite(interval.low + interval.high)) return 0;
  const hasSize = scale.upper[i] > scale.lower[i];
  const byEdge = interval.cells === "overlap" && hasSize;
  const offset = (byEdge ? scale.upper : scale.points)[i] - interval.low;
  const slack = Math.max(noise, period * 1e-12) * (byEdge || interval.lowOpen ? -1 : 1);
  return 0 - period * Math.floor((offset + slack) / period);
}

/** How much of a cell is in an interval. One that goes nearly round may hold both its ends. */
function overlapOf(lower: number, upper: number, { low, high }: Ends, period?: number): number {
  const after = (turn: number): number =>
    Math.max(0, Math.min(upper + turn, high) - Math.max(lower + turn, low));
  return after(0) + (period && Number.isFinite(low + high) ? after(period) : 0);
}

/** Whether cell `i` is in an interval. */
export function isInside(scale: Scale, interval: Interval, i: number): boolean {
  const { low, high, lowOpen, highOpen, cells, threshold = 0 } = interval;
  const { noise, period } = scale;
  const turn = turnInto(scale, interval, i);
  const [lower, upper] = [scale.lower[i] + turn, scale.upper[i] + turn];
  if (cells === "within" && upper > lower) return lower >= low - noise && upper <= high + noise;
  if (cells === "overlap" && upper > lower) {
    const needed = threshold * (upper - lower) * (1 - 1e-12) - noise;
    const meets = upper > low + noise && lower < high - noise;
    return meets && overlapOf(lower, upper, interval, period) >= needed;
  }
  const point = ((cells === "centre" && scale.centres) || scale.points)[i] + turn;
  return (
    (lowOpen ? point > low + noise : point >= low - noise) &&
    (highOpen ? point < high - noise : point <= high + noise)
  );
}
