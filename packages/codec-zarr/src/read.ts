import { cast, fromOperation } from "@grib/array";
import { decodeDataset } from "@grib/cf-encoding";
import type { Dataset, Dimension, Group, RawAttributes, Variable } from "@grib/cf-encoding";
import { GribError, locate } from "@grib/errors";
import type { Cube, ReadOptions, Store } from "@grib/model";
import { type ArrayMetadata, arrayMetadata } from "./array-metadata";
import { decodeAttributes, decodeFill } from "./attributes";
import { type ChunkLister, chunkLister } from "./chunk-lists";
import { readHierarchy, type ZarrNode } from "./hierarchy";
import { zarrValues } from "./operations";
import type { ZarrReadOptions } from "./options";

const parentOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf("/")));
const nameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

function namesOf({ version, attributes, array }: ZarrNode): unknown[] | undefined {
  const names =
    (version === 3 ? array?.dimension_names : undefined) ?? attributes._ARRAY_DIMENSIONS;
  return Array.isArray(names) ? names : undefined;
}

/**
 * In version 2, xarray stores `_FillValue` as the array's `fill_value`. Elsewhere that only says what
 * an absent chunk holds, and is often a zero that must not be masked.
 */
function attributesOf(node: ZarrNode, { dtype, char }: ArrayMetadata): RawAttributes {
  const { _FillValue: stated, ...others } = node.attributes;
  const implied = node.version === 2 && namesOf(node) && dtype !== "string";
  const fill = char
    ? undefined
    : decodeFill(stated ?? (implied ? node.array?.fill_value : null), dtype);
  return { ...(fill !== undefined && { _FillValue: fill }), ...decodeAttributes(others) };
}

/** What the arrays of one store share. */
interface Reading extends ReadOptions {
  readonly store: Store;
  readonly listChunks: ChunkLister;
}

function variableOf(node: ZarrNode, { store, listChunks, onWarning }: Reading): Variable[] {
  const { path, version, array } = node;
  if (!array) return [];
  const metadata = arrayMetadata(node, array);
  if (typeof metadata === "string") {
    const message = `the array ${path} is left out: ${metadata}`;
    onWarning?.({ code: "zarr-skipped", message, file: store.name });
    return [];
  }
  const { dtype, shape, chunk, char, codecs, document, mostBytes } = metadata;
  const name = nameOf(path) || nameOf(store.name.replace(/(\.zarr)?\/*$/, "")) || "array";
  const names = namesOf(node) ?? [];
  if (names.length > 0 && names.length !== shape.length) {
    throw new GribError("damaged", `${name} has ${shape.length} axes and names ${names.length}`);
  }
  const dimensions = shape.map((_, axis) => {
    const given = names[axis];
    return typeof given === "string" && given ? given : `${name}_dim_${axis}`;
  });
  const stored = fromOperation(
    zarrValues,
    { store, path, version, codecs, document, mostBytes },
    { dtype, shape, chunks: shape.map((length, axis) => listChunks(length, chunk[axis])) },
  );
  const data = dtype === "bool" ? cast(stored, "int8") : stored;
  return [
    { name, dimensions, attributes: attributesOf(node, metadata), data, ...(char && { char }) },
  ];
}

/** Zarr declares no dimensions. A group shares one with its parents if the name and length agree. */
function dimensionsOf(
  variables: readonly Variable[],
  inherited: ReadonlyMap<string, number>,
): Dimension[] {
  const sizes = new Map<string, number>();
  for (const { name: owner, dimensions, data } of variables) {
    dimensions.forEach((name, axis) => {
      const [size, known] = [data.shape[axis], sizes.get(name)];
      if (known !== undefined && known !== size) {
        const reason = `${owner} has ${size} values along ${name}, and another array has ${known}; an append may have been cut short`;
        throw new GribError("inconsistent", reason);
      }
      sizes.set(name, size);
    });
  }
  const isOwn = ({ name, size }: Dimension): boolean =>
    inherited.get(name) !== size || variables.some((variable) => variable.name === name);
  return Array.from(sizes, ([name, size]) => ({ name, size })).filter(isOwn);
}

/** A store's groups, arrays and attributes. No chunk is read. */
export async function openStore(store: Store, options: ReadOptions = {}): Promise<Dataset> {
  try {
    const nodes = new Map((await readHierarchy(store, options)).map((node) => [node.path, node]));
    const children = new Map<string, ZarrNode[]>();
    for (const node of nodes.values()) {
      const parent = parentOf(node.path);
      if (
        node.path.split("/").includes("..") ||
        (parent && (!nodes.has(parent) || nodes.get(parent)?.array))
      ) {
        throw new GribError(
          "damaged",
          `the metadata names ${node.path}, which is in no group of the store`,
        );
      }
      if (!children.has(parent)) children.set(parent, []);
      if (node.path || node.array) children.get(parent)?.push(node);
    }
    const reading = { ...options, store, listChunks: chunkLister() };
    const groupAt = (path: string, inherited: ReadonlyMap<string, number>): Group => {
      const members = children.get(path) ?? [];
      const variables = members.flatMap((node) => variableOf(node, reading));
      const dimensions = dimensionsOf(variables, inherited);
      const known = new Map([
        ...inherited,
        ...dimensions.map(({ name, size }) => [name, size] as const),
      ]);
      const groups = members.filter(({ array }) => !array).map((node) => groupAt(node.path, known));
      const node = nodes.get(path);
      const attributes = node && !node.array ? decodeAttributes(node.attributes) : {};
      return { name: nameOf(path), attributes, dimensions, variables, groups };
    };
    return groupAt("", new Map());
  } catch (error) {
    throw locate(error, { file: store.name });
  }
}

/** The cubes of a store, with their data not yet read. */
export async function readCubes(
  store: Store,
  options: ReadOptions & ZarrReadOptions = {},
): Promise<Cube[]> {
  const dataset = await openStore(store, options);
  return decodeDataset(dataset, { ...options, name: store.name, defaultFill: false });
}
