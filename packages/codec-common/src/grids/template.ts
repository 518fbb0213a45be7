import { GribError, isGribError } from "@grib/errors";
import { gridSize } from "@grib/geo/internal/positions";
import type { Grid } from "@grib/geo";
import type { Layout, ValuesOf } from "../layout/layout";
import type { AreaKeys, GridReading, GridWriting } from "./geometry";
import { isGridOrder } from "./scanning";
import type { GridType, StoredGrid } from "./stored-grid";

const GRID_RELATIVE = 0x08;

/** The list that follows the template of a reduced grid. */
export type RowList = Pick<AreaKeys, "pl" | "listCounts">;

/** The values of any template's keys, and its list. */
export type TemplateKeys = Readonly<Record<string, unknown>> & RowList;

/** A grid definition template: its octets, and their meaning. */
export interface GridTemplate<L extends Layout = Layout, Supplied extends string = never> {
  readonly number: number;
  /** ecCodes' name. */
  readonly gridType: string;
  /** Present where the template may be followed by a list of row lengths. */
  readonly reducedGridType?: string;
  readonly description: string;
  /** The centres that use a local template. */
  readonly centres?: readonly number[];
  readonly layout: L;
  read(keys: ValuesOf<L> & RowList, reading: GridReading): Grid;
  /** Candidates, best first, without the keys that the section supplies. Absent if never written. */
  write?(grid: Grid, writing: GridWriting): (Omit<ValuesOf<L>, Supplied> & RowList)[];
}

/** Reads a template's keys as a grid. */
export function readTemplate(
  template: GridTemplate,
  keys: TemplateKeys,
  reading: GridReading,
): StoredGrid {
  let grid: Grid;
  try {
    grid = template.read(keys, reading);
  } catch (error) {
    // What would be a caller's mistake in @grib/geo is here the file's.
    if (!isGribError(error, "invalid-argument")) throw error;
    throw new GribError("damaged", `the grid is impossible: ${error.reason}`, { cause: error });
  }
  const scanningMode = Number(keys.scanningMode ?? 0);
  return {
    gridType: gridTypeOf(template, keys.pl !== undefined),
    points: gridSize(grid),
    grid,
    scanningMode,
    inGridOrder: isGridOrder(scanningMode),
    gridRelativeWinds: (Number(keys.resolutionAndComponentFlags ?? 0) & GRID_RELATIVE) !== 0,
  };
}

/** ecCodes' name for a template with or without a list of rows. */
export function gridTypeOf(template: GridTemplate, reduced: boolean): string {
  return (reduced ? template.reducedGridType : undefined) ?? template.gridType;
}

/** The bit of flag table 3.3 (table 7 in edition 1) that says how vectors are resolved. */
export function componentFlag(gridRelativeWinds: boolean): number {
  return gridRelativeWinds ? GRID_RELATIVE : 0;
}

/** The kinds of grid that some templates read and write. */
export function listGridTypes(templates: readonly GridTemplate[]): GridType[] {
  return templates.flatMap((template) => {
    const { number, gridType, reducedGridType, description } = template;
    const plain = { template: number, gridType, description, written: "write" in template };
    if (reducedGridType === undefined) return [plain];
    return [plain, { ...plain, gridType: reducedGridType, description: `${description}, reduced` }];
  });
}
