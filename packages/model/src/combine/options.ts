import type { WarningOptions } from "@grib/errors";

/** Options of `combine`, `merge` and `concatenate`. */
export interface CombineOptions extends WarningOptions {
  /**
   * For a time (or level, or member) that several cubes hold: refuse (the default), keep the first
   * or the last in input order, or keep the cubes separate. Final ERA5 data always wins over
   * preliminary.
   */
  readonly duplicates?: "error" | "first" | "last" | "separate";
  /** Attributes and codes that may differ although they bear on meaning, such as `experiment_id`. */
  readonly ignore?: readonly string[];
}

/** A property in which two cubes differ, with its value in each. */
export interface Difference {
  readonly property: string;
  readonly values: readonly [string, string];
}
