import type { WarningOptions } from "@grib/errors";
import type { Region } from "@grib/geo";
import type { RegionFileOptions } from "@grib/io/places";
import type { Cube } from "@grib/model";
import { readOptionFile } from "../input/files";
import type { OptionFile } from "../input/files";
import { wherePlaced } from "../variables/placed";
import type { Selection } from "./options";

/** The regions of a GeoJSON file that an option names. */
export async function regionsIn(given: OptionFile, options: RegionFileOptions): Promise<Region[]> {
  const { readRegions } = await import("@grib/io/places");
  const { bytes, file } = await readOptionFile(given);
  return readRegions(bytes, { ...options, file });
}

/** The same cubes, with any positions that are still in their files read. */
export async function withPositions(cubes: readonly Cube[]): Promise<Cube[]> {
  const { loadPositions } = await import("@grib/analysis/cartography");
  const loaded: Cube[] = [];
  for (const cube of cubes) loaded.push(await loadPositions(cube));
  return loaded;
}

/** The parts of cubes within a box and a region. */
export async function selectPlaces(
  cubes: readonly Cube[],
  { box, region }: Selection,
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
