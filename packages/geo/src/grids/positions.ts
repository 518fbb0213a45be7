import { GribError } from "@grib/errors";
import type { Grid, HealpixGrid, RectilinearGrid, ReducedGrid } from "../grid";
import { projection } from "../projections/from-crs";
import { healpixCentre } from "./healpix";
import { gridSize } from "./shape";

/** True positions in degrees. Both are NaN for a point off the Earth, as in a satellite's image. */
export interface Positions {
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
}

function fillRectilinear({ x, y }: RectilinearGrid, start: number, output: Positions): void {
  const count = output.latitudes.length;
  for (let done = 0; done < count;) {
    const column = (start + done) % x.length;
    const run = Math.min(x.length - column, count - done);
    output.longitudes.set(x.subarray(column, column + run), done);
    output.latitudes.fill(y[Math.floor((start + done) / x.length)], done, done + run);
    done += run;
  }
}

function fillReduced({ rows }: ReducedGrid, start: number, output: Positions): void {
  let offset = -start;
  for (const { latitude, firstLongitude, step, count } of rows) {
    const end = Math.min(count, output.latitudes.length - offset);
    for (let i = Math.max(0, -offset); i < end; i++) {
      output.latitudes[offset + i] = latitude;
      output.longitudes[offset + i] = firstLongitude + i * step;
    }
    offset += count;
  }
}

function fillHealpix(grid: HealpixGrid, start: number, output: Positions): void {
  for (let i = 0; i < output.latitudes.length; i++) {
    const centre = healpixCentre(grid, start + i);
    output.longitudes[i] = centre[0];
    output.latitudes[i] = centre[1];
  }
}

/** Whether `gridPositions` can place a grid's values: all but spectral and unstructured grids. */
export function hasPositions(grid: Grid): boolean {
  return grid.kind !== "spectral" && grid.kind !== "unstructured";
}

/**
 * The true positions of a grid's points from `start` up to `stop`, in the order of its values.
 * Longitudes are the grid's own where it has them, and otherwise from -180 to 180.
 */
export function gridPositions(grid: Grid, start = 0, stop: number = gridSize(grid)): Positions {
  if (grid.kind === "spectral") {
    throw new GribError(
      "unsupported",
      "spherical harmonics are coefficients and have no positions",
    );
  }
  if (grid.kind === "unstructured") {
    const name = grid.uuid ? ` (UUID ${grid.uuid})` : "";
    const reason = `the positions of an unstructured grid are in its grid file${name}`;
    throw new GribError("not-found", reason);
  }
  const size = gridSize(grid);
  if (![start, stop].every(Number.isInteger) || start < 0 || stop < start || stop > size) {
    const reason = `points ${start} to ${stop} are not a range in a grid of ${size}`;
    throw new GribError("invalid-argument", reason);
  }
  if (grid.kind === "points") {
    const latitudes = grid.latitudes.slice(start, stop);
    return { latitudes, longitudes: grid.longitudes.slice(start, stop) };
  }
  const latitudes = new Float64Array(stop - start);
  const longitudes = new Float64Array(stop - start);
  const output = { latitudes, longitudes };
  if (grid.kind === "rectilinear") fillRectilinear(grid, start, output);
  else if (grid.kind === "reduced") fillReduced(grid, start, output);
  else fillHealpix(grid, start, output);
  if (grid.crs.kind === "latitude_longitude") return output;
  const { inverse } = projection(grid.crs);
  for (let i = 0; i < latitudes.length; i++) {
    const position = inverse(longitudes[i], latitudes[i]);
    longitudes[i] = position[0];
    latitudes[i] = position[1];
  }
  return output;
}
