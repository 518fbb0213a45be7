import { GribError } from "@grib/errors";
import {
  findGaussianNumber,
  gaussianLatitudes,
  nearestGaussianRow,
} from "@grib/geo/internal/positions";
import type { RectilinearGrid, ReducedGrid } from "@grib/geo";
import { readArea, ROUNDED_DEGREES, writeArea } from "./area";
import { checkDirection } from "./axes";
import type { AreaKeys, Geometry, GridReading } from "./geometry";
import { directions } from "./scanning";

const EXACT = 1e-9;

/** The keys of a grid whose rows are at Gaussian latitudes. */
export interface GaussianKeys extends AreaKeys {
  /** Rows between a pole and the equator. */
  readonly N: number;
}

function rowLatitudes(keys: GaussianKeys, count: number, reading: GridReading): Float64Array {
  const { N, latitudeOfFirstGridPoint: first, latitudeOfLastGridPoint: last } = keys;
  const [from, to] = [first / reading.perDegree, last / reading.perDegree];
  const scanned = directions(keys.scanningMode).y;
  const step = -(Math.sign(last - first) || scanned);
  const start = nearestGaussianRow(N, from);
  const end = start + step * (count - 1);
  // Some producers give the limits that were asked for, which lie up to a row further out.
  const shortfall = first === last ? 0 : step * (nearestGaussianRow(N, to) - end);
  if (end < 0 || end >= 2 * N || shortfall < 0 || shortfall > 2) {
    const reason = `the Gaussian grid N${N} does not have ${count} rows from ${from}° to ${to}°`;
    throw new GribError("damaged", reason);
  }
  checkDirection("latitudes", { first, last, count, direction: scanned }, reading);
  const all = gaussianLatitudes(N);
  const startsOutside = shortfall > 0 && step * (all[start] - from) > 1e-3;
  const offset = start + (startsOutside ? step : 0);
  return Float64Array.from({ length: count }, (_, row) => all[offset + step * row]);
}

/** Whether a grid is Gaussian beyond doubt. */
export function isExactlyGaussian(grid: RectilinearGrid | ReducedGrid): boolean {
  if (grid.kind === "reduced") return grid.gaussianNumber !== undefined;
  return findGaussianNumber(grid.y, EXACT) !== undefined;
}

/** Regular and reduced Gaussian grids, and their sub-areas. */
export const gaussianGeometry: Geometry<GaussianKeys> = {
  read: (keys, reading) => readArea(keys, reading, (count) => rowLatitudes(keys, count, reading)),

  write(grid, writing) {
    if (grid.kind !== "rectilinear" && grid.kind !== "reduced") return [];
    if (grid.crs.kind !== "latitude_longitude") return [];
    const latitudes = grid.kind === "reduced" ? grid.rows.map((row) => row.latitude) : grid.y;
    const stated = grid.kind === "reduced" ? grid.gaussianNumber : undefined;
    const N = stated ?? findGaussianNumber(latitudes, ROUNDED_DEGREES);
    return N === undefined ? [] : writeArea(grid, writing).map((keys) => ({ ...keys, N }));
  },
};
