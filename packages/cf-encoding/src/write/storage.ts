import { bytesPerElement, filled, isLazy, lazy, read, readBlocks, toScalars } from "@grib/array";
import type { AnyArray, DataType, LazyArray } from "@grib/array";
import { isFloat } from "@grib/array/internal";
import { GribError, option } from "@grib/errors";
import type { RawAttributes } from "../dataset/dataset";
import type { EncodeOptions, Packing } from "../options";
import { splitCharacters } from "../values/text";
import { asElement, DEFAULT_FILL, isBig, rangeOf, withSign } from "../values/types";
import type { Numbers, Stored } from "../values/types";
import { typedNumbers } from "./attributes";

/** The type that holds some values in a container, and the attributes that say how. */
export interface Form {
  readonly dtype: DataType;
  readonly attributes: RawAttributes;
}

/** The least and greatest value, whether any is missing, and which of some marks occur. */
export async function survey(
  values: AnyArray,
  options: EncodeOptions,
  marks: readonly Stored[] = [],
): Promise<{ least: Stored; most: Stored; hasMissing: boolean; unused: Stored[] }> {
  let [least, most]: Stored[] = [Infinity, -Infinity];
  let hasMissing = false;
  const unused = new Set(marks);
  for await (const { values: block } of readBlocks(values, options)) {
    const data = block.data as Numbers;
    for (let at = 0; at < data.length; at++) {
      const value = data[at];
      if (block.mask?.[at] || value !== value) hasMissing = true;
      else {
        if (value < least) least = value;
        if (value > most) most = value;
        if (unused.size > 0) unused.delete(value);
      }
    }
  }
  return { least, most, hasMissing, unused: [...unused] };
}

const PACKED_TYPES = ["int8", "int16", "int32", "uint8", "uint16", "uint32"];

/** A form in which floating-point values are packed as integers (CF 8.1). */
export async function packedForm(
  values: AnyArray,
  name: string,
  options: EncodeOptions,
  given: Packing | Packing["dtype"],
): Promise<Form> {
  const { dtype, ...stated }: Packing = typeof given === "string" ? { dtype: given } : given;
  const invalid = (reason: string): never => {
    throw new GribError("invalid-argument", reason);
  };
  if (!PACKED_TYPES.includes(dtype))
    invalid(`values are packed as ${PACKED_TYPES.join(", ")}, not ${dtype}`);
  const signed = !dtype.startsWith("u");
  if (!signed && options.capabilities?.unsigned === false) {
    invalid(`this format has no ${dtype}; pack as ${withSign(dtype, true)}`);
  }
  const isSingle = values.dtype === "float32" && bytesPerElement(dtype) <= 2;
  const round = isSingle ? Math.fround : Number;
  const [lowest, highest] = rangeOf(dtype).map(Number);
  let { scale, offset } = stated;
  if (scale === undefined) {
    const found = await survey(values, options);
    const [least, most] = found.least > found.most ? [0, 0] : [found.least, found.most].map(Number);
    if (!Number.isFinite(most - least)) {
      throw new GribError("unrepresentable", `${name} has infinite values, which cannot be packed`);
    }
    offset = round(offset ?? (signed ? least / 2 + most / 2 : least));
    // Two codes at each end stay free, for the fill value and for the rounding of the scale.
    const reach = Math.max(most - offset, offset - least) / (highest - 2);
    scale = round(reach * (1 + 1e-6)) || 1;
  }
  if (!Number.isFinite(scale) || round(scale) === 0 || !Number.isFinite(offset ?? 0)) {
    invalid(`values cannot be packed with a scale of ${scale} and an offset of ${offset ?? 0}`);
  }
  const floats = isSingle ? "float32" : "float64";
  const attributes = {
    _FillValue: typedNumbers([signed ? lowest + 1 : highest], dtype),
    scale_factor: typedNumbers([scale], floats),
    add_offset: typedNumbers([offset ?? 0], floats),
  };
  return { dtype, attributes };
}

/** The types that might hold integers of a type, best first. */
function containersFor(dtype: DataType, { capabilities = {} }: EncodeOptions): DataType[] {
  const own = dtype === "bool" ? "int8" : dtype;
  const wider = (["int16", "int32", "int64"] as const).filter(
    (each) => bytesPerElement(each) > bytesPerElement(own) || (isBig(own) && each !== "int16"),
  );
  // An unsigned byte is held as a byte with `_Unsigned`, which every reader knows.
  const isHeld = (each: DataType): boolean =>
    (capabilities.int64 !== false || !isBig(each)) &&
    (capabilities.unsigned !== false || !each.startsWith("u") || each === "uint8");
  return [own, ...wider].filter(isHeld);
}

/** A form for integers or booleans. They are read to find a fill value that none of them has. */
export async function integerForm(
  values: AnyArray,
  name: string,
  options: EncodeOptions,
): Promise<Form> {
  const types = containersFor(values.dtype, options);
  const marksOf = (dtype: DataType): bigint[] => {
    const [lowest, highest] = rangeOf(dtype);
    const step = dtype.startsWith("u") ? -1n : 1n;
    const first = BigInt(DEFAULT_FILL[dtype] ?? (step < 0 ? highest : lowest + 1n));
    return Array.from({ length: 255 }, (_, k) => first + step * BigInt(k));
  };
  const own = (mark: Stored): Stored => asElement(mark, values.dtype);
  const { least, most, hasMissing, unused } = await survey(
    values,
    options,
    types.flatMap(marksOf).map(own),
  );
  for (const type of types) {
    const [lowest, highest] = rangeOf(type);
    if (least < lowest || most > highest) continue;
    const marks = marksOf(type);
    const fill = marks.find((mark) => unused.includes(own(mark)));
    const needsFill = hasMissing || (type in DEFAULT_FILL && fill !== marks[0]);
    if (needsFill && fill === undefined) continue;
    const dtype = type === "uint8" && options.capabilities?.unsigned === false ? "int8" : type;
    const attributes = {
      ...(needsFill && fill !== undefined && { _FillValue: typedNumbers([fill], dtype) }),
      ...(dtype !== type && { _Unsigned: "true" }),
      ...(values.dtype === "bool" && { dtype: "bool" }),
    };
    return { dtype, attributes };
  }
  if (least >= -(2 ** 53) && most <= 2 ** 53) return floatForm("float64", hasMissing);
  const reason = `${name} has integers from ${least} to ${most}, which this format cannot hold; use ${option("flavour", "NETCDF4")}`;
  throw new GribError("unrepresentable", reason);
}

/** NaN is the fill value, so that no number is lost and nothing need be copied. */
export function floatForm(dtype: DataType, canBeMissing: boolean): Form {
  return { dtype, attributes: canBeMissing ? { _FillValue: typedNumbers([NaN], dtype) } : {} };
}

/** Whether floating-point values might hold NaN. Only those in memory are looked at. */
export function mayHoldNaN(values: AnyArray): boolean {
  return isLazy(values) || (isFloat(values.dtype) && (values.data as Float64Array).includes(NaN));
}

/** Strings as they are stored: as characters where they must be, and with a mark where missing. */
export async function storeText(
  values: AnyArray,
  options: EncodeOptions,
): Promise<{ data: LazyArray; attributes: RawAttributes; char: boolean }> {
  const all = await read(values, options);
  const present = new Set(toScalars(all));
  let mark = "missing";
  while (present.has(mark)) mark = `<${mark}>`;
  const strings = present.has(null) ? filled(all, mark) : all;
  const attributes: RawAttributes = present.has(null) ? { missing_value: mark } : {};
  if (options.capabilities?.strings !== false)
    return { data: lazy(strings), attributes, char: false };
  return {
    data: splitCharacters(strings),
    attributes: { ...attributes, _Encoding: "utf-8" },
    char: true,
  };
}
