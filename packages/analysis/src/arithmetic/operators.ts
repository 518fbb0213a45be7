import type { Quantity } from "@grib/array/quantity";
import { GribError } from "@grib/errors";
import type { Cube } from "@grib/model";
import { calculate } from "./calculate";
import type { CubeOperand } from "./calculate";

/** `a + b`, in the units of `a`. */
export function add(a: CubeOperand, b: CubeOperand): Cube {
  return calculate("add", a, b);
}

/** `a − b`. A difference of temperatures is marked as one, so that 1 K converts to 1 degC. */
export function subtract(a: CubeOperand, b: CubeOperand): Cube {
  return calculate("subtract", a, b);
}

/** `a × b`, in the product of their units. */
export function multiply(a: CubeOperand, b: CubeOperand): Cube {
  return calculate("multiply", a, b);
}

/** `a ÷ b`, in the quotient of their units. It is missing where `b` is zero. */
export function divide(a: CubeOperand, b: CubeOperand): Cube {
  return calculate("divide", a, b);
}

/** `yes` where the condition holds, and `no` (default: missing) elsewhere. */
export function where(condition: Cube, yes: CubeOperand, no: CubeOperand = NaN): Cube {
  return calculate("where", condition, yes, no);
}

/** Limits values to a range. The result is still the same quantity. */
export function clip(
  cube: Cube,
  range: { readonly min?: number | Quantity; readonly max?: number | Quantity },
): Cube {
  const { min, max } = range;
  if (typeof min === "number" && typeof max === "number" && !(min <= max)) {
    throw new GribError("invalid-argument", `${min} to ${max} is not a range`);
  }
  const raised = min === undefined ? cube : calculate("maximum", cube, min);
  return max === undefined ? raised : calculate("minimum", raised, max);
}
