import type { ByteSource, Format, ReadOptions } from "@grib/model";
import { looksLikeNetcdf } from "./detect";
import type { NetcdfFile } from "./file";
import type { NetcdfReadOptions, NetcdfWriteOptions } from "./options";

/** netCDF in every flavour, with the CF conventions. All but `detect` loads on first use. */
export const netcdf = {
  name: "netcdf",
  extensions: [".nc", ".nc4", ".netcdf"],
  writeOptions: [
    "aggregate",
    "chunks",
    "compress",
    "compression",
    "flavour",
    "globalAttributes",
    "names",
    "packAs",
    "subsample",
    "type",
    "unlimited",
  ] satisfies (keyof NetcdfWriteOptions)[],
  detect: looksLikeNetcdf,
  read: async (source, options) => (await import("./read")).readCubes(source, options),
  write: async (cubes, sink, options) => (await import("./write")).writeCubes(cubes, sink, options),
  append: async (cubes, earlier, sink, options) =>
    (await import("./write")).appendCubes(cubes, { earlier, sink }, options),
} satisfies Format<NetcdfReadOptions, NetcdfWriteOptions>;

/** A file's groups, dimensions, variables and attributes as stored, with no convention applied. */
export async function openNetcdf(source: ByteSource, options?: ReadOptions): Promise<NetcdfFile> {
  return (await import("./read")).openFile(source, options);
}
