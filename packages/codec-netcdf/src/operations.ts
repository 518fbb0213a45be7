import type { Operation } from "@grib/array";
import { classicValues } from "./classic/values";
import type { Hdf5Place } from "./hdf5/values";

let hdf5: Promise<typeof import("./hdf5/values")> | undefined;

/** Reads a region of a variable in a netCDF-4 file. */
export const hdf5Values: Operation<Hdf5Place> = {
  name: "netcdf.hdf5",
  divisible: (plan) => plan.parameters.filters.length === 0,
  async read(plan, region, context) {
    const { readHdf5 } = await (hdf5 ??= import("./hdf5/values"));
    return readHdf5(plan, region, context);
  },
};

/** The operations that read netCDF files, for other threads and machines to find by name. */
export const netcdfOperations: readonly Operation[] = [classicValues, hdf5Values];
