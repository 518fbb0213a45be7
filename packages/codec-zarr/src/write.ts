import {
  bytesPerElement,
  chunkRegions,
  contiguous,
  copyBlock,
  execute,
  size,
  viewRegion,
} from "@grib/array";
import type { DenseArray } from "@grib/array";
import {
  createStorage,
  isFloat,
  regularChunks,
  rowMajorStride,
  sameShape,
  storageChunksFor,
  storageRegions,
} from "@grib/array/internal";
import { describeWritten, encodeCubes } from "@grib/cf-encoding";
import type { Dataset, Group, Variable } from "@grib/cf-encoding";
import { GribError, option } from "@grib/errors";
import type { Cube, StoreSink, WriteOptions, WrittenCube } from "@grib/model";
import { encodeAttribute, encodeAttributes } from "./attributes";
import { chooseEncoder, type Encoder } from "./codecs";
import { keyIn } from "./hierarchy";
import { formatJson, type JsonObject } from "./json";
import type { ZarrWriteOptions } from "./options";

type Options = WriteOptions & ZarrWriteOptions;

/** A variable with its place in the store. */
interface Planned {
  readonly path: string;
  readonly variable: Variable;
  readonly chunk: readonly number[];
  /** The lengths of all the chunks along each axis. */
  readonly grid: readonly (readonly number[])[];
}

const LARGEST_CHUNK_BYTES = 2 ** 28;

const namesOf = ({ dimensions }: Variable): string[] =>
  dimensions.map((name) => name.slice(name.lastIndexOf("/") + 1));

function pathOf(parent: string, name: string): string {
  if (!/^(\.*|__.*|zarr\.json)$|[/\\]/.test(name)) return keyIn(parent, name);
  throw new GribError("unrepresentable", `Zarr does not allow the name ${JSON.stringify(name)}`);
}

function groupsIn(group: Group, path = ""): { path: string; group: Group }[] {
  const below = (group.groups ?? []).flatMap((child) => groupsIn(child, pathOf(path, child.name)));
  return [{ path, group }, ...below];
}

function planArray(variable: Variable, group: string, options: Options): Planned {
  const { shape, dtype } = variable.data;
  const given = namesOf(variable).map((name) => options.chunks?.[name]);
  const chunk = given.some((length) => length !== undefined)
    ? shape.map((whole, axis) => Math.max(1, Math.min(whole, given[axis] ?? whole)))
    : storageChunksFor(variable.data.plan);
  if (size(chunk) * bytesPerElement(dtype) > LARGEST_CHUNK_BYTES) {
    const reason = `a chunk of ${variable.name} (${chunk.join(" × ")}) is past the limit of 256 MiB; give smaller ${option("chunks")}`;
    throw new GribError("limit", reason);
  }
  const grid = shape.map((length, axis) => regularChunks(length, chunk[axis]));
  return { path: pathOf(group, variable.name), variable, chunk, grid };
}

function checkChunks({ chunks = {} }: Options, variables: readonly Variable[]): void {
  const names = [...new Set(variables.flatMap(namesOf))];
  for (const [name, length] of Object.entries(chunks)) {
    if (!names.includes(name)) {
      throw new GribError(
        "not-found",
        `${option("chunks")} names the dimension ${name}, but the store has only ${names.join(", ")}`,
      );
    }
    if (Number.isInteger(length) && length > 0) continue;
    throw new GribError(
      "invalid-argument",
      `${option("chunks")} along ${name} must have a whole length from 1 up, not ${length}`,
    );
  }
}

function arrayDocument({ variable, chunk }: Planned, encoder: Encoder): JsonObject {
  const { data, attributes } = variable;
  const { dtype, shape } = data;
  const usual = dtype === "string" ? "" : isFloat(dtype) ? NaN : 0;
  return {
    zarr_format: 3,
    node_type: "array",
    shape,
    data_type: dtype,
    chunk_grid: { name: "regular", configuration: { chunk_shape: chunk } },
    chunk_key_encoding: { name: "default", configuration: { separator: "/" } },
    fill_value: "_FillValue" in attributes ? encodeAttribute(attributes._FillValue) : usual,
    codecs: encoder.codecs(dtype),
    attributes: encodeAttributes(attributes, dtype),
    dimension_names: namesOf(variable),
  };
}

/** A part of a block as a whole chunk, which overhangs the end of the array if it must. */
function chunkValues(part: DenseArray, shape: readonly number[]): DenseArray["data"] {
  if (sameShape(part.shape, shape)) return contiguous(part).data;
  const { dtype } = part;
  const data = createStorage(dtype, size(shape));
  return copyBlock(part, { dtype, data, shape, stride: rowMajorStride(shape), offset: 0 }).data;
}

/** Streams variables to a sink as Zarr version 3, with no convention applied. */
export async function writeDataset(
  dataset: Dataset,
  sink: StoreSink,
  options: Options = {},
): Promise<void> {
  const encoder = await chooseEncoder(options);
  const groups = groupsIn(dataset);
  checkChunks(
    options,
    groups.flatMap(({ group }) => group.variables),
  );
  const arrays = groups.flatMap(({ path, group }) =>
    group.variables.map((variable) => planArray(variable, path, options)),
  );
  const pieces = arrays.flatMap((array) => {
    const { plan } = array.variable.data;
    return storageRegions(plan, array.chunk, options.memory).map((region) => ({
      array,
      task: { plan, region },
    }));
  });

  let next = 0;
  for await (const block of execute(
    pieces.map(({ task }) => task),
    options,
  )) {
    const { array, task } = pieces[next++];
    const within = (at: number, axis: number): number => at - task.region.start[axis];
    for (const { start, stop } of chunkRegions(array.grid, task.region)) {
      const part = viewRegion(block, { start: start.map(within), stop: stop.map(within) });
      const key = [array.path, "c", ...start.map((at, axis) => at / array.chunk[axis])].join("/");
      await sink.set(key, await encoder.encode(chunkValues(part, array.chunk)));
    }
  }

  // The root comes last, so that a store which is cut short is not taken for a whole one.
  const [[, root], ...members] = [
    ...groups.map(({ path, group }) => {
      const attributes = encodeAttributes(group.attributes);
      return [path, { zarr_format: 3, node_type: "group", attributes }] as const;
    }),
    ...arrays.map((array) => [array.path, arrayDocument(array, encoder)] as const),
  ];
  const consolidated = {
    kind: "inline",
    must_understand: false,
    metadata: Object.fromEntries(members),
  };
  for (const [path, document] of [
    ...members,
    ["", { ...root, consolidated_metadata: consolidated }] as const,
  ]) {
    await sink.set(keyIn(path, "zarr.json"), new TextEncoder().encode(formatJson(document, 2)));
  }
}

/** Writes cubes as a new store. */
export async function writeCubes(
  cubes: readonly Cube[],
  sink: StoreSink,
  options: Options = {},
): Promise<WrittenCube[]> {
  // GRIB's `packing`, which may be among the options, is not CF's.
  const dataset = await encodeCubes(cubes, { ...options, packing: options.packAs });
  await writeDataset(dataset, sink, options);
  return describeWritten(cubes, dataset);
}
