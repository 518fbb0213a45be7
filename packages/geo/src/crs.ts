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

interface Centred extends Projected {
  readonly longitudeOfProjectionOrigin: number;
  readonly latitudeOfProjectionOrigin: number;
}

/** An azimuthal projection that its centre alone defines. */
export interface Azimuthal extends Centred {
  readonly kind: "azimuthal_equidistant" | "lambert_azimuthal_equal_area" | "orthographic";
}

/** The stereographic projection about any centre. */
export interface Stereographic extends Centred {
  readonly kind: "stereographic";
  /** 1 when absent. */
  readonly scaleFactorAtProjectionOrigin?: number;
}

interface Scaled extends Projected {
  /** The latitude of true scale. It takes precedence over the scale factor. */
  readonly standardParallel?: number;
  /** 1 when both this and the standard parallel are absent. */
  readonly scaleFactorAtProjectionOrigin?: number;
}

/** The stereographic projection about a pole. */
export interface PolarStereographic extends Scaled {
  readonly kind: "polar_stereographic";
  readonly straightVerticalLongitudeFromPole: number;
  /** 90 or -90. */
  readonly latitudeOfProjectionOrigin: number;
}

/** Mercator's projection. */
export interface Mercator extends Scaled {
  readonly kind: "mercator";
  readonly longitudeOfProjectionOrigin: number;
}

/** Lambert's cylindrical equal-area projection. */
export interface CylindricalEqualArea extends Scaled {
  readonly kind: "lambert_cylindrical_equal_area";
  readonly longitudeOfCentralMeridian: number;
}

/** The transverse Mercator projection. */
export interface TransverseMercator extends Projected {
  readonly kind: "transverse_mercator";
  readonly scaleFactorAtCentralMeridian: number;
  readonly longitudeOfCentralMeridian: number;
  readonly latitudeOfProjectionOrigin: number;
}

/** Hotine's oblique Mercator projection, with its origin at the centre and north up there. */
export interface ObliqueMercator extends Centred {
  readonly kind: "oblique_mercator";
  readonly azimuthOfCentralLine: number;
  /** 1 when absent. */
  readonly scaleFactorAtProjectionOrigin?: number;
}

/** The sinusoidal projection. */
export interface Sinusoidal extends Projected {
  readonly kind: "sinusoidal";
  readonly longitudeOfProjectionOrigin: number;
}

/** The view of a camera above the Earth. */
export interface VerticalPerspective extends Centred {
  readonly kind: "vertical_perspective";
  /** Above the surface, in metres. */
  readonly perspectivePointHeight: number;
}

/**
 * The view of a scanning instrument above the equator. Coordinates are metres, as in PROJ: the
 * scanning angles in radians (which CF files hold) times `perspectivePointHeight`.
 */
export interface Geostationary extends Centred {
  readonly kind: "geostationary";
  /** Above the surface, in metres. */
  readonly perspectivePointHeight: number;
  /** `y` for Meteosat and Himawari, `x` for GOES-R. */
  readonly sweepAngleAxis: "x" | "y";
}

/**
 * A coordinate reference system as plain data. `kind` is CF's `grid_mapping_name`, and the other
 * keys are CF's attribute names in camel case. Angles are in degrees.
 */
export type Crs =
  | Geographic
  | RotatedPole
  | Azimuthal
  | Conic
  | CylindricalEqualArea
  | Geostationary
  | Mercator
  | ObliqueMercator
  | PolarStereographic
  | Sinusoidal
  | Stereographic
  | TransverseMercator
  | VerticalPerspective;
