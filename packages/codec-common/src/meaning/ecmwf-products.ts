import { FAMILIES, monthlyMethods, productOfMars } from "@grib/products/internal/table";
import type { MonthlyDetails, Product } from "@grib/products/internal/table";
import { isTotal } from "./accumulation";
import { axisOf, named } from "./partial-metadata";
import type { Placed } from "./partial-metadata";
import type { HeaderKeys } from "./header-keys";
import { marsLabel } from "./mars";
import { DAY, HOUR, monthAround } from "./timing";
import type { Timing } from "./timing";

/** The product that ECMWF's local section names. */
export function marsProduct(local: HeaderKeys): Product {
  return productOfMars(marsLabel(local, "class"), marsLabel(local, "stream"));
}

/** The seconds that each amount of a product covers, where that is one step of its output. */
export function amountWindow({ family }: Product): number | undefined {
  const { step, restarts } = family ? FAMILIES[family] : {};
  return step && !restarts ? step * HOUR : undefined;
}

/** Whether a product's totals run on from 00 UTC whatever their step range says, as ERA5-Land's do. */
export function understatesRange({ family }: Product): boolean {
  return family !== undefined && FAMILIES[family].understatesRange === true;
}

/**
 * Makes such totals start with their run. We date the amounts that we take from them at their own
 * start, so those stay as they are.
 */
export function withTrueRange(timing: Timing, product: Product): Timing {
  if (!understatesRange(product) || !isTotal(timing)) return timing;
  return {
    ...timing,
    span(date) {
      const stated = timing.span(date);
      const isRun = stated.reference % DAY === 0 && stated.end - stated.reference <= DAY;
      return isRun ? { ...stated, start: stated.reference } : stated;
    },
  };
}

/** What the headers of a monthly mean say. Times are in seconds. */
export interface MonthlyHeaders extends Omit<MonthlyDetails, "runs"> {
  /** The step at which a value, or the period of an amount, ends. */
  readonly step: number;
  /** The hour of the day at which the runs start. It is asked only of means by hour of day. */
  readonly runHour: () => number;
}

/**
 * The date of a monthly mean is a label, and may lie on the eve of its month. It names no run, so
 * the month's start stands as the reference time.
 */
function wholeMonth(date: number) {
  const { start, end } = monthAround(date + DAY);
  return { reference: start, start, end };
}

function hourOfDay(product: Product, { step, runHour }: MonthlyHeaders, runs: boolean): Placed {
  const coordinate = named("hour_of_day", "hours");
  const end = runHour() + step / HOUR;
  if (!runs) return axisOf(coordinate, end % 24);
  const [from, to] = understatesRange(product) ? [0, end % 24 || 24] : [runHour(), end];
  return axisOf({ ...coordinate, bounded: true }, to, from, to);
}

/** The times of ECMWF's monthly means, of all hours or by hour of day. */
export function monthlyTiming(product: Product, headers: MonthlyHeaders): Timing {
  const { nature, step, period = nature === "accumulation" ? step : undefined } = headers;
  const hasRuns = product.family !== undefined && FAMILIES[product.family].restarts !== undefined;
  const runs =
    nature === "accumulation" && hasRuns && (period === step || understatesRange(product));
  return {
    interval: true,
    methods: monthlyMethods(product, { ...headers, period, runs }),
    partial: product.aggregation === "by-hour" ? { axes: [hourOfDay(product, headers, runs)] } : {},
    span: wholeMonth,
  };
}
