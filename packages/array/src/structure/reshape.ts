import { GribError } from "@grib/errors";
import { allocate, contiguous, relabel } from "../copy";
import type { DenseArray } from "../dense";
import { type AnyArray, byKind, lazy, type SameKind } from "../lazy";
import type { Plan } from "../plan/plan";
import { checkShape, formatShape, resolveAxes, resolveAxis, sameShape, size } from "../shape";
import { mergePlan, splitPlan } from "./regroup";
import { transpose } from "./transpose";

/** A plan under another shape of the same size. */
export function reshapePlan(input: Plan, shape: readonly number[]): Plan {
  if (sameShape(input.shape, shape)) return input;
  if (size(shape) === 0) return lazy(allocate(input.dtype, shape)).plan;
  // Pairs the shortest runs of axes, old and new, that hold the same number of elements.
  const merged: number[] = [];
  const split: number[] = [];
  for (let from = 0, to = 0; from < input.shape.length || to < shape.length;) {
    const [firstFrom, firstTo] = [from, to];
    if (input.shape[from] === 1 && shape[to] !== 1) from++;
    else if (shape[to] === 1 && input.shape[from] !== 1) to++;
    else {
      for (let old = input.shape[from++], fresh = shape[to++]; old !== fresh;) {
        if (old < fresh) old *= input.shape[from++];
        else fresh *= shape[to++];
      }
    }
    merged.push(from - firstFrom);
    split.push(to - firstTo);
  }
  return splitPlan(mergePlan(input, merged), shape, split);
}

function reshapeDense(array: DenseArray, shape: readonly number[]): DenseArray {
  const long = (length: number): boolean => length !== 1;
  if (!sameShape(array.shape.filter(long), shape.filter(long))) {
    return relabel(contiguous(array), shape);
  }
  const steps = array.stride.filter((_, axis) => long(array.shape[axis]));
  let next = 0;
  return { ...array, shape, stride: shape.map((length) => (long(length) ? steps[next++] : 0)) };
}

/** The same values, in row-major order, under another shape. One length may be -1: "the rest". */
export function reshape<Input extends AnyArray>(
  array: Input,
  shape: readonly number[],
): SameKind<Input> {
  const count = size(array.shape);
  const open = shape.indexOf(-1);
  const known = shape.map((length, axis) => (axis === open ? 1 : length));
  checkShape(known);
  if (open >= 0) known[open] = Math.floor(count / size(known));
  if (size(known) !== count) {
    const reason = `the ${count} values of the shape ${formatShape(array.shape)} do not fill ${formatShape(shape)}`;
    throw new GribError("mismatch", reason);
  }
  return byKind(
    array,
    (values) => reshapeDense(values, known),
    (plan) => reshapePlan(plan, known),
  );
}

/** Removes axes of length 1: the given ones, or all. */
export function squeeze<Input extends AnyArray>(
  array: Input,
  axes?: number | readonly number[],
): SameKind<Input> {
  const { shape } = array;
  const chosen = resolveAxes(axes, shape.length);
  const long = chosen.find((axis) => shape[axis] !== 1);
  if (axes !== undefined && long !== undefined) {
    const reason = `axis ${long} has a length of ${shape[long]}, so it cannot be squeezed`;
    throw new GribError("invalid-argument", reason);
  }
  const kept = shape.filter((length, axis) => length !== 1 || !chosen.includes(axis));
  return reshape(array, kept);
}

/** Adds an axis of length 1, which becomes axis number `axis`. */
export function expandDims<Input extends AnyArray>(array: Input, axis = 0): SameKind<Input> {
  return reshape(array, array.shape.toSpliced(resolveAxis(axis, array.shape.length + 1), 0, 1));
}

/** Makes one axis of the given ones (default: all), at the place of the first. */
export function flatten<Input extends AnyArray>(
  array: Input,
  axes?: readonly number[],
): SameKind<Input>;
export function flatten(array: AnyArray, axes?: readonly number[]): AnyArray {
  const chosen = resolveAxes(axes, array.shape.length).sort((a, b) => a - b);
  if (axes?.length === 0) return array;
  const others = [...array.shape.keys()].filter((axis) => !chosen.includes(axis));
  const lengths = (list: number[]): number[] => list.map((axis) => array.shape[axis]);
  const at = chosen[0] ?? 0;
  const together = transpose(array, others.toSpliced(at, 0, ...chosen));
  return reshape(together, lengths(others).toSpliced(at, 0, size(lengths(chosen))));
}
