import { checkBitmapSize, checkDataSize } from "@grib/codec-common/internal";
import type { PackingOutline } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";
import { BITMAP, spanOf } from "./frame";
import type { FieldSections } from "./frame";

/** Refuses a field whose data, bitmap and grid disagree on the number of values. */
export function checkSizes(
  field: FieldSections,
  packing: PackingOutline,
  values: number,
  points?: number,
): void {
  checkDataSize(packing, values, spanOf(field, 7).length);
  if (field.bitmapIndicator === BITMAP.follows) {
    checkBitmapSize(spanOf(field, 6).length - BITMAP.start, points);
  } else if (field.bitmapIndicator === BITMAP.none && values !== points) {
    const reason = `section 5 counts ${values} values, but the grid has ${points} points`;
    throw new GribError("damaged", reason);
  }
}
