import { elementwise, linear } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { GribError, isGribError, unsuitable } from "@grib/errors";
import { convertUnits } from "@grib/model";
import type { Cube } from "@grib/model";
import { areConvertible, isValidUnit } from "@grib/units";
import { alignCubes } from "../arithmetic/align";
import { requireGridPoints } from "../arithmetic/calculate";
import { kindOf } from "../arithmetic/same-cells";
import { shortName } from "../shared/short-name";

/** Other cubes, such as all those of a file, among which the fields that place levels are found. */
export type Support = Cube | readonly Cube[];

/** Standard gravity, in m s-2. */
export const GRAVITY = 9.80665;

/** A field that levels depend on. */
export interface Need {
  readonly what: string;
  /** Whether it has one value for each column. */
  readonly isSurface: boolean;
  /** Whether it never changes, so that its own date does not count. */
  readonly isFixed?: boolean;
  /** The cube in SI units, if it is this field. */
  take(cube: Cube): Cube | undefined;
}

/** Whether a cube holds a quantity: by its standard name or, if it has none, a usual short name. */
const holds = ({ standardName, varName = "" }: Cube, name: string, short: RegExp): boolean =>
  standardName ? standardName === name : short.test(varName);

const levelsOf = (cube: Cube) => cube.findCoordinates({ axis: "Z" });

/** Surface pressure, in Pa. */
export const SURFACE_PRESSURE: Need = {
  what: "the surface pressure (sp or lnsp)",
  isSurface: true,
  take(cube) {
    const isNamed = cube.varName === "sp" || holds(cube, "surface_air_pressure", /^(ps|aps)$/i);
    if (isNamed) return convertUnits(cube, "Pa");
    // CDO calls the logarithm `lsp`, which is ECMWF's name for large-scale precipitation.
    const isRain = ["m", "kg m-2"].some(
      (units) => isValidUnit(cube.units) && areConvertible(cube.units, units),
    );
    if (cube.varName !== "lnsp" && (cube.varName !== "lsp" || isRain)) return undefined;
    return cube.with({ data: elementwise("exp", linear(cube.data, 1, 0, "float64")), units: "Pa" });
  },
};

/** The height of the ground, in m. */
export const OROGRAPHY: Need = {
  what: "the orography (orog, or z at the surface)",
  isSurface: true,
  isFixed: true,
  take(cube) {
    if (holds(cube, "surface_altitude", /^orog$/)) return convertUnits(cube, "m");
    // ECMWF files surface geopotential under model level 1.
    const isAtGround = levelsOf(cube).every(
      (level) =>
        level.size === 1 &&
        (level.name === "model_level_number"
          ? level.values[0] === 1
          : level.name === "level_pressure"),
    );
    const isGeopotential =
      cube.standardName === "surface_geopotential" ||
      (holds(cube, "geopotential", /^z$/) && isAtGround);
    if (!isGeopotential || !areConvertible(cube.units, "m2 s-2")) return undefined;
    return cube.with({
      data: linear(convertUnits(cube, "m2 s-2").data, 1 / GRAVITY, 0, "float64"),
      units: "m",
    });
  },
};

/** Temperature on the same levels, in K. */
export const TEMPERATURE: Need = {
  what: "the temperature (t) on the same levels",
  isSurface: false,
  take: (cube) => (holds(cube, "air_temperature", /^ta?$/) ? convertUnits(cube, "K") : undefined),
};

/** Specific humidity on the same levels. */
export const HUMIDITY: Need = {
  what: "the specific humidity (q) on the same levels",
  isSurface: false,
  take: (cube) =>
    holds(cube, "specific_humidity", /^(q|hus)$/) ? convertUnits(cube, "1") : undefined,
};

function onAxesOf(cube: Cube, field: Cube, need: Need): LazyArray {
  const isBeside = (each: Cube["coordinates"][number]): boolean =>
    each.size === 1 &&
    ((need.isSurface && (each.axis === "Z" || each.name === "sigma")) ||
      (need.isFixed === true && /time|period|realization/.test(kindOf(each))));
  const bare = field.with({
    coordinates: field.coordinates.filter((each) => !isBeside(each)),
    formulas: [],
  });
  const { domain, arrays } = alignCubes([cube, bare], { strict: true });
  const hasLevels = need.isSurface || levelsOf(field).length > 0;
  if (hasLevels && domain.dimensions.join() === cube.dimensions.join()) return arrays[1];
  throw new GribError(
    "mismatch",
    `${field.toString()} does not fit the axes of ${cube.toString()}`,
  );
}

/** A field's values on a cube's axes; undefined if it is not there. Throws if none of it fits. */
export function findField(cube: Cube, support: Support, need: Need): LazyArray | undefined {
  let failure: GribError | undefined;
  for (const candidate of [cube, support].flat()) {
    const field = need.take(candidate);
    if (!field) continue;
    try {
      requireGridPoints(field);
      return onAxesOf(cube, field, need);
    } catch (error) {
      if (!isGribError(error, "mismatch")) throw error;
      failure ??= error;
    }
  }
  if (failure) throw failure;
  return undefined;
}

/** Like `findField`, but its absence is an error. */
export function requireField(cube: Cube, support: Support, need: Need): LazyArray {
  const found = findField(cube, support, need);
  if (found) return found;
  throw unsuitable(`the levels of ${shortName(cube)} need ${need.what}; give that too`);
}
