import type { GribReading, HeaderKeys } from "@grib/codec-common";
import { DAY, HOUR } from "@grib/codec-common/internal";
import type { Timing } from "@grib/codec-common/internal";
import { marsProduct, monthlyTiming, withTrueRange } from "@grib/codec-common/internal/ecmwf";
import type { Nature } from "@grib/tables";

/** What decides the times of a field with ECMWF's local section, apart from its template. */
export interface EcmwfContext {
  readonly local: HeaderKeys;
  /** The reference time of the field that the headers are from. */
  readonly date: number;
  readonly nature: Nature;
  readonly tablesVersion: number;
  readonly reading: GribReading;
}

/**
 * Our first release wrote this version of the tables, and gave amounts of single hours from ERA5-Land
 * true step ranges within a run. ECMWF's own ERA5-Land declares version 5.
 */
const FIRST_RELEASE_TABLES = 30;

/** Corrects the stated times of a field where its product's headers are known to mislead. */
export function productTiming(stated: Timing, context: EcmwfContext): Timing {
  const { local, date, nature, tablesVersion, reading } = context;
  const product = marsProduct(local);
  if (tablesVersion === FIRST_RELEASE_TABLES || stated.warnings?.length) return stated;
  if (product.aggregation === "steps") {
    return reading.accumulation === "interval" ? stated : withTrueRange(stated, product);
  }
  // A monthly mean may keep the headers of one of the fields that it was made from.
  const { reference, start, end } = stated.span(date);
  if (product.aggregation === "seasonal-monthly" || !(end - start <= DAY)) return stated;
  return monthlyTiming(product, {
    nature,
    period: end > start ? end - start : undefined,
    step: end - reference,
    runHour: () => (((date % DAY) + DAY) % DAY) / HOUR,
  });
}
