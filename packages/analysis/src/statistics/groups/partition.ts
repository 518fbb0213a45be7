import type { Group } from "@grib/array";
import type { Coordinate, Cube } from "@grib/model";
import type { TimeGroup } from "../time/coverage";
import type { TimeAnalysis } from "../time/analyse";

/** How the samples of a time series were grouped. */
export interface TimeGrouping {
  readonly analysis: TimeAnalysis;
  readonly groups: readonly TimeGroup[];
  /** Whether the groups are periods, or sets of them, so that amounts can be summed and scaled. */
  readonly isPeriods: boolean;
  /** For a climatology: whether it repeats each day or year, and whether each period has one sample only. */
  readonly cycle?: { readonly unit: "years" | "days"; readonly single: boolean };
}

/** Some axes of a cube, taken as one, and the groups of its positions that each give a result. */
export interface Partition {
  readonly cube: Cube;
  /** In the cube's order. */
  readonly dimensions: readonly string[];
  /** Made on demand, since a plain statistic in time has no use for them. */
  groups(): readonly Group[];
  /** The axis of the results. Without one there is a single group, and no axis is left. */
  readonly dimension?: string;
  /** The coordinates of the results. */
  readonly coordinates: readonly Coordinate[];
  /** For the cell method. */
  readonly comment?: string;
  /** Whether the groups have weights of their own, as a tapered window does. */
  readonly isWeighted?: boolean;
  readonly time?: TimeGrouping;
}

/** The numbers from 0 up to `length`. */
export function countUp(length: number): Float64Array {
  return new Float64Array(length).map((_, index) => index);
}

/** The number of positions on some axes together. */
export function sizeAlong(cube: Cube, dimensions: readonly string[]): number {
  return dimensions.reduce((size, name) => size * cube.shape[cube.dimensions.indexOf(name)], 1);
}

/** The positions of the samples of groups in time. */
export function sampleGroups(groups: readonly TimeGroup[]): Group[] {
  return groups.map(({ samples }) => ({ indices: samples.map(({ index }) => index) }));
}
