import { GribError } from "@grib/errors";
import { BLOCK_ELEMENTS, type ChunkSizes } from "../chunks";
import { allocate, contiguous, copyBlock } from "../copy";
import type { DataType, DenseArray } from "../dense";
import type { Elements } from "../dtype";
import type { LazyArray } from "../lazy";
import type { Operation } from "../plan/plan";
import { regionShape, rowMajorStride } from "../plan/region";
import { checkShape, formatShape, size } from "../shape";
import { fromOperation } from "../source";
import { growChunks } from "../stored";
import { stretch } from "../structure/broadcast";
import { index } from "../structure/indexing";
import { dense, type Scalar } from "../values";
import type { CompressedRows, SparseArray } from "./forms";

/** The elements that a sparse array lists. */
export interface Entries {
  /** The row-major number of each, ascending. */
  readonly places: Float64Array;
  readonly values: DenseArray;
  /** One value, of the same type. */
  readonly background: DenseArray;
}

/** A background as one value of a type. */
export function backgroundOf(given: Scalar | undefined, dtype: DataType): DenseArray {
  return given === undefined ? allocate(dtype, []) : dense(given, [], dtype);
}

function firstFrom(places: Float64Array, place: number): number {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (places[middle] < place) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Fills a region with the background, and sets the entries that lie in it. */
export const sparseOperation: Operation<Entries> = {
  name: "array.sparse",
  read({ parameters: { places, values, background }, shape, dtype }, region, context) {
    const lengths = regionShape(region);
    const result = copyBlock(stretch(background, lengths), context.allocate(dtype, lengths));
    if (size(lengths) === 0) return result;
    const output: Elements = result.data;
    const mask = result.mask ?? (values.mask && new Uint8Array(output.length));
    const stride = rowMajorStride(shape);
    const first = region.start.reduce((sum, at, axis) => sum + at * stride[axis], 0);
    const last = region.stop.reduce((sum, at, axis) => sum + (at - 1) * stride[axis], 0);
    for (let entry = firstFrom(places, first); places[entry] <= last; entry++) {
      let to = 0;
      for (let axis = 0; axis < shape.length; axis++) {
        const at = (Math.floor(places[entry] / stride[axis]) % shape[axis]) - region.start[axis];
        to = at >= 0 && at < lengths[axis] ? to * lengths[axis] + at : NaN;
      }
      if (Number.isNaN(to)) continue;
      output[to] = values.data[entry];
      if (mask) mask[to] = values.mask?.[entry] ?? 0;
    }
    return mask ? { ...result, mask } : result;
  },
};

function throwInvalidSparse(reason: string): never {
  throw new GribError("inconsistent", `a sparse array ${reason}`);
}

function rowsOf({ shape, rowStarts }: CompressedRows, count: number): Float64Array {
  const starts = Array.from(rowStarts, Number);
  const rises = starts.every(
    (start, row) => Number.isInteger(start) && start >= (starts[row - 1] ?? 0),
  );
  if (shape.length !== 2)
    throwInvalidSparse(`in compressed rows must be 2-d, not ${formatShape(shape)}`);
  if (starts.length !== shape[0] + 1 || !rises || starts[0] !== 0 || starts.at(-1) !== count) {
    throwInvalidSparse(
      `of ${shape[0]} rows needs ${shape[0] + 1} row starts that rise from 0 to ${count}`,
    );
  }
  const rows = new Float64Array(count);
  for (let row = 0; row < shape[0]; row++) rows.fill(row, starts[row], starts[row + 1]);
  return rows;
}

function placesOf(sparse: SparseArray | CompressedRows, count: number): Float64Array {
  const { shape } = sparse;
  const positions =
    "positions" in sparse ? sparse.positions : [rowsOf(sparse, count), sparse.columns];
  if (positions.length !== shape.length || positions.some((list) => list?.length !== count)) {
    throwInvalidSparse(
      `of ${count} values needs as many positions on each axis of ${formatShape(shape)}`,
    );
  }
  return new Float64Array(count).map((_, entry) =>
    shape.reduce((place, length, axis) => {
      const at = Number(positions[axis][entry]);
      if (Number.isInteger(at) && at >= 0 && at < length) return place * length + at;
      return throwInvalidSparse(
        `of the shape ${formatShape(shape)} has no position ${at} on axis ${axis}`,
      );
    }, 0),
  );
}

/**
 * A lazy array that holds only the listed elements, which may come in any order. One that is listed
 * twice is an error. By default a chunk has about a million elements.
 */
export function fromSparse(sparse: SparseArray | CompressedRows, chunks?: ChunkSizes): LazyArray {
  const { shape } = sparse;
  checkShape(shape);
  if (!Number.isSafeInteger(size(shape))) {
    throw new GribError("limit", `the shape ${formatShape(shape)} has 2^53 elements or more`);
  }
  const given = dense(sparse.values);
  if (given.shape.length !== 1)
    throwInvalidSparse(`needs a flat list of values, not ${formatShape(given.shape)}`);
  const listed = placesOf(sparse, given.shape[0]);
  const order = Array.from(listed.keys()).sort((a, b) => listed[a] - listed[b]);
  const twice = order.findIndex((entry, at) => listed[entry] === listed[order[at - 1]]);
  if (twice > 0)
    throwInvalidSparse(`has values ${order[twice - 1]} and ${order[twice]} at one position`);
  const { dtype } = given;
  const entries = {
    places: Float64Array.from(order, (entry) => listed[entry]),
    values: contiguous(index(given, [order])),
    background: backgroundOf(sparse.background, dtype),
  };
  chunks ??= growChunks(
    shape,
    shape.map(() => 1),
    BLOCK_ELEMENTS,
  );
  return fromOperation(sparseOperation, entries, { dtype, shape: [...shape], chunks });
}
