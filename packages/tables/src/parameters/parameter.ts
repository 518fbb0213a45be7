/** A fixed surface as GRIB2 states it: its value is `scaledValue` × 10^-`scaleFactor`. */
export interface Surface {
  /** Code table 4.5. */
  readonly type: number;
  readonly scaleFactor?: number;
  readonly scaledValue?: number;
}

/** The level or layer that a parameter's name implies: 2 m for `2t`, the whole column for `tcc`. */
export interface ImpliedLevel {
  readonly first: Surface;
  readonly second?: Surface;
}

/**
 * What a parameter is in time, whatever its headers say. `instant` also stands for a parameter that
 * implies nothing. `accumulation` is an amount (m, J m-2), and `mean` a mean state or mean rate.
 */
export type Nature = "instant" | "accumulation" | "mean" | "maximum" | "minimum";

/** A parameter's number in edition 1. */
export interface Grib1Code {
  readonly edition: 1;
  /** The centre whose table it is. Absent for a WMO code. */
  readonly centre?: number;
  readonly tableVersion: number;
  readonly number: number;
}

/** A parameter's numbers in edition 2. */
export interface Grib2Code {
  readonly edition: 2;
  /** The centre whose table it is. Absent for a WMO code. */
  readonly centre?: number;
  readonly discipline: number;
  readonly category: number;
  readonly number: number;
}

/** Header values under ecCodes' key names. A missing value is `undefined`, `null` or left out. */
export type Keys = Readonly<Record<string, number | readonly number[] | null | undefined>>;

/** A quantity that a GRIB field can hold. */
export interface Parameter {
  readonly code: Grib1Code | Grib2Code;
  /** False where no table has the code. The names then spell it: `grib2_0_1_250_centre7`. */
  readonly known: boolean;
  /** ECMWF's identifier, which is the same in both editions. */
  readonly paramId?: number;
  /** As ecCodes gives it, where ecCodes has one. */
  readonly shortName: string;
  /** The short name without the statistic, where that differs: `2t` for `avg_2t` and `mx2t`. */
  readonly baseName?: string;
  readonly longName: string;
  /** Of the stored values, in CF's spelling, or `unknown`. An accumulated rate has them × s. */
  readonly units: string;
  /** True of the stored values as they are, in sign too. */
  readonly standardName?: string;
  /** In GRIB2's terms for both editions. It replaces a GRIB1 field's nominal level. */
  readonly level?: ImpliedLevel;
  /** Other GRIB2 keys that the name implies, such as `constituentType`. Never the statistic. */
  readonly keys?: Readonly<Record<string, number>>;
  readonly nature: Nature;
  /** Directions and category codes have no arithmetic mean. Absent for other quantities. */
  readonly kind?: "direction" | "categorical";
}

/** What identifies an edition 1 parameter. Some tables also look at the optional keys. */
export interface Grib1Keys {
  readonly indicatorOfParameter: number;
  readonly indicatorOfTypeOfLevel?: number;
  /** Octets 11 and 12 as one number; for a layer, its top. */
  readonly level?: number;
  readonly topLevel?: number;
  readonly bottomLevel?: number;
  readonly timeRangeIndicator?: number;
  readonly localElementNumber?: number;
}

/**
 * What identifies an edition 2 parameter. Pass every key of section 4 that the field has: the
 * fixed surfaces, `typeOfStatisticalProcessing` (a list, outermost first, for nested ranges),
 * `lengthOfTimeRange`, `typeOfGeneratingProcess`, `constituentType`, `aerosolType` and so on, and
 * `tablesVersion` and `localTablesVersion` from section 1.
 */
export type Grib2Keys = Keys & {
  readonly parameterCategory: number;
  readonly parameterNumber: number;
};

/** One line of a user's own table. It wins over the built-in tables. */
export interface UserParameter {
  /** Without a centre, the entry holds for every centre. */
  readonly code: Grib1Code | Grib2Code;
  readonly shortName: string;
  readonly longName?: string;
  /** Of the stored values. They are never multiplied by seconds. */
  readonly units?: string;
  readonly standardName?: string;
  readonly nature?: Nature;
  readonly kind?: Parameter["kind"];
}

/** Options of every parameter look-up. */
export interface TableOptions {
  readonly userTable?: readonly UserParameter[];
}
