import { GribError } from "@grib/errors";
import { integerRange, isBig, isFloat } from "../dtype";
import type { AnyArray, KindOf, SameKind } from "../lazy";
import type { Scalar } from "../values";
import { elementwise } from "./apply";
import type { Operand, ResultOf } from "./operands";

/** Two values are close if they differ by at most `absolute + relative × |the second|`. */
export interface Tolerance {
  /** Default: 0. */
  readonly relative?: number;
  /** Default: 0. */
  readonly absolute?: number;
}

/** A range that includes its ends. Either end may be left open. */
export interface ValueRange {
  readonly min?: number | bigint;
  readonly max?: number | bigint;
}

/** Refuses a tolerance that cannot be right. */
export function checkTolerance({ relative = 0, absolute = 0 }: Tolerance): [number, number] {
  if (relative >= 0 && absolute >= 0) return [relative, absolute];
  const reason = `tolerances must be 0 or more, not ${relative} (relative) and ${absolute} (absolute)`;
  throw new GribError("invalid-argument", reason);
}

function checkRange({ min = -Infinity, max = Infinity }: ValueRange): void {
  if (!(min <= max)) throw new GribError("invalid-argument", `${min} to ${max} is not a range`);
}

/** `yes` where the condition holds and `no` elsewhere; missing where the condition is missing. */
export function where<C extends Operand, Y extends Operand, N extends Operand>(
  condition: C,
  yes: Y,
  no: N,
): ResultOf<[C, Y, N]> {
  return elementwise<[C, Y, N]>("where", condition, yes, no);
}

/** Whether elements are close. With no tolerance, whether they are equal. */
export function isClose<A extends Operand, B extends Operand>(
  a: A,
  b: B,
  tolerance?: Tolerance,
): ResultOf<[A, B]>;
export function isClose(a: Operand, b: Operand, tolerance: Tolerance = {}): AnyArray {
  const [relative, absolute] = checkTolerance(tolerance);
  if (relative === 0 && absolute === 0) return elementwise("equal", a, b);
  return elementwise("isClose", a, b, relative, absolute);
}

/** Limits values to a range. */
export function clip<Input extends AnyArray>(array: Input, range: ValueRange): KindOf<Input>;
export function clip(array: AnyArray, range: ValueRange): AnyArray {
  checkRange(range);
  const { min = -Infinity, max = Infinity } = range;
  const raised = min === -Infinity ? array : elementwise("maximum", array, min);
  return max === Infinity ? raised : elementwise("minimum", raised, max);
}

/** Rounds to so many decimals (negative for tens, hundreds…), halves going to the even digit. */
export function round<Input extends AnyArray>(array: Input, decimals?: number): KindOf<Input>;
export function round(array: AnyArray, decimals = 0): AnyArray {
  if (!Number.isInteger(decimals) || Math.abs(decimals) > 300) {
    throw new GribError("invalid-argument", `cannot round to ${decimals} decimals`);
  }
  return elementwise("roundTo", array, decimals);
}

/** Flips every bit of an integer or boolean array. */
export function invertBits<Input extends AnyArray>(array: Input): SameKind<Input>;
export function invertBits(array: AnyArray): AnyArray {
  const { dtype } = array;
  if (isFloat(dtype) || dtype === "string") {
    throw new GribError("mismatch", `invertBits needs integers, not ${dtype}`);
  }
  const [least, most] = integerRange(dtype);
  const ones = least < 0n ? -1n : most;
  return elementwise("bitXor", array, dtype === "bool" ? true : isBig(dtype) ? ones : Number(ones));
}

/** The mask: true where a value is missing. */
export function isMissing<Input extends AnyArray>(array: Input): KindOf<Input, "bool">;
export function isMissing(array: AnyArray): AnyArray {
  return elementwise("isMissing", array);
}

/** Replaces missing values with a value, or with those of another array. */
export function filled<A extends AnyArray, V extends Operand>(
  array: A,
  value: V,
): ResultOf<[A, V]> {
  return elementwise<[A, V]>("fill", array, value);
}

/** Makes values missing where the condition holds or is itself missing. */
export function maskWhere<A extends AnyArray, C extends Operand>(
  array: A,
  condition: C,
): ResultOf<[A, C]>;
export function maskWhere(array: AnyArray, condition: Operand): AnyArray {
  return elementwise("where", condition, null, array);
}

/** Makes values missing that equal, or are close to, the given one or ones. */
export function maskValues<Input extends AnyArray>(
  array: Input,
  values: Scalar | readonly Scalar[],
  tolerance?: Tolerance,
): SameKind<Input>;
export function maskValues(
  array: AnyArray,
  values: Scalar | readonly Scalar[],
  tolerance?: Tolerance,
): AnyArray {
  const present = [values].flat().filter((value) => value !== null && !Number.isNaN(value));
  const [relative, absolute] = checkTolerance(tolerance ?? {});
  return present.reduce<AnyArray>(
    (result, value) => elementwise("maskClose", result, value, relative, absolute),
    array,
  );
}

/** Makes values missing that lie outside a range. */
export function maskOutside<Input extends AnyArray>(
  array: Input,
  range: ValueRange,
): SameKind<Input>;
export function maskOutside(array: AnyArray, range: ValueRange): AnyArray {
  checkRange(range);
  const { min, max } = range;
  const above = min === undefined ? array : elementwise("maskBelow", array, min);
  return max === undefined ? above : elementwise("maskAbove", above, max);
}

/** Makes infinities missing, as NaN already is. */
export function maskInvalid<Input extends AnyArray>(array: Input): SameKind<Input>;
export function maskInvalid(array: AnyArray): AnyArray {
  return isFloat(array.dtype) ? elementwise("maskInvalid", array) : array;
}
