import { regionShape } from "@grib/array";
import type { DataType, DenseArray, Operation, Plan } from "@grib/array";
import { createStorage, isFloat } from "@grib/array/internal";
import type { Numbers, Stored } from "./types";

/** How stored numbers become values: reinterpret, then mask, then scale. */
export interface Unpacking {
  /** The type that the stored bits really have, which `_Unsigned` changes. */
  readonly stored: DataType;
  /** In that type, like the limits. */
  readonly missing: readonly Stored[];
  readonly least: Stored;
  readonly most: Stored;
  readonly scale: number;
  readonly offset: number;
  /** The variable that the numbers are, so that an aggregation can point at it. */
  readonly place?: { readonly file: string; readonly variable: string; readonly units?: string };
}

function reinterpreted(block: DenseArray, dtype: DataType): Numbers {
  if (block.dtype === dtype) return block.data as Numbers;
  const view = createStorage(dtype, block.data.length) as Int32Array;
  // Between integers of one width, `set` keeps the bits.
  view.set(block.data as Int32Array);
  return view;
}

function toFloats(input: Numbers, output: Numbers, how: Unpacking): void {
  const { missing, least, most, scale, offset } = how;
  const [first = NaN, second = NaN, ...others] = missing;
  const plain = scale === 1 && offset === 0;
  for (let at = 0; at < input.length; at++) {
    const value = input[at];
    if (value === first || value === second || value < least || value > most) output[at] = NaN;
    else output[at] = plain ? Number(value) : Number(value) * scale + offset;
  }
  for (const other of others) {
    for (let at = 0; at < input.length; at++) if (input[at] === other) output[at] = NaN;
  }
}

function unpack(block: DenseArray, result: DenseArray, how: Unpacking): DenseArray {
  const input = reinterpreted(block, how.stored);
  const output = result.data as Numbers;
  if (isFloat(result.dtype)) {
    toFloats(input, output, how);
    block.mask?.forEach((masked, at) => masked && (output[at] = NaN));
    return result;
  }
  let mask = block.mask?.slice();
  for (let at = 0; at < input.length; at++) {
    const value = (output[at] = input[at]);
    if (value < how.least || value > how.most || how.missing.includes(value)) {
      (mask ??= new Uint8Array(input.length))[at] = 1;
    }
  }
  return mask ? { ...result, mask } : result;
}

/** Whether the stored numbers are the values, as in floats whose fill value is NaN. */
function changesNothing({ inputs: [input], parameters, dtype }: Plan<Unpacking>): boolean {
  const { missing, least, most, scale, offset } = parameters;
  const isUnmasked = missing.length === 0 && least === -Infinity && most === Infinity;
  return isFloat(dtype) && input.dtype === dtype && isUnmasked && scale === 1 && offset === 0;
}

/** Masks and scales stored numbers. */
export const unpackOperation: Operation<Unpacking> = {
  name: "cf.unpack",
  timeCost: (plan) => (changesNothing(plan) ? 0 : 1.5),
  read(plan, region, context) {
    const {
      inputs: [input],
      parameters,
      dtype,
    } = plan;
    if (changesNothing(plan)) return context.read(input, region);
    const result = context.allocate(dtype, regionShape(region));
    return context.borrow(input, region, (block) => unpack(block, result, parameters));
  },
  divisible: ({ inputs: [input] }) => input.operation.divisible?.(input) ?? false,
};
