import { bytesPerElement, size } from "@grib/array";
import type { Operation } from "@grib/array";
import { classicValues } from "./classic/values";
import type { Hdf5Place } from "./hdf5/read/place";
import type { ChunkEncoding } from "./hdf5/write/encode";

let reading: Promise<typeof import("./hdf5/read/values")> | undefined;
let encoding: Promise<typeof import("./hdf5/write/encode")> | undefined;

// Nanoseconds for each byte of values.
const [COPYING, INFLATING, DEFLATING] = [0.25, 2.5, 12];

/** Reads a region of a variable in a netCDF-4 file. */
export const hdf5Values: Operation<Hdf5Place> = {
  name: "netcdf.hdf5",
  divisible: (plan) => plan.parameters.filters.length === 0,
  timeCost: ({ parameters: { filters, type } }) =>
    type.width * (filters.length > 0 ? INFLATING : COPYING),
  async read(plan, region, context) {
    const { readHdf5 } = await (reading ??= import("./hdf5/read/values"));
    return readHdf5(plan, region, context);
  },
};

/** Gives the compressed chunks of a variable that is being written, as bytes. */
export const hdf5Encoding: Operation<ChunkEncoding> = {
  name: "netcdf.encode-chunks",
  divisible: () => false,
  cost: ({ shape, inputs: [input] }, [cost]) => (cost * size(input.shape)) / size(shape),
  timeCost: ({ inputs: [input] }) => DEFLATING * bytesPerElement(input.dtype),
  async read(plan, region, context) {
    const { encodeChunks } = await (encoding ??= import("./hdf5/write/encode"));
    return encodeChunks(plan, region, context);
  },
};

/** The operations on netCDF files, for other threads and machines to find by name. */
export const netcdfOperations: readonly Operation[] = [classicValues, hdf5Values, hdf5Encoding];
