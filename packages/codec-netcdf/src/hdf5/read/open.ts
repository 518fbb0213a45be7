import { fromOperation, size } from "@grib/array";
import { checkStorageChunks, createStorage, growChunks, storageChunks } from "@grib/array/internal";
import type { Group, RawAttributes, Variable, VariableEncoding } from "@grib/cf-encoding";
import type { ByteSource, ReadOptions } from "@grib/model";
import type { NetcdfFile } from "../../file";
import { hdf5Values } from "../../operations";
import { FILTER } from "../codes";
import {
  BARE_DIMENSION,
  DEFAULT_FILLS,
  NOT_A_COORDINATE,
  RESERVED_ATTRIBUTES,
} from "../conventions";
import { throwDamaged } from "./cursor";
import type { ElementType } from "./datatype";
import { type Dimensions, findDimensions, referTo } from "./dimensions";
import { readObjects, type StoredArray, type StoredGroup } from "./objects";
import type { Hdf5Place } from "./place";
import { readSuperblock } from "./reader";

/** Small chunks are read together, up to these limits. */
const CHUNKS_IN_READ = 64;
const VALUES_IN_READ = 2 ** 14;

function ownAttributes(attributes: RawAttributes): RawAttributes {
  const isOwn = (name: string): boolean =>
    name === "NAME" || name === "CLASS"
      ? attributes.CLASS !== "DIMENSION_SCALE"
      : !RESERVED_ATTRIBUTES.includes(name);
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => isOwn(name)));
}

/** An enumeration's names, as the CF flags that say the same. */
function flagsOf({ type, attributes }: StoredArray, { dtype }: ElementType): RawAttributes {
  if (!type.members || dtype === "string" || "flag_meanings" in attributes) return {};
  const members = type.members.toSorted((a, b) => Number(a[1]) - Number(b[1]));
  const values = createStorage(dtype, members.length);
  members.forEach(([, value], k) => (values[k] = value));
  const meanings = members.map(([name]) => name.replace(/\s+/g, "_"));
  return { flag_values: values, flag_meanings: meanings.join(" ") };
}

function encodingOf({ layout, filters }: StoredArray): VariableEncoding {
  const chunks = layout?.kind === "chunked" && layout.chunk;
  const deflate = filters.find(({ id }) => id === FILTER.deflate)?.parameters[0];
  const shuffle = filters.some(({ id }) => id === FILTER.shuffle);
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
  const head = await source.read(superblockAt, Math.min(128, source.size - superblockAt));
  const superblock = readSuperblock(source, head, superblockAt);
  const root = await readObjects(superblock, options);
  const dimensions: Dimensions = findDimensions(root);

  function variablesOf(array: StoredArray, group: string): Variable[] {
    const { space, layout, path, attributes } = array;
    if (typeof attributes.NAME === "string" && attributes.NAME.startsWith(BARE_DIMENSION))
      return [];
    const stored = array.type.element;
    if (!stored || !space || !layout) {
      const why = layout
        ? `it has ${stored ? "no shape" : array.type.description}`
        : "it is an HDF5 virtual dataset, or its values are in other files";
      const message = `the variable ${path} is left out: ${why}`;
      options.onWarning?.({ code: "netcdf-skipped", message, file: source.name });
      return [];
    }
    const char = stored.dtype === "string" && stored.width === 1 && !stored.isPointer;
    const type: ElementType = char ? { ...stored, dtype: "uint8" } : stored;
    const axes = dimensions.axes.get(array) ?? [];
    const shape = axes.map(({ size }) => size);
    if (
      layout.kind === "chunked" &&
      (layout.width !== type.width || layout.chunk.length !== shape.length)
    ) {
      throwDamaged(`the chunks of ${path} do not suit its type and shape`);
    }
    const chunk = layout.kind === "chunked" ? layout.chunk : storageChunks(shape);
    const chunks = growChunks(shape, chunk, Math.min(VALUES_IN_READ, CHUNKS_IN_READ * size(chunk)));
    checkStorageChunks(shape, chunks);
    const place: Hdf5Place = {
      ...space,
      file: superblock.file,
      path,
      type,
      layout,
      filters: layout.kind === "chunked" ? array.filters : [],
      fill: char ? 0 : fillOf(array, type),
      unwritten: array.unwritten,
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
