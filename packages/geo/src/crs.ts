/** The figure of the Earth, in metres. A sphere has equal axes. */
export interface Ellipsoid {
  readonly semiMajorAxis: number;
  readonly semiMinorAxis: number;
}

interface OnEarth {
  /** Absent where the source names no shape. */
  readonly ellipsoid?: Ellipsoid;
}

interface Projected extends OnEarth {
  /** In metres; 0 when absent. */
  readonly falseEasting?: number;
  readonly falseNorthing?: number;
}

/** Plain longitude and latitude. */
export interface Geographic extends OnEarth {
  readonly kind: "latitude_longitude";
}

/** Longitude and latitude about a moved pole, in CF's convention (the north pole). */
export interface RotatedPole extends OnEarth {
  readonly kind: "rotated_latitude_longitude";
  readonly gridNorthPoleLatitude: number;
  readonly gridNorthPoleLongitude: number;
  readonly northPoleGridLongitude?: number;
}

/** Lambert's conformal conic or Albers' equal-area conic projection. */
export interface Conic extends Projected {
  readonly kind: "lambert_conformal_conic" | "albers_conical_equal_area";
  readonly standardParallel: readonly number[];
  readonly longitudeOfCentralMeridian: number;
  readonly latitudeOfProjectionOrigin: number;
}

/**
 * A coordinate reference system as plain data. `kind` is CF's `grid_mapping_name`, and the other
 * keys are CF's attribute names in camel case. Angles are in degrees.
 */
export type Crs = Geographic | RotatedPole | Conic;
