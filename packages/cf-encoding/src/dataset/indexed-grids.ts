import type { IndexedGrid } from "@grib/geo";
import { numbersOf } from "./attributes";
import type { RawAttributes } from "./dataset";

// Columns, since the rows of a fine grid as JSON would pass the 64 KiB of an HDF5 attribute.
const COLUMNS = [
  ["latitude", "grib_row_latitudes"],
  ["firstLongitude", "grib_row_first_longitudes"],
  ["step", "grib_row_steps"],
  ["count", "grib_row_counts"],
] as const;

/** A grid as a note, and the attributes that hold its rows. */
export function storeIndexedGrid(grid: IndexedGrid): { grid: IndexedGrid; rows: RawAttributes } {
  if (grid.kind !== "reduced") return { grid, rows: {} };
  const columns = COLUMNS.map(
    ([key, name]) => [name, Float64Array.from(grid.rows, (row) => row[key])] as const,
  );
  return { grid: { ...grid, rows: [] }, rows: Object.fromEntries(columns) };
}

/** The grid of a note; `undefined` if its rows have been lost. */
export function readIndexedGrid(
  grid: IndexedGrid,
  attributes: RawAttributes,
): IndexedGrid | undefined {
  if (grid.kind !== "reduced") return grid;
  const columns = COLUMNS.map(([, name]) => numbersOf(attributes, name));
  const [latitudes, firsts, steps, counts] = columns;
  if (columns.some(({ length }) => length === 0 || length !== counts.length)) return undefined;
  const rows = counts.map((count, at) => ({
    latitude: latitudes[at],
    firstLongitude: firsts[at],
    step: steps[at],
    count,
  }));
  return { ...grid, rows };
}
