import { cast, dense, elementwise, where } from "@grib/array";
import type { LazyArray } from "@grib/array";
import { gridPositions, gridShape } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { applyWeights } from "../apply/apply";
import { withTrailingAxes } from "../apply/fields";
import { axesOf } from "../domain";
import type { Placed } from "../grid-of";
import { keepRows, touchesSource } from "../weights/sparse";
import type { SparseWeights } from "../weights/sparse";
import { gridDirections, trueDirections } from "./directions";
import type { Component } from "./pairs";

/** Nearer to a pole than this, east and north turn too fast to be interpolated as scalars. */
const POLAR_LATITUDE = 80;

/** One component of a vector, with the weights from its grid. */
export interface Strand {
  readonly placed: Placed;
  readonly component: Component;
  readonly weights: SparseWeights;
}

/**
 * The eastward (0) or northward (1) component on a target. The vector is regridded as its three
 * components in space, which are smooth everywhere and the same on every grid.
 */
export function throughSpace(
  strands: readonly Strand[],
  { target, axis, minValid }: { target: Grid; axis: 0 | 1; minValid?: number },
): LazyArray {
  const wanted = trueDirections(target, axis);
  const terms = strands.flatMap(({ placed: { cube, grid, dimensions }, component, weights }) => {
    const values = withTrailingAxes(cube.data, axesOf(cube.dimensions, dimensions));
    const leading = values.shape.length - dimensions.length;
    const axes = dimensions.map((_, at) => leading + at);
    const directions = (component.isGridRelative ? gridDirections : trueDirections)(
      grid,
      component.axis,
    );
    return directions.map((direction, part) => {
      const inSpace = elementwise(
        "multiply",
        values,
        dense(direction, values.shape.slice(leading)),
      );
      const moved = applyWeights(inSpace, weights, { axes, minValid });
      return elementwise("multiply", moved, dense(wanted[part], gridShape(target)));
    });
  });
  const sum = terms.reduce((a, b) => elementwise("add", a, b));
  return strands.every(({ placed }) => placed.cube.dtype === "float32")
    ? cast(sum, "float32")
    : sum;
}

/** The weights of the targets near a pole alone, if there are any. */
export function polarWeights(weights: SparseWeights, target: Grid): SparseWeights | undefined {
  const { latitudes } = gridPositions(target);
  const [first, ...rest] = weights.factors;
  const width = rest.length > 0 ? weights.targetShape[1] : 1;
  const isPolar = (point: number): boolean => Math.abs(latitudes[point]) > POLAR_LATITUDE;
  const keeps = (row: number): boolean =>
    latitudes.subarray(row * width, (row + 1) * width).some((_, at) => isPolar(row * width + at));
  const polar = { ...weights, factors: [keepRows(first, keeps), ...rest] };
  return touchesSource(polar) ? polar : undefined;
}

/** One array near the poles, and another elsewhere. */
export function nearPoles(target: Grid, polar: LazyArray, elsewhere: LazyArray): LazyArray {
  const isPolar = Uint8Array.from(gridPositions(target).latitudes, (at) =>
    Number(Math.abs(at) > POLAR_LATITUDE),
  );
  return where(dense(isPolar, gridShape(target), "bool"), polar, elsewhere);
}
