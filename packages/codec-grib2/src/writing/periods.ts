// The times that each field's headers state, where other readers need them to differ from the cube's.
import type { GribWriting } from "@grib/codec-common";
import { isTotal, STATISTIC, unrepresentable } from "@grib/codec-common/internal";
import type { Times } from "@grib/codec-common/internal";
import type { CubeProduct } from "@grib/codec-common/internal/writing";
import { option } from "@grib/errors";
import { samplingSeconds } from "@grib/model";
import { understatesRange } from "@grib/codec-common/internal/ecmwf";
import { productOfMars } from "@grib/products/internal/table";
import type { Range } from "./statistic";

/** A field's times as they are written. */
export interface StatedPeriod extends Times {
  /** The seconds of a last step that the field lacks, and that its stated period includes. */
  readonly lacking: number;
  /** Where it goes among the fields of other cubes. */
  readonly dated: number;
}

/** What decides the stated periods of a cube. */
export interface PeriodContext {
  readonly ranges: readonly Range[];
  readonly form: GribWriting["timeRanges"];
  /** The cubes of the file. */
  readonly all: readonly CubeProduct[];
}

const timesOf = ({ view, times }: CubeProduct) =>
  Array.from({ length: view.size }, (_, field) => times.at(field));

const startsByEnd = new WeakMap<CubeProduct, ReadonlyMap<number, number>>();

function periodsOf(product: CubeProduct): ReadonlyMap<number, number> {
  const periods =
    startsByEnd.get(product) ?? new Map(timesOf(product).map(({ start, end }) => [end, start]));
  startsByEnd.set(product, periods);
  return periods;
}

/**
 * The last step that a statistic lacks beside another cube's. The rain of a download ends an hour
 * before its temperature, and CDO needs both to end together. Template 4.8 can say so truly: the
 * whole period, with one value missing.
 */
function lackingSteps(product: CubeProduct, { ranges, all }: PeriodContext) {
  if (ranges.length === 0 || ranges.some(({ within }) => within)) return () => 0;
  const [{ statistic, increment }] = ranges;
  const others = all.flatMap((other) => {
    if (other === product || !other.times.bounded) return [];
    // A total need not say how long its steps were; those of the other cube then tell.
    const step =
      statistic === STATISTIC.accumulation
        ? (samplingSeconds(product.times.methods) ?? samplingSeconds(other.times.methods))
        : increment?.seconds;
    return step ? [{ other, step }] : [];
  });
  return ({ start, end }: Times) =>
    others.find(({ other, step }) => {
      if (end - start < 2 * step || (end - start) % step !== 0) return false;
      const periods = periodsOf(other);
      return !periods.has(end) && Math.abs((periods.get(end + step) ?? NaN) - start) <= step;
    })?.step ?? 0;
}

/** Dates every interval at its start, unless only their forecasts tell some apart. */
function datedAtStart(product: CubeProduct, own: readonly Times[]): StatedPeriod[] {
  const runs = new Map<string, number>();
  for (const { reference, start, end } of own) {
    if ((runs.get(`${start} ${end}`) ?? reference) !== reference) {
      throw unrepresentable(
        `several forecasts cover one period, and ${option("timeRanges", "start")} could not tell them apart; ` +
          "select one forecast, or leave the option out",
      );
    }
    runs.set(`${start} ${end}`, reference);
  }
  if (own.some(({ reference, start }) => reference !== start)) {
    product.warn("reference-time", "each period is dated at its start, and not by its forecast");
  }
  return own.map(({ start, end }) => ({ reference: start, start, end, lacking: 0, dated: start }));
}

/** The times to write for each field of a cube. */
export function statedPeriods(product: CubeProduct, context: PeriodContext): StatedPeriod[] {
  const own = timesOf(product);
  if (context.form === "start" && context.ranges.length > 0) return datedAtStart(product, own);
  const source = productOfMars(product.view.code("class")?.toString(), undefined);
  // Every total of ERA5-Land is read as running from its reference time, whatever its steps say.
  const totalsRun = understatesRange(source) && isTotal(product.times);
  const lackingOf = lackingSteps(product, context);
  return own.map((times) => {
    const { start, end } = times;
    const lacking = lackingOf(times);
    const reference = totalsRun ? start : times.reference;
    return { reference, start, end, lacking, dated: end + lacking };
  });
}
