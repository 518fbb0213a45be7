import { GribError } from "@grib/errors";
import { projection, wrapLongitude } from "@grib/geo/internal/positions";
import type { Crs, RectilinearGrid } from "@grib/geo";
import { isEven, spread, stepOf } from "./axes";
import { storedAngle, storedLongitude } from "./geometry";
import type { GridReading, GridWriting } from "./geometry";
import { checkShape } from "./limit";
import { directions, scanningModeOf } from "./scanning";

/** The most that rounding to whole metres, twice over, moves a point. */
export const ROUNDED_METRES = 1;

/** The keys that lay a grid on a map, from the position of its first point. */
export interface PlaneKeys {
  readonly Nx: number;
  readonly Ny: number;
  readonly latitudeOfFirstGridPoint: number;
  readonly longitudeOfFirstGridPoint: number;
  readonly Dx: number;
  readonly Dy: number;
  readonly scanningMode: number;
}

/** The grid on a map. */
export function readPlane(crs: Crs, keys: PlaneKeys, reading: GridReading): RectilinearGrid {
  const { Nx, Ny, Dx, Dy } = keys;
  checkShape(Nx, Ny, reading.points);
  if ((Nx > 1 && !(Dx > 0)) || (Ny > 1 && !(Dy > 0))) {
    throw new GribError("damaged", "the projected grid has a spacing of zero");
  }
  const latitude = keys.latitudeOfFirstGridPoint / reading.perDegree;
  const longitude = keys.longitudeOfFirstGridPoint / reading.perDegree;
  const [x, y] = projection(crs).forward(longitude, latitude);
  if (Number.isNaN(x)) {
    const reason = `the grid's first point, at latitude ${latitude}° and longitude ${longitude}°, is not on its map`;
    throw new GribError("damaged", reason);
  }
  const direction = directions(keys.scanningMode);
  return {
    kind: "rectilinear",
    crs,
    x: spread(x, (direction.x * Dx * (Nx - 1)) / reading.perMetre, Nx),
    y: spread(y, (direction.y * Dy * (Ny - 1)) / reading.perMetre, Ny),
  };
}

/** A longitude from -180 to 180, given in stored units. */
export function meridian(stored: number, { perDegree }: GridReading): number {
  const degrees = stored / perDegree;
  return (stored + Math.round((wrapLongitude(degrees) - degrees) * perDegree)) / perDegree;
}

/**
 * The keys of an evenly spaced grid on the map that the template can state. That map may differ
 * from the grid's own in origin and scale: in false easting, say, or the radius of the Earth.
 */
export function writePlane(grid: RectilinearGrid, stated: Crs, writing: GridWriting): PlaneKeys[] {
  const { x, y } = grid;
  if (!isEven(x, ROUNDED_METRES) || !isEven(y, ROUNDED_METRES)) return [];
  const { inverse } = projection(grid.crs);
  const { forward } = projection(stated);
  const [longitude, latitude] = inverse(x[0], y[0]);
  // Measured up a column, since a row may cross the edge of the map.
  const height = stepOf(y) * (y.length - 1) || 1000;
  const [start, end] = [forward(longitude, latitude), forward(...inverse(x[0], y[0] + height))];
  const scale = Math.abs((end[1] - start[1]) / height);
  if (!Number.isFinite(scale)) return [];
  const length = (step: number): number => Math.round(Math.abs(step) * scale * writing.perMetre);
  const keys = {
    Nx: x.length,
    Ny: y.length,
    latitudeOfFirstGridPoint: storedAngle(latitude, writing),
    longitudeOfFirstGridPoint: storedLongitude(longitude, writing),
    Dx: length(stepOf(x) || stepOf(y) || 1000),
    Dy: length(stepOf(y) || stepOf(x) || 1000),
    scanningMode: scanningModeOf(stepOf(x), stepOf(y) || 1),
  };
  return [keys];
}
