import { GribError, option } from "@grib/errors";
import { DEFAULT_EARTH, gridPositions, gridSize, projection, wrapLongitude } from "@grib/geo";
import type { Crs, Grid, RectilinearGrid } from "@grib/geo";
import { isAngular } from "@grib/geo/internal";
import type { RegridOptions } from "./options";
import { checkTargetSize } from "./targets";

/** Options of `project`. */
export interface ProjectOptions extends Omit<RegridOptions, "box"> {
  /** The least x and y, then the greatest, in the new system. Default: all of the source. */
  readonly extent?: readonly [number, number, number, number];
  /** Rows and columns. Default: square cells, about as many as the source has. */
  readonly shape?: readonly [number, number];
}

function extentOf(source: Grid, crs: Crs): number[] {
  const { forward } = projection(crs);
  const { longitudes, latitudes } = gridPositions(source);
  // Maps such as Mercator's go on for ever, so they stop half a circumference from their origin.
  const reach = isAngular(crs)
    ? Infinity
    : Math.PI * (crs.ellipsoid ?? DEFAULT_EARTH).semiMajorAxis;
  const [x0, y0] = isAngular(crs) ? [0, 0] : [crs.falseEasting ?? 0, crs.falseNorthing ?? 0];
  const extents = (isAngular(crs) ? [-180, 0] : [undefined]).map((seam) => {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    latitudes.forEach((latitude, at) => {
      const [own, y] = forward(longitudes[at], latitude);
      const x = seam === undefined ? own : wrapLongitude(own, seam);
      if (!(Math.max(Math.abs(x - x0), Math.abs(y - y0)) <= reach)) return;
      [left, right] = [Math.min(left, x), Math.max(right, x)];
      [bottom, top] = [Math.min(bottom, y), Math.max(top, y)];
    });
    return [left, bottom, right, top];
  });
  return extents.reduce((a, b) => (b[2] - b[0] < a[2] - a[0] - 1 ? b : a));
}

/** An evenly spaced grid in a reference system, which spans another grid. */
export function projectedGrid(source: Grid, crs: Crs, options: ProjectOptions): RectilinearGrid {
  const [left, bottom, right, top] = options.extent ?? extentOf(source, crs);
  if (!(right > left && top > bottom && Number.isFinite(right - left + top - bottom))) {
    const reason = options.extent
      ? "an extent is the least x and y, then the greatest"
      : `the source covers no area of the ${crs.kind} map; give ${option("extent")}`;
    throw new GribError("invalid-argument", reason);
  }
  const step = Math.sqrt(((right - left) * (top - bottom)) / gridSize(source));
  const [rows, columns] =
    options.shape ??
    [top - bottom, right - left].map((span) => Math.max(2, Math.round(span / step)));
  if (![rows, columns].every((count) => Number.isInteger(count) && count >= 2)) {
    throw new GribError(
      "invalid-argument",
      "a shape is two whole numbers from 2: rows, then columns",
    );
  }
  checkTargetSize(rows * columns, "the projected grid");
  const spaced = (from: number, to: number, count: number): Float64Array =>
    new Float64Array(count).map((_, at) => from + ((to - from) * at) / (count - 1));
  return {
    kind: "rectilinear",
    crs,
    x: spaced(left, right, columns),
    y: spaced(bottom, top, rows),
  };
}
