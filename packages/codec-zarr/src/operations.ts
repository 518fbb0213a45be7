import type { Operation } from "@grib/array";
import type { ZarrPlace } from "./chunks";

let chunks: Promise<typeof import("./chunks")> | undefined;

/** Reads a region of a Zarr array. */
export const zarrValues: Operation<ZarrPlace> = {
  name: "zarr.chunks",
  async read(plan, region, context) {
    const { readChunks } = await (chunks ??= import("./chunks"));
    return readChunks(plan, region, context);
  },
};

/** The operations that read Zarr stores, for other threads and machines to find by name. */
export const zarrOperations: readonly Operation[] = [zarrValues];
