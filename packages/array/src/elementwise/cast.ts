import { GribError } from "@grib/errors";
import { allocate, contiguous } from "../copy";
import type { DataType, DenseArray } from "../dense";
import { createStorage, type Elements, integerRange, isBig, isFloat } from "../dtype";
import { type AnyArray, byKind, type KindOf, packedRun } from "../lazy";
import type { Operation, Plan } from "../plan/plan";
import { regionShape } from "../plan/region";
import { scalarAt, storer } from "../values";

/** `y = x × scale + offset`. A plain change of type has a scale of 1 and no offset. */
interface Line {
  readonly scale: number;
  readonly offset: number;
}

const UNCHANGED: Line = { scale: 1, offset: 0 };

function isUnchanged({ scale, offset }: Line): boolean {
  return scale === 1 && offset === 0;
}

/** Converts between row-major arrays of one size. Returns `target`, with a mask if it needs one. */
function convertInto(source: DenseArray, target: DenseArray, line = UNCHANGED): DenseArray {
  const { length } = target.data;
  const output: Elements = target.data;
  if (isFloat(target.dtype)) {
    const { scale, offset } = line;
    const input: Elements = source.data;
    if (isUnchanged(line) && !isBig(source.dtype)) {
      (output as Float64Array).set(input as ArrayLike<number>);
    } else for (let at = 0; at < length; at++) output[at] = Number(input[at]) * scale + offset;
    const { mask } = source;
    if (mask) for (let at = 0; at < length; at++) if (mask[at]) output[at] = NaN;
    return target;
  }
  const store = storer(target.dtype);
  const narrow = !isBig(source.dtype) && !isBig(target.dtype) && target.dtype.includes("int");
  const [least, most] = narrow ? integerRange(target.dtype).map(Number) : [0, 0];
  const blank = createStorage(target.dtype, 1)[0];
  let mask: Uint8Array | undefined;
  for (let at = 0; at < length; at++) {
    if (narrow && !source.mask?.[at]) {
      // The usual case, a number in range, which the typed array itself cuts towards zero.
      const number = Number(source.data[at]);
      output[at] = number;
      if (number >= least && number <= most) continue;
    }
    let value = scalarAt(source, at);
    if (value === null || Number.isNaN(value)) value = null;
    else if (target.dtype === "string") value = String(value);
    else if (target.dtype === "bool") value = Boolean(value);
    else if (typeof value === "number") value = Math.trunc(value);
    const stored = store(value);
    output[at] = stored ?? blank;
    if (stored === undefined) (mask ??= new Uint8Array(length))[at] = 1;
  }
  return mask ? { ...target, mask } : target;
}

/** Changes the element type, and for floats applies a scale and an offset. */
export const convertOperation: Operation<Line> = {
  name: "array.convert",
  read({ inputs: [input], parameters, dtype }, region, context) {
    const result = context.allocate(dtype, regionShape(region));
    return context.borrow(input, region, (block) => convertInto(block, result, parameters));
  },
  packed({ inputs: [input], parameters: { scale, offset }, dtype }, region) {
    // A narrowing cast asks for its rounding, which the packed values would skip.
    const keepsValues = dtype === "float64" || dtype === input.dtype;
    const run = keepsValues ? packedRun(input, region) : undefined;
    return run && { ...run, reference: run.reference * scale + offset, scale: run.scale * scale };
  },
};

function convert(array: AnyArray, dtype: DataType, line: Line): AnyArray {
  if (array.dtype === dtype && isUnchanged(line)) return array;
  if (array.dtype === "string") {
    throw new GribError("mismatch", `the array holds text, which cannot become ${dtype}`);
  }
  // Refuses an unknown type now, not when the array is read.
  createStorage(dtype, 0);
  return byKind(
    array,
    (values) => convertInto(contiguous(values), allocate(dtype, values.shape), line),
    (input): Plan => ({
      operation: convertOperation,
      parameters: line,
      inputs: [input],
      dtype,
      shape: input.shape,
      chunks: input.chunks,
    }),
  );
}

/**
 * Changes the element type. Missing values stay missing. Fractions are cut towards zero, and a
 * value outside an integer type's range is an error: it never wraps.
 */
export function cast<Input extends AnyArray, Type extends DataType>(
  array: Input,
  dtype: Type,
): KindOf<Input, Type>;
export function cast(array: AnyArray, dtype: DataType): AnyArray {
  return convert(array, dtype, UNCHANGED);
}

/** `x × scale + offset`, worked in float64. By default float32 stays so, and all else is float64. */
export function linear<Input extends AnyArray>(
  array: Input,
  scale: number,
  offset?: number,
  dtype?: "float32" | "float64",
): KindOf<Input, "float32" | "float64">;
export function linear(array: AnyArray, scale: number, offset = 0, dtype?: DataType): AnyArray {
  if (!Number.isFinite(scale) || !Number.isFinite(offset)) {
    const reason = `the scale (${scale}) and the offset (${offset}) must be finite numbers`;
    throw new GribError("invalid-argument", reason);
  }
  const fallback = array.dtype === "float32" ? "float32" : "float64";
  return convert(array, dtype ?? fallback, { scale, offset });
}
