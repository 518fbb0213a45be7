import type { WarningOptions } from "@grib/errors";
import type { Grid } from "@grib/geo";
import type { Cube } from "@grib/model";
import type { Box } from "../cartography/areas/cut";
import type { ValidityOptions } from "./apply/apply";
import type { RegridMethod } from "./methods";
import type { PointOptions } from "./weights/points";

/** A name such as `1x1`, `N320`, `O96`, `F80` or `H64`; a cube whose grid to take; or a grid. */
export type RegridTarget = string | Cube | Grid;

/** Options of `regrid` and `createRegridder`. */
export interface RegridOptions extends ValidityOptions, PointOptions, WarningOptions {
  /** Default: `linear`. */
  readonly method?: RegridMethod;
  /** The limits of a target such as `0.25x0.25`. Default: the globe. */
  readonly box?: Box;
  /** Treats categories, directions and vector components as plain numbers. */
  readonly asScalars?: boolean;
  /** Turns spectral vorticity and divergence into eastward and northward wind. */
  readonly winds?: boolean;
  /** What `Regridder.toBytes` gave. Grids and methods that it was not made for are refused. */
  readonly weights?: Uint8Array;
  /**
   * Told about how many bytes a set of weights will take to make, before that starts. It may throw.
   * Those with one matrix for each axis are too small to be told of.
   */
  readonly onEstimate?: (bytes: number) => void;
}

/** Moves cubes to one target. It makes the weights from each source grid once, and keeps them. */
export interface Regridder {
  /**
   * Lazy cubes on the target. Give the components of a vector in one list. Of several cubes, those
   * with no horizontal grid pass unchanged.
   */
  regrid(cube: Cube): Promise<Cube>;
  regrid(cubes: readonly Cube[]): Promise<Cube[]>;
  /** The weights made so far, to be saved and given back as the `weights` option. */
  toBytes(): Uint8Array;
}
