import type { WriteOptions } from "@grib/model";
import type { CodePolicy, TableOptions } from "@grib/tables";
import type { PackingOptions } from "../packings/packing";

/** How cubes become GRIB. */
export interface GribWriting extends PackingOptions, TableOptions {
  /**
   * `wmo`, the default, prefers a WMO code and falls back on the centre's own; `strict` refuses
   * local codes; `origin` keeps the centre's own codes and units.
   */
  readonly codes?: CodePolicy;
  /** Writes a cube that has no level as being at the surface, and not as having none. */
  readonly assumeSurface?: boolean;
  /**
   * How edition 2 states a period. `single`, the default, is the most widely read; `start` has CDO
   * date each period at its start, and not its end; `nested` states a statistic literally.
   */
  readonly timeRanges?: "single" | "start" | "nested";
  /**
   * What the values are, in place of the cube's own codes and names: an edition 2 code (`"0/1/52"`),
   * an edition 1 table and number (`"128/167"`), a short name (`"2t"`) or ECMWF's paramId (`167`).
   */
  readonly parameter?: string | number;
  /** The date for cubes that have no time, such as `2020-01-01`. */
  readonly date?: string;
  /** Writes the dates of another calendar, such as `360_day`, as the same Gregorian dates. */
  readonly relabelDates?: boolean;
}

/** The options of a write. */
export type GribWriteOptions = WriteOptions & GribWriting;

/** Reports something that the file will not say as the cube does. */
export type Warn = (code: string, message: string) => void;
