import { GribError } from "@grib/errors";

/** The most points that a field may have: 2²⁸, which is 2 GiB as float64. */
export const MAX_POINTS = 2 ** 28;

// An axis is allocated when a grid is read, so a thin grid must not cost as much as its field.
const MAX_AXIS = 2 ** 24;

/** Refuses a grid that is empty, past the limit, or not of the size that its section states. */
export function checkPoints(points: number, stated?: number): void {
  if (stated !== undefined && points !== stated) {
    throw new GribError("damaged", `the grid has ${points} points, but is said to have ${stated}`);
  }
  if (points > MAX_POINTS) {
    throw new GribError("limit", `the grid has ${points} points; the limit is ${MAX_POINTS}`);
  }
  if (!(points > 0)) throw new GribError("damaged", "the grid has no points");
}

/** The same for a grid of columns and rows. */
export function checkShape(columns: number, rows: number, stated?: number): void {
  checkPoints(columns * rows, stated);
  if (Math.max(columns, rows) > MAX_AXIS) {
    const reason = `the grid is ${columns} by ${rows} points; the limit for a side is ${MAX_AXIS}`;
    throw new GribError("limit", reason);
  }
}
