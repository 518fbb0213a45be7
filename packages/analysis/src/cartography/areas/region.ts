import {
  elementwise,
  inMemory,
  isMissing,
  lazy,
  maskWhere,
  toFloat64,
  transpose,
} from "@grib/array";
import type { AnyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { WarningOptions } from "@grib/errors";
import { geoJsonRegions, gridPositions, gridShape, gridSize } from "@grib/geo";
import type { Region } from "@grib/geo";
import { Coordinate, replaceAxes, withoutRanges } from "@grib/model";
import type { Cube } from "@grib/model";
import { moveValues } from "../../shared/move-values";
import { meaningless, valueTypeOf } from "../../shared/value-type";
import { applyWeights } from "../../regridding/apply/apply";
import { MatrixBuilder } from "../../regridding/weights/sparse";
import { cellAreas } from "../../statistics/weights/cell-areas";
import { overGrid, knownGrid, spread } from "../horizontal";
import { isPosition } from "../../regridding/grid-of";
import { cutAround } from "./cut";
import { pointFinder } from "./inside";

/** One region or several, or a parsed GeoJSON geometry, feature or collection. */
export type Regions = Region | readonly Region[] | { readonly type: string };

/** Options of `maskRegion`. */
export interface MaskOptions extends WarningOptions {
  /** Keeps what is outside the regions instead. */
  readonly invert?: boolean;
}

/** Options of `regionMeans`. */
export interface RegionMeanOptions extends WarningOptions {
  /** The least part of a region's area, from 0 to 1, that must have values. Default: any. */
  readonly minValid?: number;
}

const isRegion = (value: unknown): value is Region =>
  typeof value === "object" && value !== null && "polygons" in value;

function listOf(regions: Regions, options: WarningOptions): Region[] {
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
    throw new GribError("not-found", `no point of ${cube.name} is in the region, ${hint}`);
  }
  return maskRegion(cutAround(cube, marks), list);
}

/** The mean of the points in each list, weighted by area. */
function weightedMeans(cube: Cube, members: readonly Uint32Array[], minValid: number): AnyArray {
  const { grid, dimensions } = knownGrid(cube);
  const axes = dimensions.map((name) => cube.dimensions.indexOf(name));
  function average(array: AnyArray, weightOf: (point: number) => number): AnyArray {
    const matrix = new MatrixBuilder(members.length, gridSize(grid));
    members.forEach((points, row) => {
      const total = points.reduce((sum, point) => sum + weightOf(point), 0);
      if (total > 0) for (const point of points) matrix.add(row, point, weightOf(point) / total);
    });
    const weights = {
      sourceShape: gridShape(grid),
      targetShape: [members.length],
      factors: [matrix.finish()],
    };
    return applyWeights(array, weights, { axes, minValid });
  }
  const areas = cellAreas(cube);
  const known = areas.dimensions.length === dimensions.length ? inMemory(areas.data) : undefined;
  if (known) {
    const values = toFloat64(
      transpose(
        known,
        dimensions.map((name) => areas.dimensions.indexOf(name)),
      ),
    );
    return average(cube.data, (point) => values[point] || 0);
  }
  // Areas that are still in a file cannot be weights yet, so they go with the values.
  const everywhere = spread(areas.data, cube, { from: areas.dimensions });
  const mean = (array: AnyArray): AnyArray => average(array, () => 1);
  const valid = maskWhere(everywhere, isMissing(cube.data));
  return elementwise("divide", mean(elementwise("multiply", cube.data, everywhere)), mean(valid));
}

/**
 * The mean over each region, weighted by the areas of the cells whose points are in it. A last axis,
 * `region`, takes the place of the grid. The data is read once for all regions.
 */
export function regionMeans(cube: Cube, regions: Regions, options: RegionMeanOptions = {}): Cube {
  const { minValid = 0, onWarning } = options;
  if (valueTypeOf(cube, {}) === "category") {
    throw meaningless(cube, "mean", ["codes of categories", "take the mode over each region"]);
  }
  const list = listOf(regions, options);
  const { grid, dimensions: axes } = knownGrid(cube);
  const members = list.map(pointFinder(gridPositions(grid)));
  const empty = list.filter((_, at) => members[at].length === 0).map(({ name }) => name);
  if (empty.length > 0) {
    const names = `${empty.slice(0, 5).join(", ")}${empty.length > 5 ? ` and ${empty.length - 5} more` : ""}`;
    onWarning?.({
      code: "empty-region",
      message: `no point of ${cube.name} is in ${names}, so the mean there is missing`,
    });
  }
  const label = new Coordinate({
    longName: "region",
    varName: "region_name",
    points: list.map(({ name }) => name),
  });
  return replaceAxes(
    cube.with({ coordinates: cube.coordinates.filter((each) => !isPosition(each)) }),
    {
      axes,
      data: moveValues(cube, (data) => lazy(weightedMeans(cube.with({ data }), members, minValid))),
      attributes: withoutRanges(cube.attributes),
      dimensions: [...cube.dimensions.filter((name) => !axes.includes(name)), "region"],
      coordinates: [label],
      cellMethods: [...cube.cellMethods, { method: "mean", coordinates: ["area"] }],
    },
  );
}
