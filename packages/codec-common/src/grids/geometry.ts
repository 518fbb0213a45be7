import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { wrapLongitude } from "@grib/geo/internal/positions";
import type { Ellipsoid, Grid } from "@grib/geo";

/** How a section counts angles and lengths, and what Earth they are on. */
export interface GridFrame {
  /** Stored units in a degree. */
  readonly perDegree: number;
  /** Stored units in a metre. */
  readonly perMetre: number;
  readonly ellipsoid?: Ellipsoid;
}

/** What a section says beside the keys of its template. */
export interface GridReading extends GridFrame, WarningOptions {
  /** The number of values, where it is known. */
  readonly points?: number;
  /** Whether the flags vouch for the increments of a grid in degrees. */
  readonly incrementsGiven: { readonly i: boolean; readonly j: boolean };
}

/** What an edition can state. */
export interface GridWriting extends GridFrame {
  readonly edition: 1 | 2;
  readonly ellipsoid: Ellipsoid;
}

/** The meaning of a family of templates, the same in both editions. Keys are as they are stored. */
export interface Geometry<Keys> {
  read(keys: Keys, reading: GridReading): Grid;
  /** The ways in which these keys might state a grid, best first. None for another kind of grid. */
  write(grid: Grid, writing: GridWriting): Keys[];
}

/** The Earth of a projection, which has no positions without one. */
export function earthOf({ ellipsoid }: GridFrame): Ellipsoid {
  if (ellipsoid) return ellipsoid;
  throw new GribError("damaged", "the grid is projected, but gives no usable shape of the Earth");
}

/** An angle in stored units. */
export function storedAngle(degrees: number, { perDegree }: GridFrame): number {
  return Math.round(degrees * perDegree) + 0;
}

/** A longitude in stored units. Edition 2 has them from 0 to 360; edition 1 keeps the sign. */
export function storedLongitude(degrees: number, writing: GridWriting): number {
  const circle = 360 * writing.perDegree;
  const stored = storedAngle(degrees, writing);
  if (writing.edition === 1 && Math.abs(stored) <= circle) return stored;
  return stored === circle ? stored : storedAngle(wrapLongitude(degrees, 0), writing) % circle;
}

/** The keys that latitude/longitude and Gaussian grids share. */
export interface AreaKeys {
  /** Missing on a reduced grid. */
  readonly Ni: number | null;
  readonly Nj: number | null;
  readonly latitudeOfFirstGridPoint: number;
  readonly longitudeOfFirstGridPoint: number;
  readonly latitudeOfLastGridPoint: number;
  readonly longitudeOfLastGridPoint: number;
  readonly iDirectionIncrement: number | null;
  readonly scanningMode: number;
  /** The list of a reduced grid: a number of points for each row. */
  readonly pl?: readonly number[];
  /** Whether the list counts the points of whole parallels or of the rows (code table 3.11). */
  readonly listCounts?: "parallels" | "rows";
}
