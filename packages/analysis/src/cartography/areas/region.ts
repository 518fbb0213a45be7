import { maskWhere } from "@grib/array";
import { unsuitable } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { geoJsonRegions, gridPositions, gridSize } from "@grib/geo";
import type { Region } from "@grib/geo";
import type { Cube } from "@grib/model";
import { overGrid, knownGrid } from "../horizontal";
import { cutAround } from "./cut";
import { pointFinder } from "./inside";

/** One region or several, or a parsed GeoJSON geometry, feature or collection. */
export type Regions = Region | readonly Region[] | { readonly type: string };

/** Options of `maskRegion`. */
export interface MaskOptions extends WarningOptions {
  /** Keeps what is outside the regions instead. */
  readonly invert?: boolean;
}

const isRegion = (value: unknown): value is Region =>
  typeof value === "object" && value !== null && "polygons" in value;

/** The regions as a list. */
export function listOf(regions: Regions, options: WarningOptions): Region[] {
  return [regions]
    .flat()
    .flatMap((each) => (isRegion(each) ? each : geoJsonRegions(each, options)));
}

function marksOf(cube: Cube, regions: readonly Region[]): Uint8Array {
  const { grid } = knownGrid(cube);
  const marks = new Uint8Array(gridSize(grid));
  const pointsIn = pointFinder(gridPositions(grid));
  for (const region of regions) for (const point of pointsIn(region)) marks[point] = 1;
  return marks;
}

/** Makes missing the points of a cube's grid that are not marked. */
export function maskPoints(cube: Cube, kept: Uint8Array): Cube {
  if (!kept.includes(0)) return cube;
  return cube.with({
    data: maskWhere(
      cube.data,
      overGrid(
        kept.map((mark) => 1 - mark),
        cube,
      ),
    ),
  });
}

/** The same grid, with the points that are in none of the regions missing. */
export function maskRegion(cube: Cube, regions: Regions, options: MaskOptions = {}): Cube {
  const marks = marksOf(cube, listOf(regions, options));
  return maskPoints(cube, options.invert ? marks.map((mark) => 1 - mark) : marks);
}

/** The least part of the grid that holds the regions, with the points outside them missing. */
export function selectRegion(cube: Cube, regions: Regions, options: WarningOptions = {}): Cube {
  const list = listOf(regions, options);
  const marks = marksOf(cube, list);
  if (!marks.includes(1)) {
    const hint =
      "which is off the grid or smaller than a cell. GeoJSON gives longitude before latitude";
    throw unsuitable(`no point of ${cube.name} is in the region, ${hint}`);
  }
  return maskRegion(cutAround(cube, marks), list);
}
