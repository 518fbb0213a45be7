import type { ReadOptions } from "@grib/model";
import type { TableOptions } from "@grib/tables";

/** Where the cells of an unstructured grid are, in degrees, in the order of their indices. */
export interface GridPositions {
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
  /** Each cell's corners in turn. */
  readonly corners?: {
    readonly perCell: number;
    readonly latitudes: Float64Array;
    readonly longitudes: Float64Array;
  };
  /** When given, a field that names another grid is refused. */
  readonly uuid?: string;
}

/** What changes the meaning of the fields that are read. */
export interface GribReading extends TableOptions {
  /**
   * Overrides the headers of accumulations: each total runs from the start of its forecast
   * (`running`), or covers only the time since the step before (`interval`).
   */
  readonly accumulation?: "running" | "interval";
  /** The positions for fields on an unstructured (ICON) grid, from its grid file. */
  readonly gridPositions?: GridPositions;
}

/** The options of a scan. */
export type GribReadOptions = ReadOptions & GribReading;
