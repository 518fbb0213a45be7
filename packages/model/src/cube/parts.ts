import type { AnyArray } from "@grib/array";
import type { Coordinate } from "../coordinates/coordinate";
import type { CellMethod, Metadata } from "./metadata";

/** What coded values mean: CF's `flag_meanings`, with `flag_values`, `flag_masks` or both. */
export interface Flags {
  readonly meanings: readonly string[];
  readonly values?: readonly number[];
  readonly masks?: readonly number[];
}

/** The area or volume of each cell. */
export interface CellMeasure extends Metadata {
  readonly measure: "area" | "volume";
  /** Absent for an external measure, which another file holds under `varName`. */
  readonly data?: AnyArray;
  /** The cube's axes that it spans; none for an external measure. */
  readonly dimensions: readonly string[];
}

/** Values that describe a cube's values, such as their error or a quality flag. */
export interface AncillaryVariable extends Metadata {
  readonly data: AnyArray;
  /** The cube's axes that it spans. */
  readonly dimensions: readonly string[];
  readonly flags?: Flags;
  readonly cellMethods?: readonly CellMethod[];
}

/** How a parametric vertical coordinate gives heights or pressures: CF's `formula_terms`. */
export interface Formula {
  /** CF's name for the form, such as `atmosphere_hybrid_height_coordinate`. */
  readonly standardName: string;
  /** For each of CF's terms (`a`, `b`, `orog`, …), the name of the coordinate that holds it. */
  readonly terms: Readonly<Record<string, string>>;
  /** The name of the coordinate that carries `formula_terms` in netCDF. */
  readonly coordinate?: string;
  /** CF's `computed_standard_name`, where it is not the form's usual result. */
  readonly computedName?: string;
}

/** Where and when a cube's values are, without the values. */
export interface Domain {
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  readonly coordinates: readonly Coordinate[];
  readonly cellMeasures: readonly CellMeasure[];
  readonly formulas: readonly Formula[];
}
