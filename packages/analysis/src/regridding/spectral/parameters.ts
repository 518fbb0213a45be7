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
