import { dense, findDifference, fromOperation, index, read, toFloat64 } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError, option } from "@grib/errors";
import type { Coordinate, Cube } from "@grib/model";
import { interpolateOperation } from "../values/interpolate";
import { auxiliaryCoordinate } from "./coordinate";
import type { StoredAxes } from "./stored-axes";
import type { Output } from "./output";
import { addVariable } from "./variable";

/** Every `step`th index and the last. Adjacent ones would mean a break, so none are. */
function tieIndices(length: number, step: number): number[] {
  const count = Math.ceil((length - 2) / step);
  return [...Array.from({ length: count }, (_, k) => k * step), length - 1];
}

async function addMethod(out: Output, stored: readonly string[], indices: readonly number[][]) {
  const ties: string[] = [];
  const mapping: string[] = [];
  for (const [axis, dimension] of stored.entries()) {
    ties.push(out.define(out.claim(`tp_${dimension}`), indices[axis].length));
    const values = dense(Int32Array.from(indices[axis]));
    const { name } = await addVariable(out, {
      name: out.claim(`${dimension}_indices`),
      dimensions: [ties[axis]],
      values,
    });
    mapping.push(`${dimension}: ${name} ${ties[axis]}`);
  }
  const attributes = {
    interpolation_name: "bi_linear",
    tie_point_mapping: mapping.join(" "),
    computational_precision: "64",
  };
  const request = {
    name: out.claim("bi_linear"),
    dimensions: [],
    values: dense(Int32Array.of(0), []),
    attributes,
  };
  return { name: (await addVariable(out, request)).name, ties };
}

async function tiePoints(
  out: Output,
  { points, name, shape }: Coordinate,
  indices: number[][],
  tolerance: number,
) {
  const picked = await read(index(points, indices), out.options);
  const ties = [{ values: toFloat64(picked), stride: [indices[1].length, 1], bySubarea: [] }];
  const axes = indices.map((list, axis) => ({ axis, indices: list }));
  const how = { method: "bi_linear", axes, ties, component: 0, terms: {}, bounds: false };
  const restored = fromOperation(interpolateOperation, how, {
    dtype: "float64",
    shape,
    chunks: [256],
  });
  const difference = await findDifference(points, restored, {
    ...out.options,
    absolute: tolerance,
  });
  if (!difference) return picked;
  const reason = `tie points do not give ${name} back within ${tolerance} (${difference}); take a smaller step`;
  throw new GribError("unrepresentable", reason);
}

/** Stores 2-D coordinates without bounds as tie points (CF 8.3), and gives `coordinate_interpolation`. */
export async function addSubsampled(out: Output, cube: Cube, layout: StoredAxes): Promise<string> {
  if (!out.options.subsample) return "";
  const { step, tolerance } = out.options.subsample;
  if (!Number.isInteger(step) || step < 2 || !(tolerance >= 0)) {
    throw new GribError(
      "invalid-argument",
      `${option("subsample")} needs a whole step from 2 up, and a tolerance`,
    );
  }
  const terms = cube.formulas.flatMap((formula) => Object.values(formula.terms));
  const byMethod = new Map<string, string[]>();
  for (const coordinate of cube.coordinates) {
    const { shape, bounds, dtype, name, points } = coordinate;
    const stored = layout.place(points, coordinate.dimensions).dimensions;
    if (shape.length !== 2 || stored.length !== 2 || Math.min(...shape) < 3) continue;
    if (bounds || !isFloat(dtype) || terms.includes(name)) continue;
    const indices = shape.map((length) => tieIndices(length, step));
    const method = await out.once(["bi_linear", stored], () => addMethod(out, stored, indices));
    const ties = coordinate.with({ points: await tiePoints(out, coordinate, indices, tolerance) });
    const written = await auxiliaryCoordinate(out, ties, {
      place: (values) => ({ values, dimensions: method.ties }),
    });
    layout.written.set(name, written);
    byMethod.set(method.name, [...(byMethod.get(method.name) ?? []), `${written.points.name}:`]);
  }
  return [...byMethod].map(([method, names]) => [...names, method].join(" ")).join(" ");
}
