import { applyWeights, pointWeights } from "@grib/analysis/internal";
import { dense, toFloat64 } from "@grib/array";
import { gridShape, gridSize } from "@grib/geo";
import type { Grid } from "@grib/geo";
import { latticeOver } from "../field/lattice";
import type { Samples } from "../field/lattice";
import type { Surface } from "../field/surface";
import { DENSITY } from "../svg/raster";
import { cellFinder } from "./cells";
import { placesIn } from "./view";
import type { View } from "./view";

function pixelCells(grid: Grid, view: View): Int32Array {
  const find = cellFinder(grid);
  const [xs, ys] = [view.width, view.height].map((length) =>
    new Float64Array(length * DENSITY).map((_, at) => (at + 0.5) / DENSITY),
  );
  const cells = new Int32Array(xs.length * ys.length);
  ys.forEach((y, row) => cells.set(find(placesIn(view, xs, Float64Array.of(y))), row * xs.length));
  return cells;
}

async function sampler(
  grid: Grid,
  view: View,
): Promise<(values: Float64Array) => Promise<Samples>> {
  const lattice = latticeOver(view);
  const places = placesIn(view, lattice.xs, lattice.ys);
  const weights = pointWeights(grid, places, "linear");
  const shape = gridShape(grid);
  // Interpolation would bridge a gap between columns.
  const cells = grid.kind === "rectilinear" ? cellFinder(grid)(places) : undefined;
  const interpolate = async (values: Float64Array): Promise<Float64Array> =>
    toFloat64(
      await applyWeights(dense(values, shape), weights, { axes: [...shape.keys()] }).read(),
    );
  const sample = async (values: Float64Array): Promise<Float64Array> =>
    (await interpolate(values)).map((value, at) => (cells?.[at] === -1 ? NaN : value));
  const ones = await sample(new Float64Array(gridSize(grid)).fill(1));
  const inside = ones.map((one, at) =>
    Number.isNaN(places.latitudes[at]) ? NaN : Number(one > 0),
  );
  return async (values) => ({ lattice, inside, values: await sample(values) });
}

/** How a grid lies in a view. */
export function mapSurface(grid: Grid, view: View): Surface {
  let cells: Int32Array | undefined;
  let sample: ReturnType<typeof sampler> | undefined;
  return {
    width: view.width,
    height: view.height,
    cells: () => (cells ??= pixelCells(grid, view)),
    samples: async (values) => (await (sample ??= sampler(grid, view)))(values),
  };
}
