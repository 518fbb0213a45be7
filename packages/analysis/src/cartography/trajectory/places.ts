import { size } from "@grib/array";
import { transformPoints } from "@grib/geo";
import { Coordinate, gridDomain } from "@grib/model";
import type { Cube } from "@grib/model";
import { GEOGRAPHIC, nativeCrs, knownGrid } from "../horizontal";
import type { InterpolationOptions, Steps } from "../interpolate/steps";
import { pointWeights } from "../../regridding/weights/points";
import type { Places } from "../../regridding/weights/points";
import { MatrixBuilder } from "../../regridding/weights/sparse";
import type { SparseWeights } from "../../regridding/weights/sparse";

/** The part of a sampling that takes values from within one field. */
export interface FieldSampling {
  readonly dimensions: readonly string[];
  readonly weights: SparseWeights;
}

/** Samples a cube's grid at true positions. Beyond its edge, to extrapolate is to clamp. */
export function atPlaces(
  cube: Cube,
  places: Places,
  { method = "linear", outside }: InterpolationOptions,
): FieldSampling {
  const { grid, dimensions } = knownGrid(cube);
  const extrapolate = outside === "clamp" || outside === "extrapolate";
  return { dimensions, weights: pointWeights(grid, places, method, { extrapolate }) };
}

/** Whether a sample takes nothing from the grid. */
export function isOffGrid({ factors, poles }: SparseWeights, sample: number): boolean {
  return [factors[0], poles?.shares].every(
    (matrix) => !matrix || matrix.starts[sample] === matrix.starts[sample + 1],
  );
}

/** Steps along the axes of a field as one set of weights, so that each field is read once. */
export function weightsOfSteps(
  steps: readonly Steps[],
  sourceShape: readonly number[],
): SparseWeights {
  const count = steps[0].fraction.length;
  const matrix = new MatrixBuilder(count, size(sourceShape));
  function add(sample: number, axis: number, cell: number, weight: number): void {
    if (axis === steps.length) return matrix.add(sample, cell, weight);
    const { lower, upper, fraction } = steps[axis];
    add(
      sample,
      axis + 1,
      cell * sourceShape[axis] + lower[sample],
      weight * (1 - fraction[sample]),
    );
    add(sample, axis + 1, cell * sourceShape[axis] + upper[sample], weight * fraction[sample]);
  }
  for (let sample = 0; sample < count; sample++) {
    if (steps.every(({ fraction }) => !Number.isNaN(fraction[sample]))) add(sample, 0, 0, 1);
  }
  return { sourceShape, targetShape: [count], factors: [matrix.finish()] };
}

/**
 * The coordinates of places along an axis. Those in the grid's own system come too, since they say
 * which way grid-relative winds point.
 */
export function placeCoordinates(
  cube: Cube,
  { latitudes, longitudes }: Places,
  dimension: string,
): Coordinate[] {
  const own = nativeCrs(cube);
  const given = { x: Float64Array.from(longitudes), y: Float64Array.from(latitudes) };
  return (own.kind === GEOGRAPHIC.kind ? [own] : [GEOGRAPHIC, own]).flatMap((crs) => {
    const { x, y } = crs.kind === GEOGRAPHIC.kind ? given : transformPoints(GEOGRAPHIC, crs, given);
    const { coordinates } = gridDomain({ kind: "rectilinear", crs, x, y });
    return coordinates.map(
      (each) => new Coordinate({ ...each, dimensions: [dimension], role: "auxiliary" }),
    );
  });
}
