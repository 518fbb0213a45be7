import { isGribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import type { Region } from "@grib/geo";
import type { RegionFileOptions } from "@grib/io/places";
import type { Cube } from "@grib/model";
import type { Option } from "commander";
import { readPlacesFile } from "./option-file";
import { choice } from "./values";

/** The flags that choose part of the Earth. */
export interface PlaceSelection {
  /** West, south, east, north. */
  readonly box?: number[];
  /** A GeoJSON file. */
  readonly region?: string;
}

/** The regions of a GeoJSON file that an option names. */
export async function regionsIn(file: string, options: RegionFileOptions): Promise<Region[]> {
  const { readRegions } = await import("@grib/io/places");
  return readRegions(await readPlacesFile(file), { ...options, file });
}

/** The same cubes, with any positions that are still in their files read. */
export async function withPositions(cubes: readonly Cube[]): Promise<Cube[]> {
  const { loadPositions } = await import("@grib/analysis/cartography");
  const loaded: Cube[] = [];
  for (const cube of cubes) loaded.push(await loadPositions(cube));
  return loaded;
}

/** Changes each cube that has the places asked for. The others are left out with a warning, unless that is all. */
export function wherePlaced<Source>(
  cubes: readonly Source[],
  change: (cube: Source) => Cube,
  { onWarning }: WarningOptions,
): Cube[] {
  const failures: Error[] = [];
  const changed = cubes.flatMap((cube) => {
    try {
      return [change(cube)];
    } catch (error) {
      if (!isGribError(error, "not-found")) throw error;
      failures.push(error);
      return [];
    }
  });
  if (changed.length === 0 && failures.length > 0) throw failures[0];
  for (const { message } of failures)
    onWarning?.({ code: "left-out", message: `left out: ${message}` });
  return changed;
}

/** The parts of cubes within `--box` and `--region`. */
export async function selectPlaces(
  cubes: readonly Cube[],
  { box, region }: PlaceSelection,
  options: WarningOptions,
): Promise<Cube[]> {
  if (!box && region === undefined) return [...cubes];
  const { selectBox, selectRegion } = await import("@grib/analysis/cartography");
  const regions = region === undefined ? undefined : await regionsIn(region, options);
  const [west, south, east, north] = box ?? [];
  function cut(cube: Cube): Cube {
    const part = box ? selectBox(cube, { west, south, east, north }, options) : cube;
    return regions ? selectRegion(part, regions) : part;
  }
  return wherePlaced(await withPositions(cubes), cut, options);
}

/** `--winds`. */
export function windsOption(): Option {
  return choice("--winds <axes>", "turn components along a grid's axes to east and north", [
    "earth",
  ]);
}

/** What `--winds earth` makes of cubes. */
export async function toEarthWinds(
  cubes: readonly Cube[],
  options: WarningOptions,
): Promise<Cube[]> {
  const { earthWinds } = await import("@grib/analysis/cartography");
  return earthWinds(await withPositions(cubes), options);
}
