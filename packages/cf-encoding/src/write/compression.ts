import { dense, isMissing, lazy, readBlocks, reshape, size } from "@grib/array";
import type { AnyArray } from "@grib/array";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { gather } from "../values/gather";
import type { Placed } from "./coordinate";
import type { Output } from "./output";
import { addVariable } from "./variable";

/** Neighbouring axes of a cube that are stored as one, which keeps the name of the last. */
export interface Squeeze {
  readonly axes: readonly string[];
  /** The row-major number of each cell that is stored. */
  readonly cells: Int32Array;
  readonly kind: "gathered" | "contiguous" | "indexed";
  /** The lengths of the axes. */
  readonly shape: readonly number[];
}

function throwNotCompressible(cube: Cube, reason: string): never {
  throw new GribError("unrepresentable", `${cube.name} cannot be compressed: ${reason}`);
}

/** Where the axes start among some dimensions; -1 unless they are all there, in a row. */
function startOf(axes: readonly string[], dimensions: readonly string[]): number {
  const start = dimensions.indexOf(axes[0]);
  return start >= 0 && axes.every((axis, k) => dimensions[start + k] === axis) ? start : -1;
}

/** An array with the squeezes applied that concern it. */
export function squeezed(squeezes: readonly Squeeze[], part: Placed): Placed {
  return squeezes.reduce(({ values, dimensions }, { axes, cells, shape }) => {
    const axis = startOf(axes, dimensions);
    if (axis < 0) return { values, dimensions };
    const flat = reshape(lazy(values), values.shape.toSpliced(axis, axes.length, size(shape)));
    return {
      values: gather(flat, { axis, shape: [cells.length], sources: cells }),
      dimensions: dimensions.toSpliced(axis, axes.length - 1),
    };
  }, part);
}

/** Marks the cells in which an array has any value. */
async function markUsed(
  out: Output,
  values: AnyArray,
  axis: number,
  used: Uint8Array,
): Promise<void> {
  const outer = size(values.shape.slice(0, axis));
  const table = reshape(lazy(values), [
    outer,
    used.length,
    size(values.shape) / outer / used.length,
  ]);
  for await (const { region, values: missing } of readBlocks(isMissing(table), out.options)) {
    const [, cells, inner] = missing.shape;
    for (let at = 0; at < missing.data.length; at++) {
      if (!missing.data[at]) used[region.start[1] + (Math.floor(at / inner) % cells)] = 1;
    }
  }
}

async function planSqueeze(
  out: Output,
  cube: Cube,
  parts: readonly Placed[],
  { axes, kind }: Pick<Squeeze, "axes" | "kind">,
): Promise<Squeeze> {
  const [{ values, dimensions }] = parts;
  const start = startOf(axes, dimensions);
  if (start < 0)
    throwNotCompressible(
      cube,
      `(${axes.join(", ")}) are not neighbours among (${dimensions.join(", ")})`,
    );
  const shape = values.shape.slice(start, start + axes.length);
  const used = new Uint8Array(size(shape));
  for (const part of parts) {
    const axis = startOf(axes, part.dimensions);
    if (axis >= 0) await markUsed(out, part.values, axis, used);
    else if (part.dimensions.includes(axes[1])) {
      throwNotCompressible(
        cube,
        `something spans ${axes[1]} without ${axes[0]} before it, so its features are not ragged`,
      );
    }
  }
  // Only a feature's last elements are padding.
  for (let at = used.length - 2; kind !== "gathered" && at >= 0; at--) {
    if (used[at + 1] && (at + 1) % shape[1] !== 0) used[at] = 1;
  }
  const cells = Int32Array.from(used.keys()).filter((at) => used[at]);
  return cells.length > 0
    ? { axes, kind, shape, cells }
    : throwNotCompressible(cube, "it has no values");
}

/** Finds the cells that the `compress` option lets a cube leave out. It reads the cube. */
export async function planCompression(out: Output, cube: Cube): Promise<Squeeze[]> {
  const { compress } = out.options;
  if (!compress) return [];
  const data = { values: cube.data, dimensions: cube.dimensions };
  if (typeof compress === "object") {
    const axes = compress.gather.map((name) => cube.dimensionOf(name));
    return [await planSqueeze(out, cube, [data], { axes, kind: "gathered" })];
  }
  const kinds = compress
    .split("-")
    .flatMap((word) => (word === "indexed" || word === "contiguous" ? ([word] as const) : []));
  if (kinds.join("-") !== compress)
    throw new GribError("invalid-argument", `there is no compression "${compress}"`);
  if (cube.dimensions.length !== kinds.length + 1)
    throwNotCompressible(cube, `${compress} ragged arrays have ${kinds.length + 1} dimensions`);
  const parts: Placed[] = [
    data,
    ...cube.coordinates.map(({ points, dimensions }) => ({ values: points, dimensions })),
    ...[...cube.ancillaryVariables, ...cube.cellMeasures].flatMap(({ data: values, dimensions }) =>
      values ? [{ values, dimensions }] : [],
    ),
  ];
  const squeezes: Squeeze[] = [];
  for (const [at, kind] of kinds.entries()) {
    const current = parts.map((part) => squeezed(squeezes, part));
    squeezes.push(
      await planSqueeze(out, cube, current, { axes: cube.dimensions.slice(at, at + 2), kind }),
    );
  }
  return squeezes;
}

/** Adds a compressed dimension with its list, count or index variable. `outer` are stored names. */
export async function addSqueeze(
  out: Output,
  { axes, cells, kind, shape }: Squeeze,
  outer: readonly string[],
): Promise<string> {
  return out.once([kind, outer, shape, await out.identity(dense(cells))], async () => {
    const dimension = out.define(out.claim(kind === "gathered" ? "point" : axes[1]), cells.length);
    const dimensions = [dimension];
    const owners = cells.map((cell) => cell / shape[1]);
    if (kind === "gathered") {
      await addVariable(out, {
        name: dimension,
        dimensions,
        values: dense(cells),
        attributes: { compress: outer.join(" ") },
      });
    } else if (kind === "indexed") {
      const attributes = {
        long_name: `the ${outer[0]} of each ${dimension}`,
        instance_dimension: outer[0],
      };
      await addVariable(out, {
        name: out.claim(`${outer[0]}_index`),
        dimensions,
        values: dense(owners),
        attributes,
      });
    } else {
      const counts = new Int32Array(shape[0]);
      for (const owner of owners) counts[owner]++;
      const attributes = {
        long_name: `the number of ${dimension} in each ${outer[0]}`,
        sample_dimension: dimension,
      };
      await addVariable(out, {
        name: out.claim("row_size"),
        dimensions: outer,
        values: dense(counts),
        attributes,
      });
    }
    return dimension;
  });
}
