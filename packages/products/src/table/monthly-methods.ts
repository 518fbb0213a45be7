import type { CellMethod } from "@grib/model";
import type { Nature } from "@grib/tables";
import { formatDuration } from "@grib/units/time";
import { FAMILIES } from "./families";
import type { Product } from "./families";

const HOUR = 3600;
const DAY = 86_400;

/** What a file says of a monthly value, where it says more than the table. Times are in seconds. */
export interface MonthlyDetails {
  readonly nature: Nature;
  /** The time between the samples of a mean. */
  readonly sampling?: number;
  /** The time that each amount or extreme covers. */
  readonly period?: number;
  /** Whether means by hour of day are of running totals, so that each hour has its own period. */
  readonly runs?: boolean;
  /** The MARS type, which names the statistic of a seasonal forecast's month. */
  readonly dataType?: string;
}

const SEASONAL_METHODS: Readonly<Record<string, string | undefined>> = {
  fcmax: "maximum",
  fcmin: "minimum",
  fcstdev: "standard_deviation",
};

function inTime(
  method: string,
  { every, period }: { every?: number; period?: number },
): CellMethod {
  return {
    method,
    coordinates: ["time"],
    ...(every ? { intervals: [formatDuration(every)] } : {}),
    ...(period ? { period: formatDuration(period) } : {}),
  };
}

/** The cell methods of a value of a monthly product, innermost first. */
export function monthlyMethods(product: Product, details: MonthlyDetails): CellMethod[] {
  const { nature, sampling, runs, dataType = "" } = details;
  if (product.aggregation === "seasonal-monthly") {
    return [inTime(SEASONAL_METHODS[dataType] ?? "mean", { every: sampling })];
  }
  const hours = product.family && FAMILIES[product.family].step;
  const step = hours && hours * HOUR;
  const period = step ?? details.period;
  const isByHour = product.aggregation === "by-hour";
  if (nature === "accumulation") {
    const each = isByHour ? (runs ? undefined : period) : DAY;
    return [inTime("sum", { period: each }), inTime("mean", { every: DAY })];
  }
  // The monthly mean of `mx2t` is a mean of maxima, and must not pass for the mean of `2t`.
  const inner = nature === "maximum" || nature === "minimum" ? [inTime(nature, { period })] : [];
  return [...inner, inTime("mean", { every: isByHour ? DAY : (sampling ?? step) })];
}
