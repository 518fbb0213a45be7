import { dense, full, size } from "@grib/array";
import type { Plan } from "@grib/array";
import { sameShape } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { sameUnits } from "@grib/units";
import { unpackOperation } from "../values/unpack";
import type { Unpacking } from "../values/unpack";
import type { Output } from "./output";
import { addVariable } from "./variable";
import type { Request } from "./variable";

type Fragment = NonNullable<Unpacking["place"]> & {
  readonly start: readonly number[];
};

function throwNotAggregation(cube: Cube): never {
  const reason = `${cube.name} cannot be an aggregation: it must be whole variables of netCDF files, joined and otherwise unchanged`;
  throw new GribError("unrepresentable", reason);
}

function keepsValues({ operation, parameters, inputs, shape }: Plan): boolean {
  const long = (lengths: readonly number[]): number[] => lengths.filter((length) => length !== 1);
  if (operation.name === "array.convert")
    return JSON.stringify(parameters) === '{"scale":1,"offset":0}';
  return (
    /^array\.(rechunk|reshape)$/.test(operation.name) &&
    sameShape(long(inputs[0].shape), long(shape))
  );
}

/** The stored variables that a plan joins, each with its corner; `undefined` if it does more. */
function fragmentsOf(plan: Plan): Fragment[] | undefined {
  const { operation, inputs, shape } = plan;
  if (operation.name === unpackOperation.name) {
    const { place } = plan.parameters as Unpacking;
    return place && [{ ...place, start: shape.map(() => 0) }];
  }
  if (keepsValues(plan)) {
    return fragmentsOf(inputs[0])?.map((fragment) => {
      const starts = fragment.start.filter((_, axis) => inputs[0].shape[axis] !== 1);
      return {
        ...fragment,
        start: shape.map((length) => (length === 1 ? 0 : (starts.shift() ?? 0))),
      };
    });
  }
  if (operation.name !== "array.concatenate") return undefined;
  const axis = Math.max(
    0,
    shape.findIndex((length, k) => inputs[0].shape[k] !== length),
  );
  const all: Fragment[] = [];
  let offset = 0;
  for (const input of inputs) {
    const fragments = fragmentsOf(input);
    if (!fragments) return undefined;
    for (const each of fragments)
      all.push({ ...each, start: each.start.with(axis, each.start[axis] + offset) });
    offset += input.shape[axis];
  }
  return all;
}

/** A path as a URI: absolute, or relative to a folder. */
function uriOf(file: string, relativeTo?: string): string {
  if (/^[a-z]{2,}:/i.test(file)) return file;
  const parts = (path: string): string[] =>
    path.split(/[\\/]/).filter(Boolean).map(encodeURIComponent);
  const path = parts(file);
  if (relativeTo === undefined) return `file:///${path.join("/")}`;
  const base = parts(relativeTo);
  const differs = base.findIndex((part, at) => part !== path[at]);
  const shared = differs < 0 ? base.length : differs;
  return [...base.slice(shared).map(() => ".."), ...path.slice(shared)].join("/");
}

/** Adds the variables that say where a cube's data is (CF 2.8), and gives what stands for the data. */
export async function addAggregation(
  out: Output,
  cube: Cube,
  { name, dimensions }: Pick<Request, "name" | "dimensions">,
): Promise<Pick<Request, "values" | "dimensions" | "attributes">> {
  const { aggregate, packing, type, compress } = out.options;
  if (packing || type || compress)
    throw new GribError("invalid-argument", "an aggregation holds no values to pack or compress");
  const fragments = fragmentsOf(cube.data.plan) ?? throwNotAggregation(cube);
  const cuts = cube.shape.map((_, axis) =>
    [...new Set(fragments.map(({ start }) => start[axis]))].sort((a, b) => a - b),
  );
  const counts = cuts.map(({ length }) => length);
  const agrees = ({ units = cube.units }: Fragment): boolean =>
    units === cube.units || sameUnits(units, cube.units);
  if (size(counts) !== fragments.length || !fragments.every(agrees)) throwNotAggregation(cube);
  const rank = ({ start }: Fragment): number =>
    start.reduce((at, i, axis) => at * counts[axis] + cuts[axis].indexOf(i), 0);
  fragments.sort((a, b) => rank(a) - rank(b));

  const width = Math.max(...counts);
  const sizes = cuts.map((starts, axis) =>
    Array.from({ length: width }, (_, k) =>
      k < starts.length ? (starts[k + 1] ?? cube.shape[axis]) - starts[k] : null,
    ),
  );
  const grid: string[] = [];
  for (const [axis, each] of dimensions.entries())
    grid.push(await out.dimension(`f_${each}`, counts[axis]));
  const table =
    grid.length === 0
      ? []
      : [await out.dimension("f_axis", grid.length), await out.dimension("f_fragment", width)];
  const relativeTo = typeof aggregate === "object" ? aggregate.relativeTo : undefined;
  const parts = [
    ["map", table, dense(grid.length === 0 ? 1 : sizes, undefined, "int32")],
    [
      "uris",
      grid,
      dense(
        fragments.map(({ file }) => uriOf(file, relativeTo)),
        counts,
      ),
    ],
    [
      "identifiers",
      grid,
      dense(
        fragments.map(({ variable }) => variable.replace(/^\/(?!.*\/)/, "")),
        counts,
      ),
    ],
  ] as const;
  const terms: string[] = [];
  for (const [term, axes, values] of parts) {
    const variable = await addVariable(out, {
      name: out.claim(`${name}_${term}`),
      dimensions: axes,
      values,
    });
    terms.push(`${term}: ${variable.name}`);
  }
  const attributes = {
    aggregated_dimensions: dimensions.join(" "),
    aggregated_data: terms.join(" "),
  };
  return { values: full([], null, cube.dtype), dimensions: [], attributes };
}
