import type { Reducer } from "@grib/array";
import type { Coordinate, Cube, CubeInit } from "@grib/model";
import type { OnAxes } from "../weights/align";
import type { Grouping } from "./grouping";
import type { StatisticOptions } from "./options";

/** What a statistic is told once the cube and the options are known. */
export interface StatisticContext extends Grouping {
  /** Whether it is to heed weights. */
  readonly weighted: boolean;
  /** The units of the weights, for a statistic that has them in its result. */
  readonly weightUnits: string;
}

/** What a result is, where that differs from the input. */
export interface Meaning extends Pick<CubeInit, "units" | "attributes"> {
  /** The long name of a result that is no longer the input's quantity, and so loses its codes. */
  readonly longName?: string;
  /** For the cell method. */
  readonly comment?: string;
  /** A scalar coordinate, or the one along the reducer's outputs. */
  readonly coordinate?: Coordinate;
}

/** A statistic as data: how to compute it, what it suits, and what its result means. */
export interface Statistic {
  /** For the cell method: CF's word where there is one. */
  readonly method: string;

  /**
   * When it is weighted. `usual`: by cell size, unless `weights` is given. `asked`: only by `weights`.
   * `size`: by cell size in real units, as an integral is.
   */
  readonly weighs: "usual" | "asked" | "size" | "never";
  /** Whether the result scales with the weights, and so has their units in it. */
  readonly scales?: boolean;
  /** Whether packing can have moved the result no more than it moved a value. */
  readonly keepsError?: boolean;
  /** `linear` suits spectral coefficients, `labels` categories and directions, `any` all values. */
  readonly suits?: "linear" | "labels" | "any";
  /** How it is taken of directions, where it can be: as vectors. */
  readonly ofDirections?: "mean" | "spread";
  /** A second variable, for a correlation. */
  readonly companion?: OnAxes;
  /** Converts the input first, as a threshold in mm/day turns amounts into rates. */
  input?(cube: Cube, options: StatisticOptions): Cube;
  reducer(context: StatisticContext): Reducer;
  meaning?(context: StatisticContext): Meaning;
}

/** An option that only some statistics take. `condition` stands for `above`, `below` and the like. */
export type OwnOption = "ddof" | "method" | "percent" | "per" | "coordinate" | "condition";

/** A row of the table of statistics, as its author writes it. */
export interface StatisticDefinition<Options> {
  /** One imperative line, for help and menus. */
  readonly summary: string;
  readonly options?: readonly OwnOption[];
  /** Whether a field that has no time, such as a land-sea mask, is copied beside the results. */
  readonly keepsConstants?: boolean;
  /** The reducers that it uses, other than those of `@grib/array`, for workers to find by name. */
  readonly reducers?: readonly Reducer[];
  create(options: Options): Statistic;
}
