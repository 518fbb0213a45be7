/** The packages from the bottom up. Each may import only from the layers before its own. */
export const LAYERS: readonly (readonly string[])[] = [
  ["errors"],
  ["units", "codes", "tables", "kernels", "geo"],
  ["array"],
  ["model"],
  ["products"],
  ["codec-common", "cf-encoding", "analysis", "threads", "cluster"],
  ["codec-grib1", "codec-grib2", "codec-netcdf", "codec-zarr", "codec-pp", "plot"],
  ["io"],
  ["pipeline"],
  ["viewer"],
  ["cli"],
];

/**
 * The one import that may close a cycle. It is of types alone: in UGRID a coordinate can lie on a
 * mesh, whose positions are coordinates, so each class must name the other.
 */
export const MUTUAL_TYPES = {
  file: "model/src/mesh/mesh.ts",
  imports: "model/src/coordinates/coordinate.ts",
};

/** Packages that need Node. In the others, only files under `src/node` may use it. */
export const NODE_ONLY: readonly string[] = ["cli", "threads", "cluster"];
