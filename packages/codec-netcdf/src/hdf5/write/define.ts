import { bytesPerElement, size } from "@grib/array";
import type { DataType, Plan } from "@grib/array";
import { storageChunksFor } from "@grib/array/internal";
import type { Dataset, Dimension, Group, RawAttribute, Variable } from "@grib/cf-encoding";
import { GribError, option } from "@grib/errors";
import type { NetcdfWriteOptions } from "../../options";
import { BARE_DIMENSION, NOT_A_COORDINATE, pathIn } from "../conventions";

/** A name and a value. `isScalar` gives a single number no axis, as netCDF does for its own. */
export type NewAttribute = readonly [name: string, value: RawAttribute, isScalar?: boolean];

/** How a dataset is stored. */
interface ArrayDefinition {
  readonly type: DataType | "char";
  readonly shape: readonly number[];
  readonly unlimited: readonly boolean[];
  /** Absent for a dataset that is stored in one piece. */
  readonly chunks?: readonly number[];
  readonly deflate?: number;
  readonly shuffle?: boolean;
}

/** An HDF5 dataset to write. */
export interface NewArray extends ArrayDefinition {
  readonly path: string;
  readonly attributes: readonly NewAttribute[];
  /** Absent for a dimension that has no variable. */
  readonly plan?: Plan;
  /** The path of the dimension scale of each axis. */
  readonly scales: readonly string[];
  /** If it is a dimension scale: its name, and the axes that have it. */
  readonly scaleName?: string;
  readonly users: readonly { readonly path: string; readonly axis: number }[];
}

/** An HDF5 group to write. */
export interface NewGroup {
  readonly path: string;
  readonly attributes: readonly NewAttribute[];
  readonly members: readonly (NewArray | NewGroup)[];
}

/** A dimension with its number in the file, and the path of its dimension scale. */
interface Scale extends Dimension {
  readonly id: number;
  readonly path: string;
  readonly users: NewArray["users"][number][];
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
  const keepsOwn = options.compression === undefined;
  const shuffle = keepsOwn ? encoding?.shuffle : bytesPerElement(dtype) > 1;
  return { ...definition, chunks, deflate, shuffle };
}

function scalesOf(group: Group, path: string): Omit<Scale, "id" | "users">[] {
  return [
    ...group.dimensions.map((dimension) => ({ ...dimension, path: pathIn(path, dimension.name) })),
    ...(group.groups ?? []).flatMap((child) => scalesOf(child, pathIn(path, child.name))),
  ];
}

/** Lays a dataset's groups, dimensions and variables over HDF5, as the netCDF library would. */
export function define(
  dataset: Dataset,
  options: NetcdfWriteOptions,
): { root: NewGroup; arrays: NewArray[] } {
  const scales = new Map(
    scalesOf(dataset, "/").map((scale, id): [string, Scale] => [
      scale.path,
      { ...scale, id, users: [] },
    ]),
  );
  const arrays: NewArray[] = [];

  function scaleFor(name: string, group: string): Scale {
    const scale = scales.get(name.startsWith("/") ? name : pathIn(group, name));
    if (scale) return scale;
    if (group === "/") throw new GribError("inconsistent", `there is no dimension ${name}`);
    return scaleFor(name, group.slice(0, group.lastIndexOf("/")) || "/");
  }

  const numberOf = ({ id }: Scale): NewAttribute => ["_Netcdf4Dimid", Int32Array.of(id), true];

  function defineVariable(variable: Variable, group: string): NewArray {
    const { name, data } = variable;
    const axes = variable.dimensions.map((axis) => scaleFor(axis, group));
    const namesake = scales.get(pathIn(group, name));
    const isScale = namesake !== undefined && namesake === axes[0];
    const path = pathIn(group, namesake && !isScale ? NOT_A_COORDINATE + name : name);
    const attributes = Object.entries(variable.attributes).map(([key, value]): NewAttribute => {
      // A fill value must have its variable's own type.
      const isString = key === "_FillValue" && data.dtype === "string" && typeof value === "string";
      return [key, isString ? [value] : value];
    });
    if (axes.length > 0)
      attributes.push(["_Netcdf4Coordinates", Int32Array.from(axes, ({ id }) => id)]);
    const array = { ...definitionOf(variable, axes, options), path, attributes, plan: data.plan };
    if (isScale) {
      attributes.push(numberOf(namesake));
      return { ...array, scales: [], scaleName: name, users: namesake.users };
    }
    axes.forEach(({ users }, axis) => users.push({ path, axis }));
    return { ...array, scales: axes.map((axis) => axis.path), users: [] };
  }

  function defineDimension(scale: Scale): NewArray {
    const { path, size, unlimited, users } = scale;
    return {
      type: "float32",
      shape: [size],
      unlimited: [Boolean(unlimited) || size === 0],
      chunks: [1],
      path,
      attributes: [numberOf(scale)],
      scales: [],
      scaleName: BARE_DIMENSION + String(size).padStart(10),
      users,
    };
  }

  function defineGroup(group: Group, path: string): NewGroup {
    const bare = group.dimensions
      .map(({ name }) => scaleFor(name, path))
      .filter((scale) => {
        const first = group.variables.find(({ name }) => name === scale.name)?.dimensions[0];
        return first === undefined || scaleFor(first, path) !== scale;
      });
    const own = [
      ...bare.map(defineDimension),
      ...group.variables.map((each) => defineVariable(each, path)),
    ];
    for (const array of own) arrays.push(array);
    const groups = (group.groups ?? []).map((child) =>
      defineGroup(child, pathIn(path, child.name)),
    );
    const members = [...own, ...groups];
    const paths = new Set<string>();
    const twice = members.find((member) => paths.size === paths.add(member.path).size);
    if (twice)
      throw new GribError("inconsistent", `two variables or groups are named ${twice.path}`);
    return { path, attributes: Object.entries(group.attributes), members };
  }

  const root = defineGroup(dataset, "/");
  if (options.flavour !== "NETCDF4_CLASSIC") return { root, arrays };
  const strict: NewAttribute = ["_nc3_strict", Int32Array.of(1), true];
  return { root: { ...root, attributes: [strict, ...root.attributes] }, arrays };
}
