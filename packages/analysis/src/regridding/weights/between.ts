import { gridPositions, gridShape, gridSize, hasPositions, sameCrs } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { isAngular } from "@grib/geo/internal";
import type { RegridMethod } from "../methods";
import type { RegridOptions } from "../options";
import { overlapWeights } from "./conservative";
import { pointInCellWeights } from "./point-in-cell";
import { pointWeights } from "./points";
import type { PointOptions } from "./points";
import { secondOrderWeights } from "./second-order";
import { separableLinear, separableOverlaps } from "./separable";
import { checkEntries } from "./sparse";
import type { SparseWeights } from "./sparse";

type Choice = PointOptions & { readonly method: RegridMethod };

/** About how many weights there are, if the target covers the source and no more. */
function expectedEntries(source: Grid, target: Grid, method: RegridMethod): number {
  const [from, to] = [gridSize(source), gridSize(target)];
  if (method.startsWith("conservative")) return Math.round((Math.sqrt(from) + Math.sqrt(to)) ** 2);
  return method === "linear" ? 4 * to : method === "nearest" ? to : from;
}

/** About the most bytes that making them takes: the peaks of measured runs, rounded up. */
function expectedBytes(source: Grid, target: Grid, { method, extrapolate }: Choice): number {
  const [from, to] = [gridSize(source), gridSize(target)];
  const entries = expectedEntries(source, target, method);
  // Points that no formula places are listed, and put in a tree to be found.
  const listed = extrapolate || ["points", "unstructured"].includes(source.kind) ? from : 0;
  if (method === "conservative-2nd") return 110 * entries + 290 * from;
  if (method === "conservative") return 50 * entries + 60 * listed;
  if (method === "point-in-cell") return 160 * from + 60 * to;
  return (method === "linear" ? 200 : 90) * to + 230 * listed;
}

/** The weights from one grid to another. Rectilinear grids in one system get one matrix an axis. */
export function gridWeights(
  source: Grid,
  target: Grid,
  options: Choice & Pick<RegridOptions, "onEstimate">,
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
  checkEntries(expectedEntries(source, target, method));
  options.onEstimate?.(expectedBytes(source, target, options));
  if (method === "conservative-2nd") return secondOrderWeights(source, target);
  if (method === "point-in-cell") return pointInCellWeights(source, target);
  if (method === "conservative") return overlapWeights(source, target);
  return {
    ...pointWeights(source, gridPositions(target), method, options),
    targetShape: gridShape(target),
  };
}
