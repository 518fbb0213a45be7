import { size } from "@grib/array";
import type { Operation } from "@grib/array";
import type { HealpixGrid, RectilinearGrid, ReducedGrid, SpectralGrid } from "@grib/geo";

/** A grid of evenly spaced points along true parallels. */
export type RowGrid = RectilinearGrid | ReducedGrid | HealpixGrid;

/** What the operation that sums spherical harmonics needs to know. */
export interface SynthesisParameters {
  readonly source: SpectralGrid;
  readonly target: RowGrid;
  /** Whether the coefficients are those of the field times the cosine of latitude. */
  readonly overCosine: boolean;
  /** Makes the eastward (0) or northward (1) wind from two inputs: vorticity and divergence. */
  readonly wind?: { readonly axis: 0 | 1; readonly radius: number };
}

/** Sums the spherical harmonics on the last axis of its inputs at the points of a grid. */
export const synthesisOperation: Operation<SynthesisParameters> = {
  name: "analysis.synthesis",
  read: async (plan, region, context) =>
    (await import("./synthesis")).readSynthesis(plan, region, context),
  cost: ({ inputs, shape }, costs) =>
    (costs.reduce((a, b) => a + b) * size(inputs[0].shape)) / Math.max(1, size(shape)),
  divisible: () => false,
};
