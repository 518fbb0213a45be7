import { gridPositions, gridShape, hasPositions, isAngular, sameCrs } from "@grib/geo";
import type { Grid } from "@grib/geo";
import type { RegridMethod } from "../methods";
import { overlapWeights } from "./conservative";
import { pointInCellWeights } from "./point-in-cell";
import { pointWeights } from "./points";
import type { PointOptions } from "./points";
import { secondOrderWeights } from "./second-order";
import { separableLinear, separableOverlaps } from "./separable";
import type { SparseWeights } from "./sparse";

/** The weights from one grid to another. Rectilinear grids in one system get one matrix an axis. */
export function gridWeights(
  source: Grid,
  target: Grid,
  options: PointOptions & { readonly method: RegridMethod },
): SparseWeights {
  const { method, extrapolate } = options;
  // This throws the error that says why a grid has no positions.
  for (const grid of [source, target]) if (!hasPositions(grid)) gridPositions(grid);
  if (method === "conservative-2nd") return secondOrderWeights(source, target);
  if (method === "point-in-cell") return pointInCellWeights(source, target);
  if (
    source.kind === "rectilinear" &&
    target.kind === "rectilinear" &&
    sameCrs(source.crs, target.crs)
  ) {
    if (method === "linear" && !extrapolate) return separableLinear(source, target);
    if (method === "conservative" && isAngular(source.crs))
      return separableOverlaps(source, target);
  }
  if (method === "conservative") return overlapWeights(source, target);
  return {
    ...pointWeights(source, gridPositions(target), method, options),
    targetShape: gridShape(target),
  };
}
