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
import type { WarningOptions } from "@grib/errors";
import { option } from "@grib/errors";
import { gridPositions, gridShape, gridSize } from "@grib/geo";
import type { Region } from "@grib/geo";
import { hasCells } from "@grib/geo/internal";
import { Coordinate } from "@grib/model";
import type { Cube } from "@grib/model";
import { replaceAxes, withoutRanges } from "@grib/model/internal";
import { moveValues } from "../../shared/move-values";
import { meaningless, valueTypeOf } from "../../shared/value-type";
import { applyWeights } from "../../regridding/apply/apply";
import { MatrixBuilder } from "../../regridding/weights/sparse";
import { cellAreas } from "../../statistics/weights/cell-areas";
import { knownGrid, spread } from "../horizontal";
import { isPosition } from "../../regridding/grid-of";
import { fractionFinder } from "./fractions";
import type { Coverage } from "./fractions";
import { pointFinder } from "./inside";
import { listOf } from "./region";
import type { Regions } from "./region";

/** Options of `regionMeans`. */
export interface RegionMeanOptions extends WarningOptions {
  /** The least part of a region's area, from 0 to 1, that must have values. Default: any. */
  readonly minValid?: number;
  /**
   * Whether each cell counts by the share of it that the region covers, or else whole if its point
   * is inside. Default: by their points, but by shares for a region that holds no point.
   */
  readonly partCells?: boolean;
}

/** The first few names of some regions. */
function namesOf(regions: readonly Region[]): string {
  const more = regions.length > 5 ? ` and ${regions.length - 5} more` : "";
  return (
    regions
      .slice(0, 5)
      .map(({ name }) => name)
      .join(", ") + more
  );
}

/** The cells of each region, with a warning wherever they do not stand for all of it. */
function coverageOf(
  cube: Cube,
  regions: readonly Region[],
  { partCells, onWarning }: RegionMeanOptions,
): Coverage[] {
  const { grid } = knownGrid(cube);
  const pointsIn = partCells ? undefined : pointFinder(gridPositions(grid));
  const mayShare = partCells ?? hasCells(grid);
  let sharesIn: ((region: Region) => Coverage) | undefined;
  const all = regions.map((region): Coverage => {
    const cells = pointsIn?.(region) ?? new Uint32Array();
    return cells.length > 0 || !mayShare ? { cells } : (sharesIn ??= fractionFinder(grid))(region);
  });
  const those = (test: (coverage: Coverage) => boolean) => regions.filter((_, at) => test(all[at]));
  const empty = those(({ cells }) => cells.length === 0);
  if (empty.length > 0) {
    const message = `no point of ${cube.name} is in ${namesOf(empty)}, so the mean there is missing`;
    onWarning?.({ code: "empty-region", message });
  }
  const small = those(({ cells, fractions }) => !partCells && cells.length > 0 && !!fractions);
  if (small.length > 0) {
    const message = `no point of ${cube.name} is in ${namesOf(small)}, so cells there count by the share that is covered; ${option("partCells")} does that for every region`;
    onWarning?.({ code: "small-region", severity: "note", message });
  }
  const cut = those(({ cells, onGrid = 1 }) => cells.length > 0 && onGrid < 0.99);
  if (cut.length > 0) {
    const message = `the grid of ${cube.name} covers only part of ${namesOf(cut)}, so the mean is of that part`;
    onWarning?.({ code: "region-off-grid", message });
  }
  return all;
}

/** The mean of the cells of each region, weighted by the area that it covers of them. */
function weightedMeans(cube: Cube, members: readonly Coverage[], minValid: number): AnyArray {
  const { grid, dimensions } = knownGrid(cube);
  const axes = dimensions.map((name) => cube.dimensions.indexOf(name));
  function average(array: AnyArray, weightOf: (point: number) => number): AnyArray {
    const matrix = new MatrixBuilder(members.length, gridSize(grid));
    members.forEach(({ cells, fractions }, row) => {
      const weights = Array.from(cells, (cell, at) => weightOf(cell) * (fractions?.[at] ?? 1));
      const total = weights.reduce((sum, weight) => sum + weight, 0);
      if (total > 0) cells.forEach((cell, at) => matrix.add(row, cell, weights[at] / total));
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
 * The mean over each region, weighted by the areas of its cells: see `partCells`. A last axis,
 * `region`, takes the place of the grid. The data is read once for all regions.
 */
export function regionMeans(cube: Cube, regions: Regions, options: RegionMeanOptions = {}): Cube {
  const { minValid = 0 } = options;
  if (valueTypeOf(cube, {}) === "category") {
    throw meaningless(cube, "mean", ["codes of categories", "take the mode over each region"]);
  }
  const list = listOf(regions, options);
  const axes = knownGrid(cube).dimensions;
  const members = coverageOf(cube, list, options);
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
