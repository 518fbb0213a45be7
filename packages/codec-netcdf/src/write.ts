import { CLASSIC_MODEL, describeWritten, encodeCubes, planAppend } from "@grib/cf-encoding";
import type { Capabilities, Dataset, EncodeOptions, Group } from "@grib/cf-encoding";
import { GribError, option, type Warning } from "@grib/errors";
import type { ByteSink, ByteSource, Cube, WriteOptions, WrittenCube } from "@grib/model";
import { writeClassic } from "./classic/write";
import { RESERVED_ATTRIBUTES } from "./hdf5/conventions";
import { writeHdf5 } from "./hdf5/write/write";
import { withLegalNames } from "./names";
import { type Flavour, FLAVOURS, type NetcdfWriteOptions } from "./options";
import { decodeOptions, openFile } from "./read";

type Options = WriteOptions & NetcdfWriteOptions;

/** What each flavour can hold, and for those that are not HDF5, the version in their signature. */
const TRAITS: Record<Flavour, { capabilities: Capabilities; version?: 1 | 2 | 5 }> = {
  NETCDF4: { capabilities: {} },
  NETCDF4_CLASSIC: { capabilities: CLASSIC_MODEL },
  NETCDF3_CLASSIC: { capabilities: CLASSIC_MODEL, version: 1 },
  NETCDF3_64BIT: { capabilities: CLASSIC_MODEL, version: 2 },
  NETCDF3_64BIT_DATA: {
    capabilities: { ...CLASSIC_MODEL, int64: true, unsigned: true },
    version: 5,
  },
};

function invalid(reason: string): never {
  throw new GribError("invalid-argument", reason);
}

/** The flavour that the options ask for, if they can all be followed. */
function checkOptions({ flavour: given, compression, chunks }: Options, usual: Flavour): Flavour {
  const spelt = String(given ?? usual)
    .toUpperCase()
    .replaceAll("-", "_");
  const flavour =
    FLAVOURS.find((known) => known === spelt.replace(/_OFFSET$/, "")) ??
    invalid(`there is no netCDF flavour ${given}; choose from ${FLAVOURS.join(", ")}`);
  if (
    compression !== undefined &&
    !(Number.isInteger(compression) && compression >= 0 && compression <= 9)
  ) {
    invalid(`${option("compression")} must be a whole number from 0 to 9, not ${compression}`);
  }
  for (const [name, length] of Object.entries(chunks ?? {})) {
    if (Number.isInteger(length) && length > 0) continue;
    invalid(`${option("chunks")} along ${name} must have a whole length from 1 up, not ${length}`);
  }
  if (TRAITS[flavour].version && (compression || chunks)) {
    invalid(
      `${flavour} has neither compression nor chunks; use ${option("flavour", "NETCDF4")} or NETCDF4_CLASSIC`,
    );
  }
  return flavour;
}

function dimensionNames({ dimensions, groups = [] }: Group): string[] {
  return [...dimensions.map(({ name }) => name), ...groups.flatMap(dimensionNames)];
}

/** Writes variables as they are given, with no convention applied. */
export async function writeDataset(
  dataset: Dataset,
  sink: ByteSink,
  options: Options = {},
): Promise<void> {
  const flavour = checkOptions(options, "NETCDF4");
  const names = dimensionNames(dataset);
  const unknown = Object.keys(options.chunks ?? {}).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const reason = `${option("chunks")} names the dimension ${unknown}, but the file has only ${names.join(", ")}`;
    throw new GribError("not-found", reason);
  }
  const { version } = TRAITS[flavour];
  const reserved = version ? [] : RESERVED_ATTRIBUTES;
  const legal = withLegalNames(dataset, { onWarning: options.onWarning, reserved });
  if (version) await writeClassic(legal, sink, { ...options, version });
  else await writeHdf5(legal, sink, { ...options, flavour });
}

/** GRIB's `packing`, which may be among the options, is not CF's. */
function encodeOptions(options: Options, flavour: Flavour): EncodeOptions {
  return { ...options, packing: options.packAs, capabilities: TRAITS[flavour].capabilities };
}

/** Writes cubes as a new file. */
export async function writeCubes(
  cubes: readonly Cube[],
  sink: ByteSink,
  options: Options = {},
): Promise<WrittenCube[]> {
  const flavour = checkOptions(options, "NETCDF4");
  const dataset = await encodeCubes(cubes, encodeOptions(options, flavour));
  await writeDataset(dataset, sink, options);
  return describeWritten(cubes, dataset);
}

/** Writes a new file that holds all of an earlier one, and the cubes. */
export async function appendCubes(
  cubes: readonly Cube[],
  { earlier, sink }: { readonly earlier: ByteSource; readonly sink: ByteSink },
  options: Options = {},
): Promise<WrittenCube[]> {
  const onWarning = ({ message, file }: Warning): never => {
    throw new GribError("unsupported", `appending would lose part of the file: ${message}`, {
      file,
    });
  };
  const file = await openFile(earlier, { onWarning, signal: options.signal });
  const flavour = checkOptions(options, file.flavour);
  if (flavour !== file.flavour) {
    const reason = `the file is ${file.flavour}, and appending cannot make it ${flavour}`;
    throw new GribError("mismatch", reason, { file: earlier.name });
  }
  const encoding = decodeOptions(earlier, encodeOptions(options, flavour));
  const { dataset } = await planAppend(file.dataset, cubes, encoding);
  await writeDataset(dataset, sink, { ...options, flavour });
  return describeWritten(cubes, dataset);
}
