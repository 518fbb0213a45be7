import type { CellMethod, TimeAxis } from "@grib/model";
import { formatDuration, parseDuration } from "@grib/units";
import type { Series } from "./coverage";
import { monthLengths } from "./periods";
import { hasIntervals } from "./samples";

/** The statistics that can be taken in parts, and of packed fields, by their CF names. */
export const TIME_METHODS = ["mean", "sum", "minimum", "maximum"] as const;

/** One of `TIME_METHODS`. */
export type TimeMethod = (typeof TIME_METHODS)[number];

/** How the comment of a cell method says that its results overlap on purpose. */
export const MOVING = "moving window";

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
  /** For a mean of amounts, such as metres a day: the seconds that an amount covers, and its place. */
  readonly amount?: { readonly seconds: number; readonly at: number };
}

/** Reads what a cube's cell methods say of its values in time. */
export function valueKind(cellMethods: readonly CellMethod[], time: TimeAxis): ValueKind {
  const names = ["time", time.coordinate.name, time.coordinate.varName];
  const inTime = cellMethods.flatMap(({ method, coordinates }, at) =>
    method !== "point" && coordinates.some((name) => names.includes(name)) ? [at] : [],
  );
  const at = inTime.at(-1);
  if (at === undefined || !hasIntervals(time)) return { cellMethods, at: -1, isAdditive: false };
  const { method, comment } = cellMethods[at];
  const isMoving = comment?.includes(MOVING);
  // The greatest of running totals over an area, say, is itself no running total.
  const isLinear = cellMethods
    .slice(at)
    .every((each) => ["sum", "mean", "integral", "point"].includes(each.method));
  const isAdditive = (method === "sum" || method === "mean") && isLinear && !isMoving;
  const kind = { cellMethods, method, at, isAdditive, isMoving };
  const innerAt = inTime.at(-2) ?? at;
  const inner = cellMethods[innerAt];
  if (method !== "mean" || inner.method !== "sum" || inner.period === undefined) return kind;
  const { seconds, months } = parseDuration(inner.period);
  return months === 0 ? { ...kind, amount: { seconds, at: innerAt } } : kind;
}

/** The length of time that the amounts in a mean of amounts are stated for. */
export function amountLength({ length, uniform, pattern, calendar }: Series): number {
  // Months differ in length, so their mean is an amount per day.
  return pattern?.monthly && (length >= monthLengths(calendar).least || !uniform) ? 86400 : length;
}

/** One more statistic in time. */
export interface TimeStep {
  readonly method: string;
  readonly comment?: string;
  /** Whether amounts were taken as they are, and not brought to one length of time. */
  readonly asStored?: boolean;
}

function periodOf({ method, asStored }: TimeStep, kind: ValueKind, series: Series): string {
  if (kind.method === "sum" && method === "mean" && !asStored) {
    return formatDuration(amountLength(series));
  }
  const months = Math.round(series.length / monthLengths(series.calendar).mean);
  return formatDuration(
    series.pattern?.monthly && months > 0 ? { months, seconds: 0 } : series.length,
  );
}

/** The cell methods after one more statistic in time. A sum of sums is one sum, and so on. */
export function withTimeMethod(
  step: TimeStep,
  kind: ValueKind,
  series: Series,
): readonly CellMethod[] {
  const { method, comment } = step;
  const { cellMethods, at, amount } = kind;
  const remark = comment && { comment };
  if (amount && method === "sum") {
    const { period, ...total } = cellMethods[amount.at];
    return cellMethods.with(amount.at, { ...total, ...remark }).toSpliced(at, 1);
  }
  const commutes = cellMethods
    .slice(at + 1)
    .every(
      (later) =>
        later.method === method || (kind.isAdditive && ["mean", "sum"].includes(later.method)),
    );
  const repeats = kind.method === method && TIME_METHODS.some((known) => known === method);
  if (repeats && commutes && !kind.isMoving) {
    return cellMethods.with(at, { ...cellMethods[at], ...remark });
  }
  const interval = series.pattern?.interval;
  const outer = {
    method,
    coordinates: ["time"],
    ...(interval && { intervals: [interval] }),
    ...remark,
  };
  if (at < 0) return [...cellMethods, outer];
  const period = periodOf(step, kind, series);
  return [...cellMethods.with(at, { ...cellMethods[at], period }), outer];
}
