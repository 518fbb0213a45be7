import { GribError } from "@grib/errors";
import type { FieldGeometry, FieldValues } from "./packing";

/** The points in each stored row of a field of `points` points. */
function rowsOf({ shape, rowLengths }: FieldGeometry, points: number): Uint32Array {
  const rows = rowLengths
    ? Uint32Array.from(rowLengths)
    : shape?.length === 2 && shape[0] <= points && new Uint32Array(shape[0]).fill(shape[1]);
  if (rows && rows.reduce((sum, length) => sum + length, 0) === points) return rows;
  throw new GribError("damaged", "the packing goes by rows, but the grid has none that fit");
}

/** How many points of each row the bitmap keeps: the groups of a packing that goes row by row. */
export function presentInRows(
  field: FieldGeometry & { readonly points: number; readonly bitmap?: Uint8Array },
): Uint32Array {
  const { bitmap } = field;
  const rows = rowsOf(field, field.points);
  if (!bitmap) return rows;
  let point = 0;
  return rows.map((length) => {
    let present = 0;
    for (const end = point + length; point < end; point++) {
      present += (bitmap[point >>> 3] >>> (7 - (point & 7))) & 1;
    }
    return present;
  });
}

/** Undoes boustrophedonic order, in which every second row runs backwards. */
export function reverseOddRows(geometry: FieldGeometry, values: FieldValues): void {
  let start = 0;
  rowsOf(geometry, values.length).forEach((length, row) => {
    if (row % 2 === 1) values.subarray(start, start + length).reverse();
    start += length;
  });
}
