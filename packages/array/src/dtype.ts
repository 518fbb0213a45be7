import { GribError } from "@grib/errors";
import type { DataType, StorageOf } from "./dense";

/** One element as it is stored. Booleans are 0 and 1. */
export type Stored = number | bigint | string;

/** Storage of any type, for code that moves elements without looking at them. */
export type Elements = { [index: number]: Stored; readonly length: number };

const CONSTRUCTORS = {
  float32: Float32Array,
  float64: Float64Array,
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  bool: Uint8Array,
};

/** Whether a value names an element type. */
export function isDataType(name: unknown): name is DataType {
  return name === "string" || (typeof name === "string" && Object.hasOwn(CONSTRUCTORS, name));
}

/** Whether the type is floating-point, and so marks missing values with NaN. */
export function isFloat(dtype: DataType): dtype is "float32" | "float64" {
  return dtype === "float32" || dtype === "float64";
}

/** Whether the type's elements are `bigint`s. */
export function isBig(dtype: DataType): dtype is "int64" | "uint64" {
  return dtype === "int64" || dtype === "uint64";
}

/** The bytes that one element takes. A string counts as one reference. */
export function bytesPerElement(dtype: DataType): number {
  return dtype === "string" ? 8 : CONSTRUCTORS[dtype].BYTES_PER_ELEMENT;
}

/** New storage, holding zeros or empty strings. */
export function createStorage<Type extends DataType>(dtype: Type, length: number): StorageOf[Type];
export function createStorage(dtype: DataType, length: number): StorageOf[DataType] {
  if (!isDataType(dtype)) {
    const known = [...Object.keys(CONSTRUCTORS), "string"].join(", ");
    throw new GribError("invalid-argument", `unknown type "${String(dtype)}"; use one of ${known}`);
  }
  try {
    return dtype === "string"
      ? new Array<string>(length).fill("")
      : new CONSTRUCTORS[dtype](length);
  } catch (cause) {
    const reason = `${length} ${dtype} values do not fit in memory; read a part at a time`;
    throw new GribError("limit", reason, { cause });
  }
}

/** The element type of a typed array. */
export function typeOfStorage(data: ArrayBufferView): DataType {
  // The tag, unlike `instanceof`, also knows Buffers and arrays from other realms.
  const name = Object.prototype.toString.call(data).slice(8, -1);
  const dtype = name.replace(/^Big|Array$/g, "").toLowerCase();
  if (isDataType(dtype)) return dtype;
  throw new GribError("invalid-argument", `a ${name} cannot hold an array's values`);
}

/** The least and greatest value of an integer or boolean type. */
export function integerRange(dtype: DataType): readonly [bigint, bigint] {
  if (dtype === "bool") return [0n, 1n];
  const bits = BigInt(8 * bytesPerElement(dtype));
  if (dtype.startsWith("u")) return [0n, (1n << bits) - 1n];
  return [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
}

/** The narrowest type that holds the values of both, by NumPy's rules. */
export function promoteTypes(a: DataType, b: DataType): DataType {
  if (a === b) return a;
  if (a === "string" || b === "string") {
    throw new GribError("mismatch", `${a} and ${b} values cannot be mixed`);
  }
  if (a === "bool" || b === "bool") return a === "bool" ? b : a;
  const [narrow, wide] = bytesPerElement(a) <= bytesPerElement(b) ? [a, b] : [b, a];
  if (isFloat(a) || isFloat(b)) {
    return wide === "float32" && bytesPerElement(narrow) <= 2 ? "float32" : "float64";
  }
  if (a.startsWith("u") === b.startsWith("u")) return wide;
  const [unsigned, signed] = a.startsWith("u") ? [a, b] : [b, a];
  if (bytesPerElement(signed) > bytesPerElement(unsigned)) return signed;
  if (unsigned === "uint8") return "int16";
  if (unsigned === "uint16") return "int32";
  return unsigned === "uint32" ? "int64" : "float64";
}
