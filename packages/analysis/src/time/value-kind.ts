import type { CellMethod, TimeAxis } from "@grib/model";
import { formatDuration, parseDuration } from "@grib/units";
import type { Series } from "./coverage";
import { hasIntervals } from "./samples";

/** The statistics in time, by their CF names. */
export type TimeMethod = "mean" | "sum" | "minimum" | "maximum";

/** What each value of a series is, according to its bounds and cell methods. */
export interface ValueKind {
  readonly cellMethods: readonly CellMethod[];
  /** The last statistic in time, for values that cover intervals. */
  readonly method?: string;
  /** Its place among the cell methods. */
  readonly at: number;
  /** Whether the value for part of an interval follows by subtraction: totals and means. */
  readonly isAdditive: boolean;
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
  const { method } = cellMethods[at];
  const kind = { cellMethods, method, at, isAdditive: method === "sum" || method === "mean" };
  const innerAt = inTime.at(-2) ?? at;
  const inner = cellMethods[innerAt];
  if (method !== "mean" || inner.method !== "sum" || inner.period === undefined) return kind;
  const { seconds, months } = parseDuration(inner.period);
  return months === 0 ? { ...kind, amount: { seconds, at: innerAt } } : kind;
}

/** The length of time that the amounts in a mean of amounts are stated for. */
export function amountLength({ length, uniform, pattern }: Series): number {
  // Months differ in length, so their mean is an amount per day.
  return pattern?.monthly && (length >= 28 * 86400 || !uniform) ? 86400 : length;
}

function periodOf(method: TimeMethod, kind: ValueKind, series: Series): string {
  if (kind.method === "sum" && method === "mean") return formatDuration(amountLength(series));
  const months = Math.round(series.length / (30.4 * 86400));
  return formatDuration(
    series.pattern?.monthly && months > 0 ? { months, seconds: 0 } : series.length,
  );
}

/** The cell methods after one more statistic in time. A sum of sums is one sum, and so on. */
export function withTimeMethod(
  method: TimeMethod,
  kind: ValueKind,
  series: Series,
): readonly CellMethod[] {
  const { cellMethods, at, amount } = kind;
  if (amount && method === "sum") {
    const { period, ...total } = cellMethods[amount.at];
    return cellMethods.with(amount.at, total).toSpliced(at, 1);
  }
  const commutes = cellMethods
    .slice(at + 1)
    .every(
      (later) =>
        later.method === method || (kind.isAdditive && ["mean", "sum"].includes(later.method)),
    );
  if (kind.method === method && commutes) return cellMethods;
  const interval = series.pattern?.interval;
  const outer = { method, coordinates: ["time"], ...(interval && { intervals: [interval] }) };
  if (at < 0) return [...cellMethods, outer];
  return [
    ...cellMethods.with(at, { ...cellMethods[at], period: periodOf(method, kind, series) }),
    outer,
  ];
}
