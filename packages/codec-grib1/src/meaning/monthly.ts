import { HOUR, monthAround, numberKey, secondsOf } from "@grib/codec-common/internal";
import type { Timing } from "@grib/codec-common/internal";
import { marsLabel, marsProduct, monthlyTiming } from "@grib/codec-common/internal/ecmwf";
import { monthlyMethods } from "@grib/products/internal/table";
import type { TimeKeys } from "./time-ranges";

/** Indicators whose P1 and P2 bound the period themselves. */
const PLAIN_RANGES = [2, 3, 4, 5];
/** Indicators of means of samples that are P2 apart. */
const OF_SAMPLES = [113, 123];
/** Indicators of means of periods, each from P1 to P2. */
const OF_PERIODS = [128, 130];

/** The members of a lagged ensemble start on different days, and share one nominal start. */
function nominalStart({ local }: TimeKeys): number {
  const date = numberKey(local, "indexingDate") ?? 0;
  const time = numberKey(local, "indexingTime") ?? 0;
  const [year, month, day] = [Math.floor(date / 10_000), Math.floor(date / 100) % 100, date % 100];
  return secondsOf({ year, month, day, hour: Math.floor(time / 100), minute: time % 100 });
}

function seasonal(keys: TimeKeys): Timing | undefined {
  const { local, nature } = keys;
  const nominal = nominalStart(keys);
  const digits = numberKey(local, "verifyingMonth") ?? 0;
  const month = monthAround(
    secondsOf({ year: Math.floor(digits / 100), month: digits % 100, day: 1 }),
  );
  if (Number.isNaN(month.start)) return undefined;
  const sampling = (numberKey(local, "averagingPeriod") ?? 0) * HOUR;
  const details = { nature, sampling, dataType: marsLabel(local, "type") };
  return {
    interval: true,
    methods: monthlyMethods({ aggregation: "seasonal-monthly" }, details),
    span: (date) => ({ reference: Number.isNaN(nominal) ? date : nominal, ...month }),
  };
}

/** The times of ECMWF's monthly products, which the WMO table alone misreads. Else undefined. */
export function readMonthly(keys: TimeKeys): Timing | undefined {
  const { definition, local, nature, span, timeOfDay } = keys;
  const { timeRangeIndicator, P1, P2 } = definition;
  if (PLAIN_RANGES.includes(timeRangeIndicator)) return undefined;
  const product = marsProduct(local);
  if (product.aggregation !== "monthly" && product.aggregation !== "by-hour") return seasonal(keys);
  const hasPeriod = OF_PERIODS.includes(timeRangeIndicator);
  const timing = monthlyTiming(product, {
    nature,
    sampling: OF_SAMPLES.includes(timeRangeIndicator) ? span(P2).seconds : undefined,
    period: hasPeriod && product.aggregation === "by-hour" ? span(P2 - P1).seconds : undefined,
    step: span(hasPeriod ? P2 : P1).seconds,
    runHour: () => timeOfDay().hour + timeOfDay().minute / 60,
  });
  // This stream has a field for each range of steps.
  const isBySteps = marsLabel(local, "stream") === "mdfa";
  return isBySteps ? { ...timing, partial: { codes: { GRIB_P1: P1, GRIB_P2: P2 } } } : timing;
}
