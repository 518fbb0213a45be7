import type { RawAttribute, RawAttributes } from "@grib/cf-encoding";
import { GribError, throwIfAborted } from "@grib/errors";
import type { ByteSource, ReadOptions } from "@grib/model";
import type { Filter, Metadata } from "h5wasm";
import { pathIn } from "./conventions";
import { withFile } from "./files";
import { type Bindings, withMemory } from "./library";
import { describeType, elementType, takeElements } from "./types";

/** An HDF5 dataset, with netCDF's reserved attributes still among the others. */
export interface StoredArray {
  readonly name: string;
  readonly path: string;
  readonly metadata: Metadata;
  readonly filters: readonly Filter[];
  readonly attributes: RawAttributes;
  /** The path of the dimension scale of each axis, where only HDF5's own list tells. */
  readonly scales: readonly (string | undefined)[];
}

/** An HDF5 group. */
export interface StoredGroup {
  readonly name: string;
  readonly path: string;
  readonly attributes: RawAttributes;
  readonly arrays: readonly StoredArray[];
  readonly groups: readonly StoredGroup[];
}

/** Links can make groups hold each other, without end. */
const DEEPEST = 32;
const MOST_OBJECTS = 100_000;

function readAttribute(
  bindings: Bindings,
  { file, path, name }: { file: bigint; path: string; name: string },
): RawAttribute | { unread: string } {
  const metadata = bindings.get_attribute_metadata(file, path, name);
  const type = elementType(metadata);
  if (!type) return { unread: describeType(metadata) };
  const count = metadata.total_size;
  const values = withMemory(bindings, count * type.width, (address) => {
    if (count > 0 && bindings.get_attribute_data(file, path, name, BigInt(address)) < 0) return "";
    const elements = takeElements(bindings, { type, address, count });
    if (type.isPointer && count > 0)
      bindings.reclaim_vlen_memory(file, path, name, BigInt(address));
    return elements;
  });
  if (!Array.isArray(values)) return values;
  return values.length <= 1 || (type.width === 1 && !type.isPointer) ? values.join("") : values;
}

/** Lists the groups and datasets of a file, with their attributes. No data is read. */
export function readObjects(source: ByteSource, options: ReadOptions): Promise<StoredGroup> {
  let objects = 0;
  const skip = (message: string): void =>
    options.onWarning?.({ code: "netcdf-skipped", message, file: source.name });

  async function attributesOf(path: string) {
    const entries = await withFile(source, (bindings, file) =>
      bindings.get_attribute_names(file, path).map((name) => {
        const isList = name === "DIMENSION_LIST" || name === "REFERENCE_LIST";
        return [name, isList ? "" : readAttribute(bindings, { file, path, name })] as const;
      }),
    );
    const read = entries.flatMap(([name, value]): [string, RawAttribute][] => {
      if (typeof value !== "object" || !("unread" in value)) return [[name, value]];
      skip(`the attribute ${name} of ${path} is left out: it has ${value.unread}`);
      return [];
    });
    return Object.fromEntries(read);
  }

  async function arrayAt(name: string, path: string): Promise<StoredArray> {
    const attributes = await attributesOf(path);
    const needsScales = "DIMENSION_LIST" in attributes && !("_Netcdf4Coordinates" in attributes);
    return withFile(source, (bindings, file) => {
      const metadata = bindings.get_dataset_metadata(file, path);
      const filters = metadata.chunks ? bindings.get_dataset_filters(file, path) : [];
      const axes = needsScales ? (metadata.shape ?? []) : [];
      const scales = axes.map((_, axis) => bindings.get_attached_scales(file, path, axis).at(-1));
      return { name, path, metadata, filters, attributes, scales };
    });
  }

  async function groupAt(name: string, path: string, depth: number): Promise<StoredGroup> {
    const names = await withFile(source, (bindings, file) => bindings.get_names(file, path, false));
    if (depth > DEEPEST || (objects += names.length) > MOST_OBJECTS) {
      const reason = `the file is past the limit of ${MOST_OBJECTS} variables and groups, ${DEEPEST} deep`;
      throw new GribError("limit", reason);
    }
    const arrays: StoredArray[] = [];
    const groups: StoredGroup[] = [];
    for (const child of names) {
      throwIfAborted(options.signal);
      const at = pathIn(path, child);
      const kind = await withFile(source, (bindings, file) => {
        const code = bindings.get_type(file, at);
        if (code === bindings.H5G_GROUP) return "group";
        return code === bindings.H5G_DATASET
          ? "array"
          : code === bindings.H5G_TYPE
            ? "type"
            : "link";
      });
      if (kind === "group") groups.push(await groupAt(child, at, depth + 1));
      else if (kind === "array") arrays.push(await arrayAt(child, at));
      else if (kind === "link") skip(`${at} is left out: it is a link that leads outside the file`);
    }
    return { name, path, attributes: await attributesOf(path), arrays, groups };
  }

  return groupAt("", "/", 0);
}
