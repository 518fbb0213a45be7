import type { Dataset } from "@grib/cf-encoding";
import type { Format, ReadOptions, Store } from "@grib/model";
import { LARGEST_DOCUMENT } from "./json";
import type { ZarrReadOptions, ZarrWriteOptions } from "./options";

const ROOT_KEYS = ["zarr.json", ".zmetadata", ".zgroup", ".zarray"];

/** Zarr with the CF conventions: reads versions 2 and 3, writes 3. It loads on first use. */
export const zarr = {
  name: "zarr",
  extensions: [".zarr"],
  writeOptions: [
    "aggregate",
    "chunks",
    "compress",
    "compression",
    "compressor",
    "globalAttributes",
    "names",
    "packAs",
    "subsample",
    "type",
  ] satisfies (keyof ZarrWriteOptions)[],
  async detectStore(store) {
    for (const key of ROOT_KEYS) {
      // A local document is not read, since it may be past the limit.
      if ((store.list && (await store.open(key))) || (await store.get(key, LARGEST_DOCUMENT)))
        return true;
    }
    return false;
  },
  readStore: async (store, options) => (await import("./read")).readCubes(store, options),
  writeStore: async (cubes, sink, options) =>
    (await import("./write")).writeCubes(cubes, sink, options),
} satisfies Format<ZarrReadOptions, ZarrWriteOptions>;

/** A store's groups, arrays and attributes as stored, with no convention applied. */
export async function openZarr(store: Store, options?: ReadOptions): Promise<Dataset> {
  return (await import("./read")).openStore(store, options);
}
