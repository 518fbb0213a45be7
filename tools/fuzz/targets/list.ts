import { fieldsfile, gzip, json, netcdf3, netcdf4, pp, ppPackings, weights, zarr } from "./files";
import {
  grib1,
  grib1ReadOnly,
  grib2Grids,
  grib2Packings,
  grib2Products,
  grib2ReadOnly,
  gribFiles,
} from "./grib";
import { opendap } from "./opendap";
import type { Target } from "./target";
import {
  cellMethods,
  dates,
  durations,
  expressions,
  places,
  regions,
  spans,
  tables,
  units,
} from "./text";

/** Every parser that is fuzzed, by the name that `--target` takes. */
export const TARGETS: Readonly<Record<string, Target>> = {
  grib1,
  "grib1-read-only": grib1ReadOnly,
  "grib2-grids": grib2Grids,
  "grib2-packings": grib2Packings,
  "grib2-read-only": grib2ReadOnly,
  "grib2-products": grib2Products,
  "grib-files": gribFiles,
  netcdf3,
  netcdf4,
  pp,
  "pp-packings": ppPackings,
  fieldsfile,
  zarr,
  gzip,
  ...opendap,
  json,
  weights,
  units,
  dates,
  spans,
  durations,
  "cell-methods": cellMethods,
  expressions,
  places,
  regions,
  tables,
};
