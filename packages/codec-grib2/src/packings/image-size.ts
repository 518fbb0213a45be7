import type { FieldGeometry } from "@grib/codec-common/internal";
import { GribError } from "@grib/errors";

/** The size of the image that holds a field's codes. */
export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/**
 * The grid's own shape where every point has a value. Otherwise it is one row or, where that would
 * be wider than `widest`, the fewest rows that the values fill exactly.
 */
export function chooseImageSize(
  count: number,
  { shape }: FieldGeometry,
  widest: number,
): ImageSize {
  if (shape?.length === 2 && shape[0] * shape[1] === count && Math.max(...shape) <= widest) {
    return { width: shape[1], height: shape[0] };
  }
  for (let height = 1; height <= Math.min(count, widest); height++) {
    if (count % height === 0 && count / height <= widest) return { width: count / height, height };
  }
  return { width: count, height: 1 };
}

/** Some writers keep the grid's shape under a bitmap, and leave the end of the image unused. */
export function checkImageSize({ width, height }: ImageSize, count: number, points: number): void {
  if (width * height === count || width * height === points) return;
  throw new GribError("damaged", `an image of ${width} × ${height} does not hold ${count} values`);
}
