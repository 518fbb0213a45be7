import type { WarningOptions } from "@grib/errors";
import type { FieldDecoder, ReadOptions } from "@grib/model";
import type { TableOptions } from "@grib/tables";
import type { EditionKeys } from "../keys/entries";
import type { GribField } from "./field";
import type { Steps, Window } from "./window";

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

/** Where a section is in its source. */
export interface Span {
  readonly section: number;
  readonly offset: number;
  readonly length: number;
}

/** The state of one scan. */
export interface Scan extends WarningOptions {
  readonly window: Window;
  /** One object for all scans with the same options, so that caches can be kept by it. */
  readonly reading: GribReading;
  /** The batch being filled. */
  fields: GribField[];
  /** How many fields came before the batch. */
  earlier: number;
}

/** What the shared code needs from an edition of GRIB. */
export interface Edition {
  readonly number: 1 | 2;
  readonly decoder: FieldDecoder;
  /** Adds the fields of the message at `offset` to the scan, and gives the message's length. */
  scanMessage(scan: Scan, offset: number): Steps<number>;
  /** A quicker `scanMessage` for a message that needs no pause. It gives nothing for any other. */
  scanFamiliar?(scan: Scan, offset: number): number | undefined;
  /** For each field of the message at `offset`, the sections that hold for it. */
  locateFields(window: Window, offset: number): Steps<Span[][]>;
  /** A message of one field from its sections, of which the first is section 0. */
  assemble(sections: readonly Uint8Array[]): Uint8Array;
  /** Loads what `readKeys` and `setKeys` need, which a scan does not. */
  keys(): Promise<EditionKeys>;
}
