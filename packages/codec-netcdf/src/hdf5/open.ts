import { fromOperation, size } from "@grib/array";
import { checkStorageChunks, createStorage, growChunks, storageChunks } from "@grib/array/internal";
import type { Group, RawAttributes, Variable, VariableEncoding } from "@grib/cf-encoding";
import { GribError } from "@grib/errors";
import type { ByteSource, ReadOptions } from "@grib/model";
import type { NetcdfFile } from "../file";
import { hdf5Values } from "../operations";
import {
  BARE_DIMENSION,
  DEFAULT_FILLS,
  NOT_A_COORDINATE,
  RESERVED_ATTRIBUTES,
} from "./conventions";
import { type Dimensions, findDimensions, referTo } from "./dimensions";
import { readObjects, type StoredArray, type StoredGroup } from "./objects";
import type { ElementType } from "./element";
import { describeType, elementType } from "./types";
import type { Hdf5Place } from "./values";

const [DEFLATE, SHUFFLE] = [1, 2];
/** Small chunks are read together, but not many: a remote read starts again at each one it lacks. */
const CHUNKS_IN_READ = 64;
const VALUES_IN_READ = 2 ** 14;

/** Refuses a file that is shorter than its superblock says, which HDF5 would only call unreadable. */
function checkLength(source: ByteSource, superblock: Uint8Array): void {
  const version = superblock[8];
  const width = superblock[version < 2 ? 13 : 9];
  // The end of the file is the third address, after the fixed part of the superblock.
  const at = ([24, 28][version] ?? 12) + 2 * width;
  if (source.size >= 48 && (version > 3 || ![2, 4, 8].includes(width))) {
    throw new GribError("damaged", "the netCDF-4 file is damaged: its superblock makes no sense");
  }
  const end = superblock.subarray(at, at + width).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (at + width <= superblock.length && end <= source.size) return;
  const described = at + width <= superblock.length ? `describes ${end} bytes` : "is cut short";
  const reason = `the file is truncated: its netCDF-4 header ${described}, and it has ${source.size} bytes`;
  throw new GribError("truncated", reason);
}

function ownAttributes(attributes: RawAttributes): RawAttributes {
  const isOwn = (name: string): boolean =>
    name === "NAME" || name === "CLASS"
      ? attributes.CLASS !== "DIMENSION_SCALE"
      : !RESERVED_ATTRIBUTES.includes(name);
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => isOwn(name)));
}

/** An enumeration's names, as the CF flags that say the same. */
function flagsOf({ metadata, attributes }: StoredArray, { dtype }: ElementType): RawAttributes {
  if (!metadata.enum_type || dtype === "string" || "flag_meanings" in attributes) return {};
  const members = Object.entries(metadata.enum_type.members).sort((a, b) => a[1] - b[1]);
  const values = createStorage(dtype, members.length);
  members.forEach(([, value], k) => (values[k] = dtype.endsWith("64") ? BigInt(value) : value));
  const meanings = members.map(([name]) => name.replace(/\s+/g, "_"));
  return { flag_values: values, flag_meanings: meanings.join(" ") };
}

function encodingOf({ metadata: { chunks }, filters }: StoredArray): VariableEncoding {
  const deflate = filters.find(({ id }) => id === DEFLATE)?.cd_values[0];
  const shuffle = filters.some(({ id }) => id === SHUFFLE);
  return { ...(chunks && { chunks }), ...(deflate && { deflate }), ...(shuffle && { shuffle }) };
}

function fillOf({ attributes: { _FillValue: given } }: StoredArray, { dtype }: ElementType) {
  if (dtype === "string") return typeof given === "string" ? given : "";
  const usual = DEFAULT_FILLS[dtype];
  return ArrayBuffer.isView(given) && typeof given[0] === typeof usual ? given[0] : usual;
}

/** The dataset in a netCDF-4 file, or in any HDF5 file of plain arrays. No data is read. */
export async function openHdf5(
  source: ByteSource,
  superblockAt: number,
  options: ReadOptions,
): Promise<NetcdfFile> {
  checkLength(source, await source.read(superblockAt, Math.min(64, source.size - superblockAt)));
  const root = await readObjects(source, options);
  const dimensions: Dimensions = findDimensions(root);

  function variablesOf(array: StoredArray, group: string): Variable[] {
    const { metadata, path, attributes } = array;
    if (typeof attributes.NAME === "string" && attributes.NAME.startsWith(BARE_DIMENSION))
      return [];
    const stored = elementType(metadata);
    if (!stored || !metadata.shape || metadata.virtual_sources) {
      const why = metadata.virtual_sources
        ? "it is an HDF5 virtual dataset"
        : `it has ${stored ? "no shape" : describeType(metadata)}`;
      const message = `the variable ${path} is left out: ${why}`;
      options.onWarning?.({ code: "netcdf-skipped", message, file: source.name });
      return [];
    }
    const char = stored.dtype === "string" && stored.width === 1 && !stored.isPointer;
    const type: ElementType = char ? { ...stored, dtype: "uint8" } : stored;
    const axes = dimensions.axes.get(array) ?? [];
    const shape = axes.map(({ size }) => size);
    const chunk = metadata.chunks ?? storageChunks(shape);
    const chunks = growChunks(shape, chunk, Math.min(VALUES_IN_READ, CHUNKS_IN_READ * size(chunk)));
    checkStorageChunks(shape, chunks);
    const place: Hdf5Place = {
      source,
      path,
      type,
      extent: metadata.shape,
      fill: char ? 0 : fillOf(array, type),
      filters: array.filters.map(({ id }) => id),
      chunkSize: size(chunk),
    };
    const variable = {
      name: array.name.replace(new RegExp(`^${NOT_A_COORDINATE}`), ""),
      dimensions: axes.map((dimension) => referTo(dimension, group, dimensions)),
      attributes: { ...ownAttributes(attributes), ...flagsOf(array, type) },
      data: fromOperation(hdf5Values, place, { dtype: type.dtype, shape, chunks }),
      encoding: encodingOf(array),
    };
    return [char ? { ...variable, char } : variable];
  }

  const groupOf = ({ name, path, attributes, arrays, groups }: StoredGroup): Group => ({
    name,
    attributes: ownAttributes(attributes),
    dimensions: dimensions.all
      .filter(({ group }) => group === path)
      .map(({ name, size, unlimited }) => ({ name, size, ...(unlimited && { unlimited }) })),
    variables: arrays.flatMap((array) => variablesOf(array, path)),
    groups: groups.map(groupOf),
  });
  const flavour = "_nc3_strict" in root.attributes ? "NETCDF4_CLASSIC" : "NETCDF4";
  return { flavour, dataset: groupOf(root) };
}
