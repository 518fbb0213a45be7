import type { WarningOptions } from "@grib/errors";
import type { Grid } from "@grib/geo";
import type { Layout } from "../layout/layout";

/** A grid section, understood. One object is shared by all fields with the same section. */
export interface StoredGrid {
  /** ecCodes' name for the kind of grid, such as `regular_ll` or `reduced_gg`. */
  readonly gridType: string;
  /** Values in a field, missing ones included. */
  readonly points: number;
  /** The axes keep the directions in which they are stored. */
  readonly grid: Grid;
  /** Flag table 3.4 (table 8 in edition 1). */
  readonly scanningMode: number;
  /** Whether the stored order is already the grid's: rows consecutive, all running one way. */
  readonly inGridOrder: boolean;
  /** Whether vector components lie along the grid's axes, and not east and north. */
  readonly gridRelativeWinds: boolean;
}

/** What a grid section is written from. */
export interface GridToStore {
  readonly grid: Grid;
  readonly gridRelativeWinds: boolean;
}

/** A grid section as far as it can be read without understanding it. Cheap, for listing. */
export interface GridOutline {
  /** `unknown_<template>` for a template that we do not know. */
  readonly gridType: string;
  /** Absent only for an unknown edition 1 grid. */
  readonly points?: number;
  /** The keys of the whole section from its first octet, under ecCodes' names. */
  readonly layout: Layout;
}

/** What helps to read a grid section. */
export interface ReadGridOptions extends WarningOptions {
  /** The originating centre, for local templates. */
  readonly centre?: number;
  /**
   * Edition 1 only: the number of values, where the bitmap or data section shows it. The grid
   * section does not say which of ECMWF's two rules cut a sub-area of a reduced Gaussian grid.
   */
  readonly points?: number;
}

/** A kind of grid that an edition reads. */
export interface GridType {
  readonly template: number;
  /** ecCodes' name. */
  readonly gridType: string;
  readonly description: string;
  readonly written: boolean;
}
