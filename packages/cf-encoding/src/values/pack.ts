import { fromOperation, lazy, regionShape } from "@grib/array";
import type { AnyArray, DataType, DenseArray, LazyArray, Operation } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError } from "@grib/errors";
import type { RawAttributes } from "../dataset/dataset";
import { storageOf } from "./masking";
import type { Storage } from "./masking";
import { isBig, isInteger, rangeOf } from "./types";
import type { Numbers, Stored } from "./types";

/** How values become stored numbers: the reverse of `Unpacking`. */
interface Packer extends Storage {
  /** The variable's name, for messages. */
  readonly name: string;
}

function throwUnpackable(
  { name, stored, packed, scale, offset }: Packer,
  value: Stored | string,
): never {
  const packing = packed ? ` with a scale of ${scale} and an offset of ${offset}` : "";
  const reason = `${name} cannot hold ${value}: it is stored as ${stored}${packing}, and the value would be lost`;
  throw new GribError("unrepresentable", reason);
}

function pack(block: DenseArray, result: DenseArray, how: Packer): DenseArray {
  const { stored, packed, scale, offset, missing } = how;
  const [input, output] = [block.data as Numbers, result.data as Numbers];
  const [whole, big] = [isInteger(stored), isBig(stored)];
  const [lowest, highest] = whole
    ? rangeOf(stored).map((end) => (big ? end : Number(end)))
    : [-Infinity, Infinity];
  const [least, most] = [
    how.least > lowest ? how.least : lowest,
    how.most < highest ? how.most : highest,
  ];
  const fill = whole
    ? missing.find((mark) => mark >= lowest && mark <= highest && Number.isInteger(Number(mark)))
    : (missing.at(0) ?? NaN);
  for (let at = 0; at < input.length; at++) {
    const value = input[at];
    if (block.mask?.[at] || value !== value) {
      output[at] = fill ?? throwUnpackable(how, "a missing value");
      continue;
    }
    let code = packed ? (Number(value) - offset) / scale : value;
    if (packed && whole) code = Math.round(Number(code));
    if (whole && typeof code === "number" && !Number.isInteger(code)) throwUnpackable(how, value);
    code = big ? BigInt(code) : stored === "float32" ? Math.fround(Number(code)) : Number(code);
    const overflows = !whole && Math.abs(Number(code)) === Infinity && code !== value;
    if (code < least || code > most || overflows || missing.includes(code))
      throwUnpackable(how, value);
    // Where the container has the other sign, the typed array keeps the bits.
    output[at] = code;
  }
  return result;
}

/** Fills and scales values. One that would not come back is an error. */
export const packOperation: Operation<Packer> = {
  name: "cf.pack",
  read({ inputs: [input], parameters, dtype }, region, context) {
    const result = context.allocate(dtype, regionShape(region));
    return context.borrow(input, region, (block) => pack(block, result, parameters));
  },
};

/** The numbers to store in a variable that has the given type and attributes. */
export function packValues(
  values: AnyArray,
  variable: { readonly name: string; readonly dtype: DataType; readonly attributes: RawAttributes },
): LazyArray {
  const { name, dtype, attributes } = variable;
  const input = lazy(values);
  const storage = storageOf(dtype, attributes, { problems: [], defaultFill: !isFloat(dtype) });
  const isPlain =
    !storage.packed &&
    storage.missing.length === 0 &&
    storage.least === -Infinity &&
    storage.most === Infinity;
  if (isPlain && isFloat(dtype) && input.dtype === dtype) return input;
  const layout = { dtype, shape: input.shape, chunks: input.chunks, inputs: [input] };
  return fromOperation(packOperation, { ...storage, name }, layout);
}
