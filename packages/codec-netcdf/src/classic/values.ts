import { bytesPerElement, regionShape } from "@grib/array";
import type { Operation } from "@grib/array";
import type { ByteSource } from "@grib/model";
import { bytesOf, swapBytes } from "../byte-order";
import { readRuns } from "../runs";

/** Where a variable's big-endian values are. */
export interface ClassicPlace {
  readonly source: ByteSource;
  readonly begin: number;
  /** The bytes from one record to the next, for a variable along the unlimited dimension. */
  readonly recordStride?: number;
}

/** Reads a region of a variable in a classic file, by byte range. */
export const classicValues: Operation<ClassicPlace> = {
  name: "netcdf.classic",
  divisible: () => true,
  async read(plan, region, context) {
    const result = context.allocate(plan.dtype, regionShape(region));
    if (Array.isArray(result.data) || result.data.length === 0) return result;
    const bytes = bytesOf(result.data);
    const width = bytesPerElement(plan.dtype);
    await readRuns({ ...plan.parameters, shape: plan.shape, width }, region, bytes, context);
    swapBytes(bytes, bytes, width);
    context.advance(result.data.length);
    return result;
  },
};
