import { isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { parsePosition, readStations, readTrack } from "@grib/io/places";
import type { Position, Stations, Track, TrackFileOptions } from "@grib/io/places";
import { InvalidArgumentError } from "commander";
import { readPlacesFile } from "./option-file";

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
    return { ...(await readTrack(await readPlacesFile(track), options)), dimension: "point" };
  const places =
    stations === undefined
      ? { latitude: at.map((each) => each.latitude), longitude: at.map((each) => each.longitude) }
      : await readStations(await readPlacesFile(stations), options);
  return { ...places, levels: [], dimension: "station" };
}
