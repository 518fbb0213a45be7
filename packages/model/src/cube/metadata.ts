/** The value of an attribute. */
export type AttributeValue = string | number | readonly string[] | readonly number[];

/** Attributes by name. */
export type Attributes = Readonly<Record<string, AttributeValue>>;

/** What names and describes a cube, a coordinate, or any other variable. */
export interface Metadata {
  readonly standardName?: string;
  readonly longName?: string;
  /** The variable's name in netCDF; the short name, such as `2t`, in GRIB. */
  readonly varName?: string;
  /** As UDUNITS spells them; `unknown` when not given. */
  readonly units?: string;
  readonly attributes?: Attributes;
}

/** One statistic that the values have been through, as in CF's `cell_methods`. */
export interface CellMethod {
  /** CF's word: `mean`, `sum`, `maximum`, `minimum`, `standard_deviation`, `point`, … */
  readonly method: string;
  /** Names of coordinates, or `area`. */
  readonly coordinates: readonly string[];
  /** The spacing of the samples, such as `1 hour`: one for all coordinates, or one for each. */
  readonly intervals?: readonly string[];
  /**
   * The length of time that each result of this method covered, such as `1 day`, where the time
   * bounds no longer say so: the day in a monthly mean of daily totals. In CF text it is a comment.
   */
  readonly period?: string;
  readonly where?: string;
  readonly within?: string;
  readonly over?: string;
  readonly comment?: string;
}

/** Where a cube came from and how it was stored. It never affects equality or combining. */
export interface Origin {
  /** The names of the sources. */
  readonly files?: readonly string[];
  /** The widest packing among them. */
  readonly bitsPerValue?: number;
  /** The most that packing can have moved a value, in the cube's units. */
  readonly packingError?: number;
  /** Faults found while reading that did not stop the load. */
  readonly problems?: readonly string[];
  /** JSON-safe hints, keyed by format name, which a writer uses only where they still hold. */
  readonly hints?: Readonly<Record<string, unknown>>;
}

/** Everything about a cube but its values and its domain. */
export interface CubeMetadata extends Metadata {
  readonly globalAttributes?: Attributes;
  /** Innermost first. */
  readonly cellMethods?: readonly CellMethod[];
  /**
   * The source's own codes for the quantity and its producer, named as netCDF attributes
   * (`GRIB_paramId`, `GRIB_centre`, `um_stash_source`). They last while the quantity stays the same.
   */
  readonly codes?: Readonly<Record<string, string | number>>;
  readonly origin?: Origin;
}

/** What coded values mean: CF's `flag_meanings`, with `flag_values`, `flag_masks` or both. */
export interface Flags {
  readonly meanings: readonly string[];
  readonly values?: readonly number[];
  readonly masks?: readonly number[];
}
