import type { SampleValues } from "@grib/analysis/cartography";
import { isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Track, TrackLevels } from "@grib/io/places";
import { Coordinate, derivedCoordinates, timeCoordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { areConvertible, isValidUnit } from "@grib/units";

/** A cube, with any coordinate that had to be worked out, and the values at which to sample it. */
export interface Sampling {
  readonly cube: Cube;
  readonly at: Readonly<Record<string, SampleValues>>;
}

const PRESSURE_LEVELS = /^(air_pressure|pressure(_level)?|p|p?lev(el)?|isobaric\w*)$/i;

const isPressure = ({ units }: Coordinate): boolean =>
  isValidUnit(units) && areConvertible(units, "hPa");

const levelsOf = (cube: Cube): Coordinate[] =>
  cube.findCoordinates({ axis: "Z" }).filter(({ dimensions }) => dimensions.length > 0);

/** The coordinate that a track's column gives values for. The terms of hybrid levels are not such. */
function verticalFor(cube: Cube, { name }: TrackLevels): Coordinate | undefined {
  if (name === "level") return levelsOf(cube).find(({ dimensions }) => dimensions.length === 1);
  return [...levelsOf(cube), ...derivedCoordinates(cube)].find((each) =>
    name === "air_pressure"
      ? isPressure(each) && PRESSURE_LEVELS.test(each.standardName ?? each.varName ?? each.name)
      : (each.standardName ?? each.name) === name,
  );
}

/** The pressures or heights of a cube's levels, from other fields such as the surface pressure. */
async function workedOut(
  cube: Cube,
  { name }: TrackLevels,
  support: readonly Cube[],
  options: WarningOptions,
): Promise<Coordinate> {
  const { levelHeight, levelPressure } = await import("@grib/analysis/vertical");
  const above = name === "height" ? "ground" : "sea";
  const { standardName, units, data, dimensions } =
    name === "air_pressure"
      ? levelPressure(cube, support)
      : levelHeight(cube, support, { ...options, above });
  const positive = name === "air_pressure" ? "down" : "up";
  return new Coordinate({
    standardName,
    units,
    points: data,
    dimensions,
    attributes: { positive },
  });
}

/** Fits a track to one of some cubes. A column that does not apply to it is passed over, with a warning. */
export async function followTrack(
  cube: Cube,
  track: Track,
  all: readonly Cube[],
  { onWarning }: WarningOptions,
): Promise<Sampling> {
  const { latitude, longitude, time, levels } = track;
  const unused = (what: string, why: string): void =>
    onWarning?.({
      code: "column-unused",
      message: `the track's ${what} is not used for ${cube.name}: ${why}`,
    });
  const hasTimes = time && timeCoordinate(cube)?.dimensions.length;
  if (time && !hasTimes) unused("time", "it has no series of times");
  const at = { latitude, longitude, ...(hasTimes ? { time } : {}) };
  const column = levels.find((each) => verticalFor(cube, each)) ?? levels.at(0);
  if (!column) return { cube, at };
  let coordinate = verticalFor(cube, column);
  if (
    !coordinate &&
    (levelsOf(cube).length === 0 || column.name === "depth" || column.name === "level")
  ) {
    unused(column.name, "it has no such axis");
    return { cube, at };
  }
  try {
    coordinate ??= await workedOut(cube, column, all, { onWarning });
  } catch (error) {
    if (!isGribError(error, "not-found")) throw error;
    unused(column.name, error.message);
    return { cube, at };
  }
  const units = column.units ?? (isPressure(coordinate) ? "hPa" : undefined);
  const isKnown = verticalFor(cube, column) !== undefined;
  return {
    cube: isKnown ? cube : cube.withCoordinate(coordinate),
    at: { ...at, [coordinate.name]: { values: column.values, units } },
  };
}
