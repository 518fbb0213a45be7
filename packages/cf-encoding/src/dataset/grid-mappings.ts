import type { Crs, Ellipsoid } from "@grib/geo";
import { isLatitude, isLongitude } from "@grib/model";
import type { Coordinate } from "@grib/model";
import { GribError } from "@grib/errors";
import { areConvertible, conversion, isValidUnit } from "@grib/units";
import { numbersOf, textOf } from "./attributes";
import type { RawAttribute, RawAttributes } from "./dataset";

const LONGITUDE = "longitude_of_projection_origin";
const LATITUDE = "latitude_of_projection_origin";
const MERIDIAN = "longitude_of_central_meridian";
const PARALLEL = "standard_parallel";
const SCALE = "scale_factor_at_projection_origin";
const HEIGHT = "perspective_point_height";
const FROM_POLE = "straight_vertical_longitude_from_pole";
const OFFSETS = ["false_easting", "false_northing"];

/** The parameters of each mapping in CF appendix F: those it needs, and those it may have. */
const PARAMETERS: Readonly<Record<Crs["kind"], readonly [string[], string[]?]>> = {
  latitude_longitude: [[]],
  rotated_latitude_longitude: [
    ["grid_north_pole_latitude", "grid_north_pole_longitude"],
    ["north_pole_grid_longitude"],
  ],
  albers_conical_equal_area: [[PARALLEL, MERIDIAN, LATITUDE]],
  azimuthal_equidistant: [[LONGITUDE, LATITUDE]],
  geostationary: [[LONGITUDE, LATITUDE, HEIGHT]],
  lambert_azimuthal_equal_area: [[LONGITUDE, LATITUDE]],
  lambert_conformal_conic: [[PARALLEL, MERIDIAN, LATITUDE]],
  lambert_cylindrical_equal_area: [[MERIDIAN], [PARALLEL, SCALE]],
  mercator: [[LONGITUDE], [PARALLEL, SCALE]],
  oblique_mercator: [["azimuth_of_central_line", LONGITUDE, LATITUDE], [SCALE]],
  orthographic: [[LONGITUDE, LATITUDE]],
  polar_stereographic: [
    [FROM_POLE, LATITUDE],
    [PARALLEL, SCALE],
  ],
  sinusoidal: [[LONGITUDE]],
  stereographic: [[LONGITUDE, LATITUDE], [SCALE]],
  transverse_mercator: [["scale_factor_at_central_meridian", MERIDIAN, LATITUDE]],
  vertical_perspective: [[LONGITUDE, LATITUDE, HEIGHT]],
};

/** Other spellings, from other versions of CF and from common writers. */
const ALIASES: Readonly<Record<string, string | undefined>> = {
  [FROM_POLE]: LONGITUDE,
  [LONGITUDE]: MERIDIAN,
  [MERIDIAN]: LONGITUDE,
  scale_factor_at_central_meridian: SCALE,
};

function isKind(name: string): name is Crs["kind"] {
  return Object.hasOwn(PARAMETERS, name);
}

function throwUnsupportedMapping(reason: string): never {
  throw new GribError("unsupported", reason);
}

function camelCase(name: string): string {
  return name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
}

function ellipsoidOf(attributes: RawAttributes): Ellipsoid | undefined {
  const number = (name: string) => numbersOf(attributes, name).at(0);
  const semiMajorAxis = number("semi_major_axis") ?? number("earth_radius");
  if (!semiMajorAxis) return undefined;
  const inverse = number("inverse_flattening");
  const flattened = inverse ? semiMajorAxis * (1 - 1 / inverse) : semiMajorAxis;
  return { semiMajorAxis, semiMinorAxis: number("semi_minor_axis") ?? flattened };
}

/** Metres in one of the units that CF gives the false easting and northing: the coordinates'. */
function metresPerUnit([coordinate]: readonly Coordinate[], kind: Crs["kind"], height = 1): number {
  const units = coordinate?.units ?? "m";
  if (!isValidUnit(units)) return 1;
  if (areConvertible(units, "m")) return conversion(units, "m").scale;
  return kind === "geostationary" && /^rad/.test(units) ? height : 1;
}

/** The reference system that a grid mapping variable gives some coordinates. */
export function crsOf(attributes: RawAttributes, coordinates: readonly Coordinate[]): Crs {
  const kind =
    textOf(attributes, "grid_mapping_name") ??
    throwUnsupportedMapping("it has no grid_mapping_name");
  if (!isKind(kind)) throwUnsupportedMapping(`${kind} is not one of CF's mappings`);
  if (numbersOf(attributes, "longitude_of_prime_meridian").some(Boolean)) {
    throwUnsupportedMapping("its prime meridian is not Greenwich");
  }
  const [needed, optional = []] = PARAMETERS[kind];
  const crs: Record<string, unknown> = { kind };
  const offsets = kind.endsWith("latitude_longitude") ? [] : OFFSETS;
  const metres = metresPerUnit(coordinates, kind, numbersOf(attributes, HEIGHT)[0]);
  for (const name of [...needed, ...optional, ...offsets]) {
    const numbers = numbersOf(attributes, name in attributes ? name : (ALIASES[name] ?? name));
    if (kind === "geostationary" && name === LATITUDE) numbers.push(0);
    if (numbers.length === 0 && needed.includes(name)) throwUnsupportedMapping(`it lacks ${name}`);
    if (numbers.length === 0) continue;
    const isList = name === PARALLEL && needed.includes(name);
    crs[camelCase(name)] = isList ? numbers : numbers[0] * (offsets.includes(name) ? metres : 1);
  }
  if (kind === "geostationary") {
    const fixed = textOf(attributes, "fixed_angle_axis")?.toLowerCase();
    const sweep = textOf(attributes, "sweep_angle_axis") ?? (fixed && (fixed === "x" ? "y" : "x"));
    crs.sweepAngleAxis =
      sweep?.toLowerCase() ?? throwUnsupportedMapping("it lacks sweep_angle_axis");
  }
  const ellipsoid = ellipsoidOf(attributes);
  return { ...crs, ...(ellipsoid && { ellipsoid }) } as Crs;
}

/** The attributes of the grid mapping variable for some coordinates. */
export function mappingAttributes(crs: Crs, coordinates: readonly Coordinate[]): RawAttributes {
  const { kind, ellipsoid, ...parameters } = crs;
  const height = "perspectivePointHeight" in crs ? crs.perspectivePointHeight : 1;
  const attributes: Record<string, RawAttribute> = { grid_mapping_name: kind };
  for (const [key, value] of Object.entries<string | number | readonly number[] | undefined>(
    parameters,
  )) {
    const name = key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
    const unit = OFFSETS.includes(name) ? metresPerUnit(coordinates, kind, height) : 1;
    if (value === undefined) continue;
    attributes[name] =
      typeof value === "string" ? value : Float64Array.from([value].flat(), (n) => n / unit);
  }
  if (!ellipsoid) return attributes;
  const [major, minor] = [ellipsoid.semiMajorAxis, ellipsoid.semiMinorAxis].map((n) =>
    Float64Array.of(n),
  );
  const isSphere = major[0] === minor[0];
  return {
    ...attributes,
    ...(isSphere ? { earth_radius: major } : { semi_major_axis: major, semi_minor_axis: minor }),
  };
}

/** Whether a mapping that names no coordinates is about this one (CF 5.6). */
export function isMapped(coordinate: Coordinate, kind: string | undefined): boolean {
  const isTrue = isLatitude(coordinate) || isLongitude(coordinate);
  if (kind === "latitude_longitude") return isTrue;
  return !isTrue && (coordinate.axis === "X" || coordinate.axis === "Y");
}
