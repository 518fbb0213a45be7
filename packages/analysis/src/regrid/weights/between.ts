import { GribError } from "@grib/errors";
import { gridPositions, gridShape, hasPositions, isAngular, sameCrs } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { overlapWeights } from "./conservative";
import { pointWeights } from "./points";
import type { PointOptions } from "./points";
import { separableLinear, separableOverlaps } from "./separable";
import type { SparseWeights } from "./sparse";

/** The ways to regrid, for messages and checks. */
export const METHODS = ["linear", "nearest", "conservative"] as const;

/** Bilinear, nearest on the sphere, or first-order conservative. */
export type RegridMethod = (typeof METHODS)[number];

/** Refuses a method that we do not have. */
export function checkMethod(method: string): void {
  if (METHODS.some((known) => known === method)) return;
  throw new GribError(
    "invalid-argument",
    `the method is one of ${METHODS.join(", ")}, not "${method}"`,
  );
}

/** The weights from one grid to another. Rectilinear grids in one system get one matrix an axis. */
export function gridWeights(
  source: Grid,
  target: Grid,
  options: PointOptions & { readonly method: RegridMethod },
): SparseWeights {
  const { method, extrapolate } = options;
  // This throws the error that says why a grid has no positions.
  for (const grid of [source, target]) if (!hasPositions(grid)) gridPositions(grid);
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
