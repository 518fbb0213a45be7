import { GribError } from "@grib/errors";
import { contiguous } from "../copy";
import type { DenseArray } from "../dense";
import { type AnyArray, lazy } from "../lazy";
import type { RunOptions } from "../plan/executor";
import type { Plan } from "../plan/plan";
import { rowMajorStride } from "../plan/region";
import { missingAt, readBlocks } from "../scan";
import { formatShape } from "../shape";
import { concatenate } from "../structure/concatenate";
import { index } from "../structure/indexing";
import { flatten } from "../structure/reshape";
import { dense, elementAt } from "../values";
import type { CompressedRows, SparseArray } from "./forms";
import { backgroundOf, type Entries, sparseOperation } from "./from-sparse";

type Options = RunOptions & Pick<SparseArray, "background">;

function isBackground(values: DenseArray, at: number, background: DenseArray): boolean {
  const missing = missingAt(values, at);
  return missingAt(background, 0) ? missing : !missing && values.data[at] === background.data[0];
}

function isSparse(plan: Plan): plan is Plan<Entries> {
  return plan.operation.name === sparseOperation.name;
}

/** Flat runs of values that hold all that is not the background, with each one's row-major number. */
async function* candidates(array: AnyArray, background: DenseArray, options: RunOptions) {
  const { plan } = lazy(array);
  if (isSparse(plan) && isBackground(plan.parameters.background, 0, background)) {
    const { values, places } = plan.parameters;
    yield { values, placeOf: (at: number) => places[at] };
    return;
  }
  const stride = rowMajorStride(array.shape);
  for await (const { region, values } of readBlocks(array, options)) {
    const steps = rowMajorStride(values.shape);
    const placeOf = (at: number): number =>
      region.start.reduce((place, start, axis) => {
        const within = Math.floor(at / steps[axis]) % values.shape[axis];
        return place + (start + within) * stride[axis];
      }, 0);
    yield { values: flatten(values), placeOf };
  }
}

/** The elements that are not the background (default: 0), in row-major order. It streams. */
export async function toSparse(
  array: AnyArray,
  options: Options = {},
): Promise<SparseArray<DenseArray, Float64Array>> {
  const { shape, dtype } = array;
  const background = backgroundOf(options.background, dtype);
  const places: number[] = [];
  const parts: DenseArray[] = [dense([], [0], dtype)];
  for await (const { values, placeOf } of candidates(array, background, options)) {
    const kept: number[] = [];
    for (let at = 0; at < values.data.length; at++) {
      if (isBackground(values, at, background)) continue;
      kept.push(at);
      places.push(placeOf(at));
    }
    // A copy, since a view would keep the whole block in memory.
    parts.push(concatenate([index(values, [kept])]));
  }
  const order = Array.from(places.keys()).sort((a, b) => places[a] - places[b]);
  return {
    shape,
    positions: rowMajorStride(shape).map((step, axis) =>
      Float64Array.from(order, (entry) => Math.floor(places[entry] / step) % shape[axis]),
    ),
    values: contiguous(index(concatenate(parts), [order])),
    background: elementAt(background),
  };
}

/** As `toSparse`, for a matrix, in the form that sparse linear algebra takes. */
export async function toCompressedRows(
  matrix: AnyArray,
  options?: Options,
): Promise<CompressedRows<DenseArray, Float64Array>> {
  const { shape } = matrix;
  if (shape.length !== 2) {
    throw new GribError("mismatch", `only a 2-d array has rows, not one of ${formatShape(shape)}`);
  }
  const { positions, values, background } = await toSparse(matrix, options);
  const rowStarts = new Float64Array(shape[0] + 1);
  for (const row of positions[0]) rowStarts[row + 1]++;
  for (let row = 0; row < shape[0]; row++) rowStarts[row + 1] += rowStarts[row];
  return { shape, rowStarts, columns: positions[1], values, background };
}
