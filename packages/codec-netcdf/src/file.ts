import type { Dataset } from "@grib/cf-encoding";
import type { Flavour } from "./options";

/** A file's variables as they are stored, and the flavour of netCDF that holds them. */
export interface NetcdfFile {
  readonly flavour: Flavour;
  readonly dataset: Dataset;
}
