import { GribError } from "@grib/errors";
import type { FieldValues } from "../packings/packing";
import type { StoredGrid } from "./stored-grid";

// Flag table 3.4 (table 8 in edition 1).
const I_NEGATIVE = 0x80;
const J_POSITIVE = 0x40;
const COLUMNS_CONSECUTIVE = 0x20;
const ALTERNATING = 0x10;

/** The way in which the first row and column run: 1 towards +x or +y, and otherwise -1. */
export function directions(scanningMode: number): { x: number; y: number } {
  return { x: scanningMode & I_NEGATIVE ? -1 : 1, y: scanningMode & J_POSITIVE ? 1 : -1 };
}

/** The scanning mode of consecutive rows that all run one way. */
export function scanningModeOf(xStep: number, yStep: number): number {
  return (xStep < 0 ? I_NEGATIVE : 0) | (yStep > 0 ? J_POSITIVE : 0);
}

/** Whether columns, and not rows, are consecutive. */
export function isByColumn(scanningMode: number): boolean {
  return (scanningMode & COLUMNS_CONSECUTIVE) !== 0;
}

/** Whether a scanning mode stores the values as the grid has them. */
export function isGridOrder(scanningMode: number): boolean {
  return (scanningMode & (COLUMNS_CONSECUTIVE | ALTERNATING)) === 0;
}

function reverseEverySecond(values: FieldValues, lengthOf: (line: number) => number): void {
  for (let line = 0, start = 0; start < values.length; line++) {
    const end = start + lengthOf(line);
    if (line % 2 === 1) values.subarray(start, end).reverse();
    start = end;
  }
}

function transpose(values: FieldValues, rows: number, columns: number): void {
  const stored = values.slice();
  // In bands of columns, so that both arrays are walked within the cache.
  for (let band = 0; band < columns; band += 32) {
    const end = Math.min(columns, band + 32);
    for (let row = 0; row < rows; row++) {
      for (let column = band; column < end; column++) {
        values[row * columns + column] = stored[column * rows + row];
      }
    }
  }
}

/**
 * Puts a field's values from the stored order into the grid's, in place, and returns them. The
 * bitmap must already be expanded. No axis is flipped: the grid's axes run as they are stored.
 */
export function toGridOrder<Values extends FieldValues>(
  values: Values,
  { grid, points, scanningMode, inGridOrder }: StoredGrid,
): Values {
  if (values.length !== points) {
    throw new GribError("mismatch", `${values.length} values do not fill a grid of ${points}`);
  }
  if (inGridOrder) return values;
  if (grid.kind === "reduced") reverseEverySecond(values, (row) => grid.rows[row].count);
  if (grid.kind !== "rectilinear") return values;
  const byColumn = isByColumn(scanningMode);
  const lineLength = byColumn ? grid.y.length : grid.x.length;
  if (scanningMode & ALTERNATING) reverseEverySecond(values, () => lineLength);
  if (byColumn) transpose(values, grid.y.length, grid.x.length);
  return values;
}
