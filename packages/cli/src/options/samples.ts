import type { SampleValues } from "@grib/analysis/cartography";
import { isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { parsePosition, readStations, readTrack } from "@grib/io/places";
import type { Position, Stations, Track, TrackFileOptions, TrackLevels } from "@grib/io/places";
import { derivedCoordinates, timeCoordinate } from "@grib/model";
import type { Coordinate, Cube } from "@grib/model";
import { areConvertible, isValidUnit } from "@grib/units";
import { InvalidArgumentError } from "commander";
import { readOptionFile } from "./option-file";

/** The flags that say where to sample. */
export interface SampleFlags extends Pick<TrackFileOptions, "dateOrder" | "decimal" | "encoding"> {
  readonly at?: Position[];
  readonly stations?: string;
  readonly track?: string;
}

/** Places to sample, from the command line or a file. */
export type Samples = Partial<Stations> & Track & { readonly dimension: string };

/** Reads one `--at`, adding to the earlier ones. */
export function position(text: string, earlier: readonly Position[] = []): Position[] {
  try {
    return [...earlier, parsePosition(text)];
  } catch (error) {
    throw isGribError(error) ? new InvalidArgumentError(error.message) : error;
  }
}

/** The places that the flags name. */
export async function samplesOf(
  flags: SampleFlags,
  { onWarning }: WarningOptions,
): Promise<Samples> {
  const { at = [], stations, track, dateOrder, decimal, encoding } = flags;
  const options = { file: track ?? stations, dateOrder, decimal, encoding, onWarning };
  if (track !== undefined)
    return { ...(await readTrack(await readOptionFile(track), options)), dimension: "point" };
  const places =
    stations === undefined
      ? { latitude: at.map((each) => each.latitude), longitude: at.map((each) => each.longitude) }
      : await readStations(await readOptionFile(stations), options);
  return { ...places, levels: [], dimension: "station" };
}

const isPressure = ({ units }: Coordinate): boolean =>
  isValidUnit(units) && areConvertible(units, "hPa");

/** The coordinate of a cube that a track's column gives values for. */
function verticalFor(cube: Cube, { name }: TrackLevels): Coordinate | undefined {
  const stored = cube
    .findCoordinates({ axis: "Z" })
    .filter(({ dimensions }) => dimensions.length > 0);
  if (name === "level") return stored.find(({ dimensions }) => dimensions.length === 1);
  // The terms of a formula can be pressures or heights too, but are not where the values are.
  const terms = cube.formulas.flatMap((formula) => Object.values(formula.terms));
  return [...stored.filter((each) => !terms.includes(each.name)), ...derivedCoordinates(cube)].find(
    (each) =>
      name === "air_pressure" ? isPressure(each) : (each.standardName ?? each.name) === name,
  );
}

/** The values at which to sample one cube. A column that does not apply to it is passed over, with a word. */
export function valuesFor(
  cube: Cube,
  samples: Samples,
  { onWarning }: WarningOptions,
): Record<string, SampleValues> {
  const { latitude, longitude, time, levels } = samples;
  const values: Record<string, SampleValues> = { latitude, longitude };
  const unused = (what: string, why: string): void =>
    onWarning?.({
      code: "column-unused",
      message: `the track's ${what} is not used for ${cube.name}, which ${why}`,
    });
  if (time && timeCoordinate(cube)?.dimensions.length) values.time = time;
  else if (time) unused("time", "has no series of times");
  for (const column of levels) {
    const coordinate = verticalFor(cube, column);
    if (!coordinate) continue;
    const units = column.units ?? (isPressure(coordinate) ? "hPa" : undefined);
    return { ...values, [coordinate.name]: { values: column.values, units } };
  }
  if (levels.length > 0) unused(levels.map(({ name }) => name).join(" or "), "has no such axis");
  return values;
}
