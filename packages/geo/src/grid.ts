import type { Crs, Geographic, RotatedPole } from "./crs";

/** Rows and columns in some reference system. Values run `[y][x]`; either axis may descend. */
export interface RectilinearGrid {
  readonly kind: "rectilinear";
  readonly crs: Crs;
  /** Degrees or metres, as the system has it. Strictly monotonic, so longitudes are unwrapped. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Two edges for each point, where the source states them. */
  readonly xBounds?: Float64Array;
  readonly yBounds?: Float64Array;
}

/** One row of a reduced grid: `count` points from `firstLongitude`, `step` degrees apart. */
export interface ReducedRow {
  readonly latitude: number;
  readonly firstLongitude: number;
  readonly step: number;
  readonly count: number;
}

/** Rows with differing numbers of points, one after another along a single axis. */
export interface ReducedGrid {
  readonly kind: "reduced";
  readonly crs: Geographic | RotatedPole;
  readonly rows: readonly ReducedRow[];
  /** Rows between a pole and the equator, when the latitudes are Gaussian. */
  readonly gaussianNumber?: number;
}

/** The 12 × nside² equal-area pixels of HEALPix. */
export interface HealpixGrid {
  readonly kind: "healpix";
  readonly crs: Geographic;
  readonly nside: number;
  readonly ordering: "ring" | "nested";
  /** Of the centre line of the first base pixel, in degrees: 45 in the standard orientation. */
  readonly firstLongitude: number;
}

/** Cells known by index alone, whose positions are in a separate grid file (ICON). */
export interface UnstructuredGrid {
  readonly kind: "unstructured";
  readonly crs: Geographic;
  readonly count: number;
  readonly gridNumber?: number;
  readonly numberInReference?: number;
  readonly uuid?: string;
}

/** Spherical harmonic coefficients, real and imaginary parts in turn. These are not points. */
export interface SpectralGrid {
  readonly kind: "spectral";
  /** The pentagonal resolution parameters. All three are equal in a triangular truncation. */
  readonly j: number;
  readonly k: number;
  readonly m: number;
}

/** Points with positions of their own: a curvilinear grid, a mesh's faces, or stations. */
export interface PointGrid {
  readonly kind: "points";
  readonly crs: Geographic;
  /** `[rows, columns]` for a curvilinear grid, otherwise `[count]`. */
  readonly shape: readonly number[];
  readonly latitudes: Float64Array;
  readonly longitudes: Float64Array;
  /** Each cell's corners in turn, padded with NaN to `perCell`. */
  readonly corners?: {
    readonly perCell: number;
    readonly latitudes: Float64Array;
    readonly longitudes: Float64Array;
  };
  /** Where the points are some cells of a larger grid: that grid, and their numbers in it. */
  readonly parent?: { readonly grid: ReducedGrid | HealpixGrid; readonly cells: Float64Array };
}

/** A grid whose cells lie along one axis, and are known by their index in it. JSON-safe. */
export type IndexedGrid = ReducedGrid | HealpixGrid | UnstructuredGrid | SpectralGrid;

/** Any horizontal grid, as plain data. */
export type Grid = RectilinearGrid | IndexedGrid | PointGrid;
