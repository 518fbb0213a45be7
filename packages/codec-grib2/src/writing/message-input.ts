import type { HeaderKeys, PackingOptions } from "@grib/codec-common";
import type { Grid } from "@grib/geo";
import type { ProducerKeys } from "./message";

/** One message, key by key. */
export interface Grib2Message extends PackingOptions {
  readonly grid: Grid;
  /** Row by row in the grid's order, NaN where missing. */
  readonly values: ArrayLike<number>;
  /** The reference time, such as `2020-01-01T06:00`. */
  readonly date: string;
  /** The discipline, category and number. */
  readonly parameter: readonly [number, number, number];
  /** The product definition template. Default: 0. */
  readonly template?: number;
  /** Its keys, under ecCodes' names. The defaults are step 0 in hours, at the surface. */
  readonly keys?: HeaderKeys;
  /** Keys of section 1. By default the centre is missing. */
  readonly producer?: Partial<ProducerKeys>;
  /** Hybrid coefficients. */
  readonly pv?: readonly number[];
}
