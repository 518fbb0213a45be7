import { DEGREE, wrapLongitude } from "../angles";
import { DEFAULT_EARTH } from "../ellipsoid";
import type { Grid, ReducedGrid } from "../grid";
import { isAngular } from "../projections/from-crs";
import { sameCrs } from "../same-crs";

const METRES_PER_DEGREE = DEFAULT_EARTH.semiMajorAxis * DEGREE;

function close(a: ArrayLike<number>, b: ArrayLike<number>, limit: number, wraps = false): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    const gap = wraps ? wrapLongitude(a[i] - b[i]) : a[i] - b[i];
    if (!(Math.abs(gap) <= limit) && !Object.is(a[i], b[i])) return false;
  }
  return true;
}

function sameRows(a: ReducedGrid, b: ReducedGrid, tolerance: number): boolean {
  const [first, second] = [a, b].map(({ rows }) => rows.filter((row) => row.count > 0));
  if (first.length !== second.length) return false;
  return first.every((row, index) => {
    const other = second[index];
    const shift = wrapLongitude(row.firstLongitude - other.firstLongitude);
    const gaps = [
      row.latitude - other.latitude,
      shift,
      shift + (row.step - other.step) * (row.count - 1),
    ];
    return row.count === other.count && gaps.every((gap) => Math.abs(gap) <= tolerance);
  });
}

/**
 * Whether two grids of one kind have the same points in the same order. Bounds are not compared.
 * @param tolerance In degrees, and as far on the ground for a projection. The default, about 2 m,
 * allows for float32 axes. Edition 1 of GRIB needs 0.001.
 */
export function sameGrid(a: Grid, b: Grid, tolerance = 2e-5): boolean {
  if (a === b) return true;
  if (a.kind === "spectral" || b.kind === "spectral") {
    return a.kind === "spectral" && b.kind === a.kind && a.j === b.j && a.k === b.k && a.m === b.m;
  }
  if (!sameCrs(a.crs, b.crs)) return false;
  switch (a.kind) {
    case "rectilinear": {
      const angular = isAngular(a.crs);
      const limit = angular ? tolerance : tolerance * METRES_PER_DEGREE;
      return b.kind === a.kind && close(a.x, b.x, limit, angular) && close(a.y, b.y, limit);
    }
    case "reduced":
      return b.kind === a.kind && sameRows(a, b, tolerance);
    case "healpix":
      return (
        b.kind === a.kind &&
        a.nside === b.nside &&
        a.ordering === b.ordering &&
        close([a.firstLongitude], [b.firstLongitude], tolerance, true)
      );
    case "unstructured":
      return (
        b.kind === a.kind &&
        a.count === b.count &&
        a.numberInReference === b.numberInReference &&
        (a.uuid && b.uuid ? a.uuid === b.uuid : a.gridNumber === b.gridNumber)
      );
    case "points":
      return (
        b.kind === a.kind &&
        close(a.shape, b.shape, 0) &&
        close(a.latitudes, b.latitudes, tolerance) &&
        close(a.longitudes, b.longitudes, tolerance, true)
      );
  }
}
