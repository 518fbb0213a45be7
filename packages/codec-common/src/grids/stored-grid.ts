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
