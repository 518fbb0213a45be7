import type { ScalarCoordinate } from "@grib/model";
import type { ImpliedLevel, Surface } from "@grib/tables";
import { named, standard } from "./partial-metadata";
import { numberKey, readScaled, shiftDecimal, writeScaled } from "./header-keys";
import type { HeaderKeys } from "./header-keys";

/** A fixed surface: a type of code table 4.5, and a value in that table's units or NaN. */
export interface FixedSurface {
  readonly type: number;
  readonly value: number;
}

/** A level, or the layer between two surfaces. */
export interface Level {
  readonly first: FixedSurface;
  readonly second: FixedSurface;
  /** The vertical coordinate parameters of a hybrid level. */
  readonly coefficients?: readonly number[];
  /** For type 150, the octets in their place, in hexadecimal: they name a grid and are not numbers. */
  readonly verticalGrid?: string;
}

/** The type of a surface that is not there. */
export const NO_SURFACE = 255;
/** Added to an edition 1 level type that edition 2 lacks. */
export const EDITION_1_ONLY = 1000;

/** A surface that needs no value, or has none. */
export function surface(type: number, value = NaN): FixedSurface {
  return { type, value };
}

/** A level or a layer. */
export function levelOf(first: FixedSurface, second = surface(NO_SURFACE)): Level {
  return { first, second };
}

/** How surfaces of one type become a coordinate. */
export interface SurfaceKind {
  readonly type: number;
  readonly coordinate: ScalarCoordinate;
  /** The coordinate's values are the table's × 10 to this power. */
  readonly power?: number;
}

const UP = { positive: "up" };
const DOWN = { positive: "down" };
const MODEL_LEVEL = "model_level_number";

/** The surfaces that have values. Of those with one name, a foreign cube is taken to have the first. */
export const SURFACE_KINDS: readonly SurfaceKind[] = [
  { type: 100, coordinate: standard("air_pressure", "hPa", DOWN), power: -2 },
  { type: 103, coordinate: standard("height", "m", UP) },
  { type: 102, coordinate: standard("altitude", "m", UP) },
  { type: 106, coordinate: standard("depth", "m", DOWN) },
  { type: 160, coordinate: standard("depth", "m", DOWN) },
  { type: 161, coordinate: standard("depth", "m", DOWN) },
  { type: 107, coordinate: standard("air_potential_temperature", "K", UP) },
  { type: 105, coordinate: standard(MODEL_LEVEL, "1") },
  { type: 113, coordinate: standard(MODEL_LEVEL, "1") },
  { type: 118, coordinate: standard(MODEL_LEVEL, "1", UP) },
  { type: 119, coordinate: standard(MODEL_LEVEL, "1") },
  { type: 150, coordinate: standard(MODEL_LEVEL, "1") },
  { type: 168, coordinate: standard(MODEL_LEVEL, "1", DOWN) },
  { type: 13, coordinate: named("integrated_cloud_cover_threshold", "%") },
  { type: 18, coordinate: named("mixed_layer_parcel_depth", "Pa") },
  { type: 19, coordinate: named("cloud_cover_threshold", "%") },
  { type: 20, coordinate: named("isotherm", "K") },
  { type: 21, coordinate: named("lowest_mass_density_threshold", "kg m-3") },
  { type: 22, coordinate: named("highest_mass_density_threshold", "kg m-3") },
  { type: 23, coordinate: named("lowest_concentration_threshold", "Bq m-3") },
  { type: 24, coordinate: named("highest_concentration_threshold", "Bq m-3") },
  { type: 25, coordinate: named("reflectivity_threshold", "dBZ") },
  { type: 30, coordinate: named("radius_from_sun", "m") },
  { type: 104, coordinate: named("sigma", "1", DOWN) },
  { type: 108, coordinate: named("pressure_difference_from_ground", "hPa", UP), power: -2 },
  { type: 109, coordinate: standard("ertel_potential_vorticity", "K m2 kg-1 s-1") },
  { type: 111, coordinate: named("eta", "1", DOWN) },
  { type: 114, coordinate: named("snow_level", "1", DOWN) },
  { type: 115, coordinate: named("sigma_height", "1", UP) },
  { type: 117, coordinate: named("mixed_layer_depth", "m") },
  { type: 151, coordinate: named("soil_level", "1", DOWN) },
  { type: 152, coordinate: named("sea_ice_level", "1", DOWN) },
  { type: 169, coordinate: named("density_difference", "kg m-3") },
  { type: 170, coordinate: named("potential_temperature_difference", "K") },
  { type: 171, coordinate: named("eddy_diffusivity_difference", "m2 s-1") },
];

/** How a surface becomes a coordinate, or undefined where it has no value. */
export function kindOf({ type, value }: FixedSurface): SurfaceKind | undefined {
  if (type === NO_SURFACE || Number.isNaN(value)) return undefined;
  const known = SURFACE_KINDS.find((kind) => kind.type === type);
  // Many producers write 0 for the value of a surface that has none.
  if (known || value === 0) return known;
  return { type, coordinate: named("level", "unknown") };
}

function impliedSurface({ type, scaleFactor = 0, scaledValue = NaN }: Surface): FixedSurface {
  return surface(type, shiftDecimal(scaledValue, -scaleFactor));
}

/** The level that a parameter implies. */
export function impliedLevel({ first, second }: ImpliedLevel): Level {
  return levelOf(impliedSurface(first), second && impliedSurface(second));
}

/** The level in the keys of a product template. */
export function readLevelKeys(keys: HeaderKeys): Level {
  const read = (name: string) =>
    surface(numberKey(keys, `typeOf${name}`) ?? NO_SURFACE, readScaled(keys, name));
  return levelOf(read("FirstFixedSurface"), read("SecondFixedSurface"));
}

const POTENTIAL_VORTICITY = 109;

function valueKeys(name: string, { type, value }: FixedSurface): HeaderKeys {
  // Centres give potential vorticity in units of 1e-9, and readers list the scaled value.
  const nano = shiftDecimal(value, 9);
  const isUsual = type === POTENTIAL_VORTICITY && nano === (nano | 0);
  if (!isUsual) return writeScaled(name, value);
  return { [`scaleFactorOf${name}`]: 9, [`scaledValueOf${name}`]: nano };
}

/** The keys of a product template for a level. */
export function writeLevelKeys({ first, second }: Level): HeaderKeys {
  return {
    typeOfFirstFixedSurface: first.type,
    ...valueKeys("FirstFixedSurface", first),
    typeOfSecondFixedSurface: second.type,
    ...valueKeys("SecondFixedSurface", second),
  };
}
