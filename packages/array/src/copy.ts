import type { DataType, DenseArray } from "./dense";
import { createStorage, type Elements } from "./dtype";
import type { Region } from "./plan/plan";
import { regionShape, rowMajorStride } from "./plan/region";
import { size } from "./shape";

/** Positions on one axis: `start + step × k`, or `start + step × list[k]` where there is a list. */
export interface Picks {
  readonly start: number;
  readonly step: number;
  readonly length: number;
  readonly list?: readonly number[];
}

/** One loop of a copy, with steps in elements of storage. */
interface Loop {
  length: number;
  fromStep: number;
  toStep: number;
  readonly fromList?: readonly number[];
  readonly toList?: readonly number[];
}

/** Below this length a loop beats making a subarray for `set`. */
const SHORT_ROW = 32;

/** Consecutive positions. */
export function span(start: number, length: number): Picks {
  return { start, step: 1, length };
}

/** The `k`th picked position. */
export function pickAt({ start, step, list }: Picks, k: number): number {
  return start + step * (list ? list[k] : k);
}

/** Row-major storage as an array. */
export function wrap<Type extends DataType>(
  dtype: Type,
  data: DenseArray<Type>["data"],
  shape: readonly number[],
  mask?: Uint8Array,
): DenseArray<Type> {
  return { dtype, data, shape, stride: rowMajorStride(shape), offset: 0, ...(mask && { mask }) };
}

/** A new row-major array of zeros or empty strings. */
export function allocate<Type extends DataType>(
  dtype: Type,
  shape: readonly number[],
): DenseArray<Type> {
  return wrap(dtype, createStorage(dtype, size(shape)), shape);
}

/** A row-major array under another shape of the same size. */
export function relabel<Type extends DataType>(
  array: DenseArray<Type>,
  shape: readonly number[],
): DenseArray<Type> {
  return { ...array, shape, stride: rowMajorStride(shape) };
}

/** A region of an array, sharing its storage. */
export function viewRegion<Type extends DataType>(
  array: DenseArray<Type>,
  region: Region,
): DenseArray<Type> {
  const offset = region.start.reduce(
    (sum, at, axis) => sum + at * array.stride[axis],
    array.offset,
  );
  return { ...array, shape: regionShape(region), offset };
}

/** Whether the elements follow each other in storage, the last axis fastest. */
export function isRowMajor({ shape, stride }: DenseArray): boolean {
  const expected = rowMajorStride(shape);
  return shape.every((length, axis) => length === 1 || stride[axis] === expected[axis]);
}

/** The same values with `data` holding exactly them, in row-major order. Copies only if it must. */
export function contiguous<Type extends DataType>(array: DenseArray<Type>): DenseArray<Type>;
export function contiguous(array: DenseArray): DenseArray {
  const { dtype, data, shape, offset, mask } = array;
  if (!isRowMajor(array)) return copyBlock(array, allocate(dtype, shape));
  const end = offset + size(shape);
  if (offset === 0 && end === data.length) return relabel(array, shape);
  const part = Array.isArray(data) ? data.slice(offset, end) : data.subarray(offset, end);
  return wrap(dtype, part, shape, mask?.subarray(offset, end));
}

/**
 * Copies all of `source` into `target`, with its first element at `at` (default: the origin). Use
 * `viewRegion` to copy a part. Keep the result: it is `target`, with a mask if it now needs one.
 */
export function copyBlock<Type extends DataType>(
  source: DenseArray<Type>,
  target: DenseArray<Type>,
  at: readonly number[] = [],
): DenseArray<Type> {
  const from = source.shape.map((length) => span(0, length));
  const to = source.shape.map((length, axis) => span(at[axis] ?? 0, length));
  return copyPicks(source, from, target, to);
}

/** Copies picked elements to picked places. Returns `target`, with a mask if it now needs one. */
export function copyPicks<Type extends DataType>(
  source: DenseArray<Type>,
  from: readonly Picks[],
  target: DenseArray<Type>,
  to: readonly Picks[],
): DenseArray<Type> {
  const loops: Loop[] = [];
  let fromAt = source.offset;
  let toAt = target.offset;
  for (let axis = 0; axis < from.length; axis++) {
    const { length } = from[axis];
    if (length === 0) return target;
    fromAt += source.stride[axis] * (length === 1 ? pickAt(from[axis], 0) : from[axis].start);
    toAt += target.stride[axis] * (length === 1 ? pickAt(to[axis], 0) : to[axis].start);
    if (length === 1) continue;
    addLoop(loops, {
      length,
      fromStep: source.stride[axis] * from[axis].step,
      toStep: target.stride[axis] * to[axis].step,
      fromList: from[axis].list,
      toList: to[axis].list,
    });
  }
  if (loops.length === 0) loops.push({ length: 1, fromStep: 0, toStep: 0 });
  run(loops, 0, source.data, fromAt, target.data, toAt);

  if (!source.mask && !target.mask) return target;
  const mask = target.mask ?? new Uint8Array(target.data.length);
  if (source.mask) run(loops, 0, source.mask, fromAt, mask, toAt);
  else {
    const clearing = loops.map((loop) => ({ ...loop, fromStep: 0 }));
    run(clearing, 0, new Uint8Array(1), 0, mask, toAt);
  }
  return target.mask ? target : { ...target, mask };
}

/** Adds an inner loop, or fuses it with the one around it where the two make an even walk. */
function addLoop(loops: Loop[], inner: Loop): void {
  const outer = loops.at(-1);
  if (
    outer &&
    !(outer.fromList ?? outer.toList ?? inner.fromList ?? inner.toList) &&
    outer.fromStep === inner.fromStep * inner.length &&
    outer.toStep === inner.toStep * inner.length
  ) {
    loops[loops.length - 1] = { ...inner, length: outer.length * inner.length };
  } else loops.push(inner);
}

function run(
  loops: readonly Loop[],
  depth: number,
  source: Elements,
  from: number,
  target: Elements,
  to: number,
): void {
  const { length, fromStep, toStep, fromList, toList } = loops[depth];
  if (depth < loops.length - 1) {
    for (let k = 0; k < length; k++) {
      const fromAt = from + fromStep * (fromList ? fromList[k] : k);
      run(loops, depth + 1, source, fromAt, target, to + toStep * (toList ? toList[k] : k));
    }
  } else if (fromList ?? toList) {
    for (let k = 0; k < length; k++) {
      target[to + toStep * (toList ? toList[k] : k)] =
        source[from + fromStep * (fromList ? fromList[k] : k)];
    }
  } else if (fromStep === 1 && toStep === 1 && length > SHORT_ROW && ArrayBuffer.isView(source)) {
    // Both are typed arrays of one kind, and every kind has these two methods.
    (target as Uint8Array).set((source as Uint8Array).subarray(from, from + length), to);
  } else {
    for (let k = 0; k < length; k++) target[to + k * toStep] = source[from + k * fromStep];
  }
}
