import type { CellMethod, Cube, TimeAxis } from "@grib/model";
import {
  hoursOfDay,
  isStaggered,
  meanSeconds,
  statedDuration,
  timeMethodPlaces,
} from "@grib/model/internal";
import type { Clock, Sampling } from "@grib/model/internal";
import { formatDuration } from "@grib/units";
import type { Series } from "./coverage";
import { hasIntervals } from "./samples";

/** The statistics that can be taken in parts, and of packed fields, by their CF names. */
export const TIME_METHODS = ["mean", "sum", "minimum", "maximum"] as const;

/** One of `TIME_METHODS`. */
export type TimeMethod = (typeof TIME_METHODS)[number];

/** How the comment of a cell method says that its results overlap on purpose. */
export const MOVING = "moving window";

/** The amounts in a mean of amounts. */
export interface MeanAmount extends Sampling {
  /** The place of their sum among the cell methods. */
  readonly at: number;
  /** Whether they follow one another, have gaps between them, or overlap. */
  readonly spacing: "whole" | "gaps" | "overlap";
}

/** What each value of a series is, according to its bounds and cell methods. */
export interface ValueKind {
  readonly cellMethods: readonly CellMethod[];
  /** The last statistic in time, for values that cover intervals. */
  readonly method?: string;
  /** Its place among the cell methods. */
  readonly at: number;
  /** Whether the value for part of an interval follows by subtraction: totals and means. */
  readonly isAdditive: boolean;
  /** Whether the values are those of a moving window. */
  readonly isMoving?: boolean;
  /** For a mean of amounts, such as metres a day. */
  readonly amount?: MeanAmount;
}

function meanAmount(
  cube: Cube,
  [at, outer]: readonly number[],
  clock: Clock,
): MeanAmount | undefined {
  const { method, period: stated, comment } = cube.cellMethods[at];
  const own = statedDuration(stated);
  const every = statedDuration(cube.cellMethods[outer].intervals?.[0]);
  // Amounts by hour of the day may have their lengths in the bounds of the hours.
  const period = own ?? (hoursOfDay(cube)?.bounds && every);
  if (method !== "sum" || !period) return undefined;
  // Stored results may state a mean of monthly totals as an amount per day, sampled once a month.
  const isPerDay = stated === "1 day" && every !== undefined && every.months > 0;
  const interval = isPerDay ? period : (every ?? period);
  const excess = own ? meanSeconds(interval, clock) - meanSeconds(period, clock) : 1;
  const overlaps = excess < 0 || comment?.includes(MOVING);
  return { period, interval, at, spacing: overlaps ? "overlap" : excess > 0 ? "gaps" : "whole" };
}

/** Whether intervals of about one length overlap in turn. GRIB keeps no comment that says so. */
function slides(time: TimeAxis): boolean {
  const { bounds = new Float64Array() } = time;
  const length = bounds[1] - bounds[0];
  const isLike = (_: number, i: number) =>
    Math.abs(bounds[2 * i + 1] - bounds[2 * i] - length) < length / 10;
  return isStaggered(time) && time.points.every(isLike);
}

/** Reads what a cube's cell methods say of its values in time. */
export function valueKind(cube: Cube, time: TimeAxis, clock: Clock): ValueKind {
  const { cellMethods } = cube;
  const inTime = timeMethodPlaces(cellMethods, time.coordinate);
  const at = inTime.at(-1);
  if (at === undefined || !hasIntervals(time)) return { cellMethods, at: -1, isAdditive: false };
  const { method, comment } = cellMethods[at];
  const isMoving = comment?.includes(MOVING) === true || slides(time);
  // The greatest of running totals over an area, say, is itself no running total.
  const isLinear = cellMethods
    .slice(at)
    .every((each) => ["sum", "mean", "integral", "point"].includes(each.method));
  const isAdditive = (method === "sum" || method === "mean") && isLinear && !isMoving;
  const isOfMeans = method === "mean" && inTime.length > 1;
  const amount = isOfMeans ? meanAmount(cube, inTime.slice(-2), clock) : undefined;
  return { cellMethods, method, at, isAdditive, isMoving, amount };
}

/** One more statistic in time. */
export interface TimeStep {
  readonly method: string;
  readonly comment?: string;
  /** Whether no result has more than one sample. */
  readonly isOfOne?: boolean;
}

/** The cell methods of the total of a mean of amounts. */
export function totalMethods(
  { cellMethods, at }: ValueKind,
  amount: MeanAmount,
  comment?: string,
): CellMethod[] {
  const remark = comment && { comment };
  if (amount.spacing === "gaps") {
    return cellMethods.with(at, { ...cellMethods[at], method: "sum", ...remark });
  }
  const { period, ...total } = cellMethods[amount.at];
  return cellMethods.with(amount.at, { ...total, ...remark }).toSpliced(at, 1);
}

/** The spacing of the samples. Intervals that do not overlap are at least their length apart. */
function intervalOf({ isMoving }: ValueKind, series: Series): string | undefined {
  const { pattern, step, clock } = series;
  const spacing = statedDuration(pattern?.interval);
  const isTooFine = spacing && meanSeconds(spacing, clock) < meanSeconds(step, clock);
  return isTooFine && !isMoving ? formatDuration(step) : pattern?.interval;
}

/** The cell methods after one more statistic in time. A sum of sums is one sum, and so on. */
export function withTimeMethod(
  step: TimeStep,
  kind: ValueKind,
  series: Series,
): readonly CellMethod[] {
  const { method, comment, isOfOne } = step;
  const { cellMethods, at, amount } = kind;
  if (amount && method === "sum") return totalMethods(kind, amount, comment);
  const remark = comment && { comment };
  const interval = intervalOf(kind, series);
  const spacing = interval && { intervals: [interval] };
  const commutes = cellMethods
    .slice(at + 1)
    .every(
      (later) =>
        later.method === method || (kind.isAdditive && ["mean", "sum"].includes(later.method)),
    );
  const repeats = kind.method === method && TIME_METHODS.some((known) => known === method);
  if (repeats && commutes && !kind.isMoving) {
    const inner = cellMethods[at];
    // The sum or extreme of an hour in every six is not that of the whole time.
    if (!series.hasGaps || isOfOne) return cellMethods.with(at, { ...inner, ...remark });
    if (method === "mean") return cellMethods.with(at, { ...spacing, ...inner, ...remark });
  }
  const outer = { method, coordinates: ["time"], ...spacing, ...remark };
  if (at < 0) return [...cellMethods, outer];
  const period = formatDuration(series.step);
  return [...cellMethods.with(at, { ...cellMethods[at], period }), outer];
}
