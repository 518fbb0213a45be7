import { bytesPerElement, size } from "@grib/array";
import type { Plan } from "@grib/array";
import { storageChunks, storageChunksFor } from "@grib/array/internal";
import type { Dataset, Dimension, Group, Variable } from "@grib/cf-encoding";
import { GribError, option } from "@grib/errors";
import type { NetcdfWriteOptions } from "../options";
import { BARE_DIMENSION, NOT_A_COORDINATE, pathIn } from "./conventions";
import type { ArrayDefinition, Output } from "./output";

/** A dataset that has been made, and awaits its values. */
export interface Defined {
  readonly path: string;
  readonly plan: Plan;
  /** The shape of the pieces to write. */
  readonly chunk: readonly number[];
}

/** A dimension with its number in the file, and the path of its dimension scale. */
interface Scale extends Dimension {
  readonly id: number;
  readonly path: string;
}

/** Up to this many values, a variable that cannot grow is stored in one piece. */
const LARGEST_CONTIGUOUS = 2 ** 14;
const LARGEST_CHUNK_BYTES = 2 ** 28;
/** A chunk along an unlimited dimension leaves room for later steps, up to this many values. */
const GROWING_CHUNK = 512;

function definitionOf(
  { name, data: { shape, dtype, plan }, char, encoding }: Variable,
  axes: readonly Dimension[],
  options: NetcdfWriteOptions,
): ArrayDefinition {
  const unlimited = axes.map((axis) => Boolean(axis.unlimited) || axis.size === 0);
  const definition = { type: char ? ("char" as const) : dtype, shape, unlimited };
  const deflate = dtype === "string" ? 0 : (options.compression ?? encoding?.deflate);
  const given = axes.map((axis) => options.chunks?.[axis.name]);
  const isChosen = given.some((length) => length !== undefined);
  const isSmall = size(shape) <= LARGEST_CONTIGUOUS && !unlimited.includes(true);
  if (shape.length === 0 || (isSmall && !deflate && !isChosen)) return definition;

  const capacity = Math.floor(GROWING_CHUNK / size(shape.slice(1)));
  const usual = storageChunksFor(
    plan,
    shape.with(0, unlimited[0] ? Math.max(shape[0], capacity) : shape[0]),
  );
  const wanted = isChosen ? shape.map((whole, axis) => given[axis] ?? whole) : encoding?.chunks;
  const chunks = (wanted ?? usual).map((length, axis) =>
    Math.max(1, unlimited[axis] ? length : Math.min(length, shape[axis])),
  );
  if (size(chunks) * bytesPerElement(dtype) > LARGEST_CHUNK_BYTES) {
    const reason = `a chunk of ${name} (${chunks.join(" × ")}) is past the limit of 256 MiB; give smaller ${option("chunks")}`;
    throw new GribError("limit", reason);
  }
  return { ...definition, chunks, deflate };
}

function scalesOf(group: Group, path: string): Omit<Scale, "id">[] {
  return [
    ...group.dimensions.map((dimension) => ({ ...dimension, path: pathIn(path, dimension.name) })),
    ...(group.groups ?? []).flatMap((child) => scalesOf(child, pathIn(path, child.name))),
  ];
}

/** Makes a dataset's groups, dimensions, variables and attributes, as the netCDF library would. */
export function define(output: Output, dataset: Dataset, options: NetcdfWriteOptions): Defined[] {
  const scales = new Map(scalesOf(dataset, "/").map((scale, id) => [scale.path, { ...scale, id }]));
  const defined: Defined[] = [];
  const attachments: [string, string[]][] = [];

  function scaleFor(name: string, group: string): Scale {
    const scale = scales.get(name.startsWith("/") ? name : pathIn(group, name));
    if (scale) return scale;
    if (group === "/") throw new GribError("inconsistent", `there is no dimension ${name}`);
    return scaleFor(name, group.slice(0, group.lastIndexOf("/")) || "/");
  }

  function makeScale({ path, id }: Scale, name: string): void {
    output.makeScale(path, name);
    output.addAttribute(path, ["_Netcdf4Dimid", Int32Array.of(id)], true);
  }

  function defineVariable(variable: Variable, group: string): void {
    const { name, data } = variable;
    const axes = variable.dimensions.map((axis) => scaleFor(axis, group));
    const namesake = scales.get(pathIn(group, name));
    const isScale = namesake !== undefined && namesake === axes[0];
    const path = pathIn(group, namesake && !isScale ? NOT_A_COORDINATE + name : name);
    const definition = definitionOf(variable, axes, options);
    output.addArray(path, definition);
    if (axes.length > 0) {
      output.addAttribute(path, ["_Netcdf4Coordinates", Int32Array.from(axes, ({ id }) => id)]);
    }
    if (isScale) makeScale(namesake, name);
    else attachments.push([path, axes.map((axis) => axis.path)]);
    for (const [key, value] of Object.entries(variable.attributes)) {
      // A fill value must have its variable's own type.
      const isString = key === "_FillValue" && data.dtype === "string" && typeof value === "string";
      output.addAttribute(path, [key, isString ? [value] : value]);
    }
    const chunk = definition.chunks ?? storageChunks(data.shape);
    defined.push({ path, plan: data.plan, chunk });
  }

  function defineGroup(group: Group, path: string): void {
    for (const attribute of Object.entries(group.attributes)) output.addAttribute(path, attribute);
    for (const { name, size, unlimited } of group.dimensions) {
      const scale = scaleFor(name, path);
      const first = group.variables.find((variable) => variable.name === name)?.dimensions[0];
      if (first !== undefined && scaleFor(first, path) === scale) continue;
      const grows = [Boolean(unlimited) || size === 0];
      output.addArray(scale.path, {
        type: "float32",
        shape: [size],
        unlimited: grows,
        chunks: [1],
      });
      makeScale(scale, BARE_DIMENSION + String(size).padStart(10));
    }
    for (const variable of group.variables) defineVariable(variable, path);
    for (const child of group.groups ?? []) {
      output.addGroup(pathIn(path, child.name));
      defineGroup(child, pathIn(path, child.name));
    }
  }

  if (options.flavour === "NETCDF4_CLASSIC") {
    output.addAttribute("/", ["_nc3_strict", Int32Array.of(1)], true);
  }
  defineGroup(dataset, "/");
  for (const [path, attached] of attachments) output.attachScales(path, attached);
  return defined;
}
