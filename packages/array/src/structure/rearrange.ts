import { GribError } from "@grib/errors";
import { elementwise } from "../elementwise/apply";
import type { ResultOf } from "../elementwise/operands";
import type { AnyArray, SameKind } from "../lazy";
import { resolveAxes, resolveAxis } from "../shape";
import { index } from "./indexing";
import { reshape } from "./reshape";

/** Reverses the given axes. Default: all. */
export function flip<Input extends AnyArray>(
  array: Input,
  axes?: number | readonly number[],
): SameKind<Input> {
  const chosen = resolveAxes(axes, array.shape.length);
  const selectors = array.shape.map((_, axis) => (chosen.includes(axis) ? { step: -1 } : null));
  return index(array, selectors);
}

/** Moves elements `shift` places up an axis. Those that leave one end enter at the other. */
export function roll<Input extends AnyArray>(
  array: Input,
  shift: number,
  axis: number,
): SameKind<Input> {
  if (!Number.isInteger(shift)) {
    throw new GribError("invalid-argument", `cannot roll by ${shift} places`);
  }
  const along = resolveAxis(axis, array.shape.length);
  const turn = { start: -shift, stop: array.shape[along] - shift };
  const selectors = array.shape.map((_, each) => (each === along ? turn : null));
  return index(array, selectors, { cyclic: [along] });
}

/** Every product of an element of `a` and one of `b`: the axes of `a`, then those of `b`. */
export function outerProduct<A extends AnyArray, B extends AnyArray>(a: A, b: B): ResultOf<[A, B]>;
export function outerProduct(a: AnyArray, b: AnyArray): AnyArray {
  return elementwise("multiply", reshape(a, [...a.shape, ...b.shape.map(() => 1)]), b);
}
