import { GribError } from "@grib/errors";
import { combineFloats } from "@grib/kernels";
import type { DataType, DenseArray } from "../dense";
import { type Elements, integerRange, isBig, isFloat, type Stored } from "../dtype";
import { type Definition, type ElementwiseName, functions } from "./functions";

/** Elements worked on at once: few enough to stay in the processor's cache. */
const STRIP = 2048;

// Evaluation is synchronous and calls no user code, so every call can use the same strips.
const strips: Float64Array[] = [];

function strip(number: number): Float64Array {
  return (strips[number] ??= new Float64Array(STRIP));
}

/** The values of an array whose missing ones are all NaN. */
function floatsOf(array?: DenseArray): Float32Array | Float64Array | undefined {
  const data = array?.mask ? undefined : array?.data;
  return data instanceof Float32Array || data instanceof Float64Array ? data : undefined;
}

/**
 * Applies a function to row-major operands, each of the target's size or of one element. Returns
 * `target`, with a mask if it needs one.
 */
export function evaluate(
  name: ElementwiseName,
  operands: readonly DenseArray[],
  target: DenseArray,
): DenseArray {
  const [a, b, results] = [operands.at(0), operands.at(1), target].map(floatsOf);
  if (a && b && results && combineFloats(name, [a, b], results)) return target;
  const { loop, exact } = functions()[name];
  const wide = [target, ...operands].some(({ dtype }) => isBig(dtype) || dtype === "string");
  const mask =
    exact && wide && !isFloat(target.dtype)
      ? evaluateExactly(name, exact, operands, target)
      : evaluateInStrips(name, loop, operands, target);
  return mask ? { ...target, mask } : target;
}

function overflow(name: string, value: Stored, dtype: DataType): GribError {
  const reason = `${name} gives ${value}, which ${dtype} cannot hold; cast to a wider type first`;
  return new GribError("limit", reason);
}

function load(
  { data, mask, dtype }: DenseArray,
  from: number,
  to: number,
  out: Float64Array,
): void {
  if (isBig(dtype)) for (let at = from; at < to; at++) out[at - from] = Number(data[at]);
  else out.set((data as Float64Array).subarray(from, to));
  if (mask) for (let at = from; at < to; at++) if (mask[at]) out[at - from] = NaN;
}

function evaluateInStrips(
  name: ElementwiseName,
  loop: Definition["loop"],
  operands: readonly DenseArray[],
  target: DenseArray,
): Uint8Array | undefined {
  // Text and 64-bit results take the exact path, so this is a typed array of numbers.
  const output = target.data as Float64Array;
  const out = strip(0);
  const inputs = operands.map((operand, number) => {
    const values = strip(number + 1);
    if (operand.data.length !== 1) return values;
    load(operand, 0, 1, values);
    return values.fill(values[0], 1, Math.min(STRIP, output.length));
  });
  const range = isFloat(target.dtype) ? undefined : integerRange(target.dtype).map(Number);
  const divides = name === "floorDivide";
  let mask: Uint8Array | undefined;
  for (let from = 0; from < output.length; from += STRIP) {
    const length = Math.min(STRIP, output.length - from);
    operands.forEach((operand, number) => {
      if (operand.data.length !== 1) load(operand, from, from + length, inputs[number]);
    });
    loop(out, inputs, length);
    for (let i = 0; range && i < length; i++) {
      // Math.pow need not be exact, even for whole numbers.
      const value = name === "power" ? (out[i] = Math.round(out[i])) : out[i];
      if (value >= range[0] && value <= range[1]) continue;
      // An integer divided by zero has no value.
      const missing = Number.isNaN(value) || (divides && !Number.isFinite(value));
      if (!missing) throw overflow(name, value, target.dtype);
      (mask ??= new Uint8Array(output.length))[from + i] = 1;
    }
    output.set(out.subarray(0, length), from);
  }
  return mask;
}

function evaluateExactly(
  name: ElementwiseName,
  exact: NonNullable<Definition["exact"]>,
  operands: readonly DenseArray[],
  { data, dtype }: DenseArray,
): Uint8Array | undefined {
  const output: Elements = data;
  const range = dtype === "string" ? undefined : integerRange(dtype);
  const convert = dtype === "string" ? String : isBig(dtype) ? BigInt : Number;
  const values: (Stored | null)[] = [];
  let mask: Uint8Array | undefined;
  for (let at = 0; at < output.length; at++) {
    operands.forEach((operand, number) => {
      const place = operand.data.length === 1 ? 0 : at;
      const value = operand.data[place];
      values[number] = operand.mask?.[place] || Number.isNaN(value) ? null : value;
    });
    const result = exact(values);
    if (result === null) (mask ??= new Uint8Array(output.length))[at] = 1;
    const stored = convert(result ?? (range ? 0 : ""));
    if (range && typeof stored !== "string" && (stored < range[0] || stored > range[1]))
      throw overflow(name, stored, dtype);
    output[at] = stored;
  }
  return mask;
}
