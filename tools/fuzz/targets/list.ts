import { json, netcdf3, pp, ppPackings, weights, zarr } from "./files";
import { grib1, grib2Grids, grib2Packings, gribFiles } from "./grib";
import { opendap } from "./opendap";
import type { Target } from "./target";
import { cellMethods, dates, durations, expressions, spans, units } from "./text";

/** Every parser that is fuzzed, by the name that `--target` takes. */
export const TARGETS: Readonly<Record<string, Target>> = {
  grib1,
  "grib2-grids": grib2Grids,
  "grib2-packings": grib2Packings,
  "grib-files": gribFiles,
  netcdf3,
  pp,
  "pp-packings": ppPackings,
  zarr,
  ...opendap,
  json,
  weights,
  units,
  dates,
  spans,
  durations,
  "cell-methods": cellMethods,
  expressions,
};
