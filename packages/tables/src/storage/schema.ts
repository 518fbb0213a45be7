// The rows that the generator writes and the look-ups read.
import type { ImpliedLevel, Nature, Parameter } from "../parameters/parameter";

/** Discipline, category and number. */
export type Triple = readonly [number, number, number];

/** A key, by its place in `KEY_NAMES`, and the value that it must have; `null` means missing. */
export type Condition = readonly [key: number, value: number | readonly number[] | null];

/** The edition 2 code that an edition 1 parameter is saved under. */
export interface Translation {
  readonly code: Triple;
  readonly units: string;
  /** Where the code is a rate: the units of its accumulation. */
  readonly accumulated?: string;
  /** A code for the amount itself, which more readers know than the accumulated rate. */
  readonly amountCode?: Triple;
  /** The parameter is a depth of liquid water, and the code a mass per area. */
  readonly water?: true;
  readonly keys?: Readonly<Record<string, number>>;
}

interface Details {
  readonly when?: readonly Condition[];
  readonly standardName?: string;
  readonly nature?: Nature;
  readonly kind?: Parameter["kind"];
}

/** What an edition 1 row may add to its names. */
export interface Grib1Details extends Details {
  readonly level?: ImpliedLevel;
  readonly wmo?: Translation;
  /** The centre's own coding; `wmo` where that is the WMO one. */
  readonly origin?: Translation | "wmo";
}

/**
 * `old` rows hold for ECMWF up to master table 33, and `new` rows otherwise. `legacy` rows are
 * superseded codings, and `table` rows name a bare code. Rows without a tier always hold.
 */
export type Tier = "old" | "new" | "legacy" | "table";

/** What an edition 2 row may add to its names. */
export interface Grib2Details extends Details {
  readonly tier?: Tier;
  /** Where the row is a rate: the units of its accumulation. */
  readonly accumulated?: string;
}

/** A parameter. `paramId` is 0 and `shortName` empty where the source has none. */
export type Row<Extra> = readonly [
  paramId: number,
  shortName: string,
  longName: string,
  units: string,
  details?: Extra,
];

/** Keyed by `tableVersion/number`. */
export type Grib1Row = Row<Grib1Details>;

/** Keyed by `discipline/category/number`. */
export type Grib2Row = Row<Grib2Details>;

/** The CF names of a WMO code. Keyed by `discipline/category/number`; the first that fits wins. */
export interface NamePair {
  readonly name?: string;
  /** The name of its accumulation. */
  readonly amount?: string;
  /** The level that the names imply, and that a field must be on to get them. */
  readonly level?: ImpliedLevel;
  /** Other types of first surface that mean the same. */
  readonly also?: readonly number[];
  /** Which way is positive, for fluxes on which centres disagree. */
  readonly sense?: Sense;
  /** The names lead to the code, but the code does not say enough to give them. */
  readonly writeOnly?: true;
  /** Older spellings, with the name that each stands for. */
  readonly aliases?: Readonly<Record<string, string>>;
}

/** The positive direction of a vertical flux. */
export type Sense = "up" | "down";
