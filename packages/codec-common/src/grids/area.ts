import { GribError } from "@grib/errors";
import type { Geographic, RectilinearGrid, ReducedGrid } from "@grib/geo";
import { isEven, longitudeAxis, stepOf } from "./axes";
import { storedAngle, storedLongitude } from "./geometry";
import type { AreaKeys, GridReading, GridWriting } from "./geometry";
import { checkPoints, checkShape } from "./limit";
import { countPoints, reducedRows } from "./reduced-rows";
import { directions, isByColumn, scanningModeOf } from "./scanning";

/** The most that rounding to three decimals, twice over, moves an angle. */
export const ROUNDED_DEGREES = 6e-4;

// In degrees, over the whole of an axis.
const MAX_DRIFT = 1e-3;

/** Reads a regular or reduced grid in degrees, given a way to find the latitudes of its rows. */
export function readArea(
  keys: AreaKeys & { readonly N?: number },
  reading: GridReading,
  latitudes: (count: number) => Float64Array,
): RectilinearGrid | ReducedGrid {
  const { Ni, Nj, pl, scanningMode } = keys;
  const { ellipsoid } = reading;
  const crs: Geographic = { kind: "latitude_longitude", ...(ellipsoid && { ellipsoid }) };
  if (Nj === null || (pl && isByColumn(scanningMode))) {
    throw new GribError("unsupported", "a grid with columns of differing lengths is not supported");
  }
  if (pl) {
    const extents = reducedRows({ ...keys, pl }, reading.perDegree, reading.points);
    checkPoints(countPoints(extents));
    const rows = Array.from(latitudes(Nj), (latitude, row) => ({ latitude, ...extents[row] }));
    return { kind: "reduced", crs, rows, ...(keys.N !== undefined && { gaussianNumber: keys.N }) };
  }
  if (Ni === null) throw new GribError("damaged", "the grid gives neither Ni nor a list of rows");
  checkShape(Ni, Nj, reading.points);
  const columns = {
    first: keys.longitudeOfFirstGridPoint,
    last: keys.longitudeOfLastGridPoint,
    count: Ni,
    direction: directions(scanningMode).x,
    increment: reading.incrementsGiven.i ? keys.iDirectionIncrement : null,
  };
  return { kind: "rectilinear", crs, x: longitudeAxis(columns, reading), y: latitudes(Nj) };
}

/** An axis's increment in stored units, or missing where readers would drift by following it. */
export function storedIncrement(axis: Float64Array, writing: GridWriting): number | null {
  // Readers want an increment even for a single point.
  const exact = (Math.abs(stepOf(axis)) || 1) * writing.perDegree;
  const stored = Math.round(exact);
  const drift = (Math.abs(stored - exact) * (axis.length - 1)) / writing.perDegree;
  return drift <= MAX_DRIFT && (writing.edition === 2 || stored < 0xffff) ? stored : null;
}

function rowKeys(y: Float64Array, xStep: number, writing: GridWriting) {
  return {
    Nj: y.length,
    latitudeOfFirstGridPoint: storedAngle(y[0], writing),
    latitudeOfLastGridPoint: storedAngle(y[y.length - 1], writing),
    scanningMode: scanningModeOf(xStep, stepOf(y)),
  };
}

function writeRegular({ x, y }: RectilinearGrid, writing: GridWriting): AreaKeys[] {
  if (!isEven(x, ROUNDED_DEGREES)) return [];
  const keys = {
    ...rowKeys(y, stepOf(x), writing),
    Ni: x.length,
    longitudeOfFirstGridPoint: storedLongitude(x[0], writing),
    longitudeOfLastGridPoint: storedLongitude(x[x.length - 1], writing),
    iDirectionIncrement: storedIncrement(x, writing),
  };
  return [keys];
}

function writeReduced(grid: ReducedGrid, writing: GridWriting): AreaKeys[] {
  const direction = grid.rows.some((row) => row.step < 0) ? -1 : 1;
  let [west, east, widest] = [Infinity, -Infinity, 0];
  for (const { firstLongitude, step, count } of grid.rows) {
    if (count === 0) continue;
    const last = firstLongitude + step * (count - 1);
    west = Math.min(west, firstLongitude, last);
    east = Math.max(east, firstLongitude, last);
    widest = Math.max(widest, Math.abs(last - firstLongitude));
  }
  const within = (limits: number[], pl: number[], listCounts: "parallels" | "rows"): AreaKeys => ({
    ...rowKeys(latitudesOf(grid), direction, writing),
    Ni: null,
    longitudeOfFirstGridPoint: storedLongitude(limits[direction > 0 ? 0 : 1], writing),
    longitudeOfLastGridPoint: storedLongitude(limits[direction > 0 ? 1 : 0], writing),
    iDirectionIncrement: null,
    pl,
    listCounts,
  });
  const counts = grid.rows.map((row) => row.count);
  const parallels = grid.rows.map((row) => (row.step ? Math.round(360 / Math.abs(row.step)) : 0));
  // The limits of a sub-area are rounded outwards, and no more finely than they must be: ecCodes
  // turns them into fractions, and can lose a point that is within a microdegree of one.
  const subAreas = [1e3, 1e4, 1e5, 1e6]
    .filter((parts) => parts <= writing.perDegree)
    .flatMap((parts) => {
      const from = Math.floor(west * parts + 1e-4) / parts;
      const up = (angle: number): number => Math.ceil(angle * parts - 1e-4) / parts;
      // ECMWF's older rule needs the stated number of points, which only edition 2 has.
      const limits = writing.edition === 2 ? [up(east), up(from + widest)] : [up(east)];
      return limits.map((to) => within([from, to], parallels, "parallels"));
    });
  const whole = parallels.every((points, row) => points === counts[row] || counts[row] === 0);
  const closed = whole ? [within([west, east], counts, "parallels")] : [];
  const betweenLimits = within([west, east], counts, "rows");
  if (grid.gaussianNumber === undefined) return [...closed, betweenLimits, ...subAreas];
  return [...closed, ...subAreas, betweenLimits];
}

/** The latitude of each row. */
export function latitudesOf(grid: RectilinearGrid | ReducedGrid): Float64Array {
  return grid.kind === "reduced" ? Float64Array.from(grid.rows, (row) => row.latitude) : grid.y;
}

/** The ways in which a grid in degrees might be stated, leaving aside the spacing of its rows. */
export function writeArea(grid: RectilinearGrid | ReducedGrid, writing: GridWriting): AreaKeys[] {
  return grid.kind === "reduced" ? writeReduced(grid, writing) : writeRegular(grid, writing);
}
