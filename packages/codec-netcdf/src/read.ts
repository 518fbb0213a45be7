import { decodeDataset } from "@grib/cf-encoding";
import type { Dataset } from "@grib/cf-encoding";
import { GribError, locate } from "@grib/errors";
import type { ByteSource, Cube, ReadOptions } from "@grib/model";
import { openClassic } from "./classic/open";
import { classicVersion, superblockOffset } from "./detect";
import type { NetcdfFile } from "./file";
import { openHdf5 } from "./hdf5/read/open";
import type { NetcdfReadOptions } from "./options";

const HEAD_BYTES = 2 ** 16;
const CLASSIC_FLAVOURS = {
  1: "NETCDF3_CLASSIC",
  2: "NETCDF3_64BIT",
  5: "NETCDF3_64BIT_DATA",
} as const;

/** Reads a file's header. */
export async function openFile(source: ByteSource, options: ReadOptions = {}): Promise<NetcdfFile> {
  try {
    const head = await source.read(0, Math.min(source.size, HEAD_BYTES));
    const version = classicVersion(head);
    if (version) {
      return {
        flavour: CLASSIC_FLAVOURS[version],
        dataset: await openClassic(source, head, options),
      };
    }
    const superblock = superblockOffset(head);
    if (superblock !== undefined) return await openHdf5(source, superblock, options);
    const what =
      source.size === 0
        ? "is empty"
        : "is not netCDF: it starts with neither CDF nor HDF5's signature";
    throw new GribError("unknown-format", `the file ${what}`);
  } catch (error) {
    throw locate(error, { file: source.name });
  }
}

/** What `decodeDataset` needs in order to follow a file's references to others. */
export function decodeOptions<Options extends ReadOptions>(
  source: ByteSource,
  options: Options,
): Options & { source: ByteSource; open: (other: ByteSource) => Promise<Dataset> } {
  return { ...options, source, open: async (other) => (await openFile(other, options)).dataset };
}

/** The cubes of a file, with their data not yet read. */
export async function readCubes(
  source: ByteSource,
  options: ReadOptions & NetcdfReadOptions = {},
): Promise<Cube[]> {
  const { dataset } = await openFile(source, options);
  return decodeDataset(dataset, decodeOptions(source, options));
}
