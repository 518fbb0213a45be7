import type { ImpliedLevel, TableOptions } from "../parameters/parameter";

/**
 * `wmo` prefers a WMO code and falls back on a centre's local one, `strict` refuses local codes,
 * and `origin` keeps the centre's own codes and units.
 */
export type CodePolicy = "wmo" | "strict" | "origin";

/** How values become stored values: convert them to `from`, then multiply by `factor`. */
export interface StoredForm {
  readonly from: string;
  /** Negative where the two conventions point opposite ways, as for evaporation. */
  readonly factor: number;
  /** Of the stored values. */
  readonly units: string;
}

/** How to state a parameter in edition 2. The statistic is the writer's to add. */
export interface Grib2Encoding {
  readonly discipline: number;
  readonly category: number;
  readonly number: number;
  /** For a local code: the centre and local table version that section 1 must give. */
  readonly local?: { readonly centre: number; readonly tablesVersion: number };
  readonly level?: ImpliedLevel;
  /** Other keys that the parameter implies, such as `constituentType`. */
  readonly keys?: Readonly<Record<string, number>>;
  /** For every statistic but accumulation. For `tp`: from `m s-1`, × 1000, `kg m-2 s-1`. */
  readonly plain: StoredForm;
  /**
   * Present where the code is a rate: the form under statistic 1. For `tp`: from `m`, × 1000,
   * `kg m-2`. Amounts under another statistic must be divided by their seconds to fit `plain`.
   */
  readonly accumulated?: StoredForm & {
    /** A WMO code for the amount itself that more readers know, to use in place of the rate's. */
    readonly code?: Pick<Grib2Encoding, "discipline" | "category" | "number">;
  };
}

/** How to state a parameter in edition 1. */
export interface Grib1Encoding {
  /** For a local table: the centre that section 1 must give. */
  readonly centre?: number;
  readonly tableVersion: number;
  readonly number: number;
  /** The level keys that go with the code, where it implies any: surface, 0 for ECMWF's `2t`. */
  readonly keys?: Readonly<Record<string, number>>;
  readonly form: StoredForm;
}

/** Options of `grib1Encoding` and `grib2Encoding`. */
export interface EncodingOptions extends TableOptions {
  /** `wmo` by default. */
  readonly policy?: CodePolicy;
  /** The centre that the message will name, if the data has one. */
  readonly centre?: number;
}

/** What is known of a quantity. The members are tried in this order. */
export interface ParameterQuery {
  readonly paramId?: number;
  readonly standardName?: string;
  /** In metres above the ground. With `air_temperature`, 2 finds `2t`. */
  readonly height?: number;
  /** An ecCodes short name, or its spelling in netCDF (`t2m`). */
  readonly shortName?: string;
  /** Chooses between parameters that share a short name: `tp` is in `m` or in `kg m-2`. */
  readonly units?: string;
  /** Whose local tables to search besides WMO's and ECMWF's. */
  readonly centre?: number;
}
