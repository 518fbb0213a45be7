import { GribError } from "@grib/errors";
import { allocate, contiguous } from "../copy";
import type { DataType, DenseArray } from "../dense";
import { isFloat, promoteTypes } from "../dtype";
import { type AnyArray, isDense, isLazy, LazyArray } from "../lazy";
import type { Operation } from "../plan/plan";
import { regionShape } from "../plan/region";
import { broadcastShapes, size } from "../shape";
import { stretch } from "../structure/broadcast";
import { dense, type Scalar } from "../values";
import { evaluate } from "./evaluate";
import { type ElementwiseName, functions } from "./functions";
import {
  alignInputs,
  isScalar,
  type Operand,
  readAligned,
  type ResultOf,
  toArray,
} from "./operands";

interface Step {
  readonly name: ElementwiseName;
  /** Each operand: a single value, or the number of an input. */
  readonly operands: readonly (DenseArray | number)[];
}

/** Applies a named function to each element. */
export const elementwiseOperation: Operation<Step> = {
  name: "array.elementwise",
  read: (plan, region, context) =>
    readAligned(plan, region, context, (blocks) => {
      const { name, operands } = plan.parameters;
      const values = operands.map((each) => (typeof each === "number" ? blocks[each] : each));
      return evaluate(name, values, context.allocate(plan.dtype, regionShape(region)));
    }),
};

/** The type of an array once a bare value joins it: unchanged, if it is of the same family. */
function joinScalar(dtype: DataType, value: Scalar): DataType {
  if (value === null || Number.isNaN(value)) return dtype;
  const own = dense(value).dtype;
  if (own === "string" || own === "bool" || dtype === "string") return promoteTypes(dtype, own);
  if (isFloat(dtype)) return dtype;
  if (typeof value === "bigint") return dtype === "uint64" ? dtype : promoteTypes(dtype, own);
  if (!Number.isInteger(value)) return "float64";
  return dtype === "bool" ? "int32" : dtype;
}

function commonType(operands: readonly (AnyArray | Scalar)[]): DataType {
  const scalars = operands.filter(isScalar);
  const arrays = operands.flatMap((operand) => (isScalar(operand) ? [] : [operand.dtype]));
  const start = arrays.length > 0 ? arrays.reduce(promoteTypes) : dense(scalars).dtype;
  return scalars.reduce(joinScalar, start);
}

function mayBeNegative(operand: AnyArray | Scalar): boolean {
  if (isScalar(operand)) return Number(operand) < 0;
  return operand.dtype !== "bool" && !operand.dtype.startsWith("u");
}

function resultType(name: ElementwiseName, operands: readonly (AnyArray | Scalar)[]): DataType {
  const { kind } = functions()[name];
  if (name === "where") {
    if (commonType(operands.slice(0, 1)) !== "string") return commonType(operands.slice(1));
    throw new GribError("mismatch", "the condition of where cannot be text");
  }
  // Any operands after the second are tolerances.
  if (commonType(operands.slice(2)) === "string") {
    throw new GribError("mismatch", `the tolerances of ${name} must be numbers, not text`);
  }
  const common = commonType(operands.slice(0, 2));
  if (kind === "mask") return commonType(operands.slice(0, 1));
  if (kind === "choice") return common;
  if (kind === "order") return "bool";
  if (common === "string") throw new GribError("mismatch", `${name} needs numbers, not text`);
  if (kind === "test") return "bool";
  if (kind === "float" || (name === "power" && mayBeNegative(operands[1]))) {
    return common === "float32" ? common : "float64";
  }
  if (kind === "bits" && isFloat(common)) {
    throw new GribError("mismatch", `${name} needs integers, not ${common}`);
  }
  return kind === "number" && common === "bool" ? "int32" : common;
}

/** Whether a value names a function that `elementwise` applies. */
function isElementwiseName(name: string): name is ElementwiseName {
  return Object.hasOwn(functions(), name);
}

/** Throws unless there is such a function and it takes so many operands. */
export function checkCall(name: string, count: number): void {
  if (!isElementwiseName(name)) {
    const known = Object.keys(functions()).join(", ");
    throw new GribError("not-found", `there is no function "${name}"; there are ${known}`);
  }
  const { arity } = functions()[name];
  if (count !== arity) {
    const reason = `${name} takes ${arity} operand${arity > 1 ? "s" : ""}, not ${count}`;
    throw new GribError("invalid-argument", reason);
  }
}

/**
 * Applies a named function to each element, broadcasting the operands. The result is lazy if any
 * operand is, and missing wherever one is. Integer results are exact, and overflow is an error.
 *
 * @example elementwise("hypot", u, v); elementwise("greater", temperature, 273.15)
 */
export function elementwise<const Operands extends readonly Operand[]>(
  name: ElementwiseName,
  ...operands: Operands
): ResultOf<Operands>;
export function elementwise(name: ElementwiseName, ...given: readonly Operand[]): AnyArray {
  checkCall(name, given.length);
  const { kind } = functions()[name];
  const operands = given.map((operand) => (isScalar(operand) ? operand : toArray(operand)));
  const dtype = resultType(name, operands);
  // The float32 value that was stored for 0.1 must equal the 0.1 that a user types.
  const compares = kind === "order" || kind === "mask" || name === "isClose";
  const single = compares && commonType(operands.slice(0, 2)) === "float32";
  const arrays = operands.map((operand) =>
    toArray(single && typeof operand === "number" ? Math.fround(operand) : operand),
  );
  const shape = broadcastShapes(arrays.map((array) => array.shape));

  if (arrays.every(isDense)) {
    const spread = arrays.map((each) =>
      contiguous(size(each.shape) === 1 ? each : stretch(each, shape)),
    );
    return evaluate(name, spread, allocate(dtype, shape));
  }
  const inputs: AnyArray[] = [];
  const places = arrays.map((array) =>
    !isLazy(array) && size(array.shape) === 1 ? contiguous(array) : inputs.push(array) - 1,
  );
  const parameters: Step = { name, operands: places };
  const layout = alignInputs(inputs, shape);
  return new LazyArray({ operation: elementwiseOperation, parameters, dtype, ...layout });
}
