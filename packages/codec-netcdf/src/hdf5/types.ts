import type { StorageOf } from "@grib/array";
import { createStorage } from "@grib/array/internal";
import type { NumericType } from "@grib/cf-encoding";
import type { Metadata } from "h5wasm";
import { bytesOf } from "../byte-order";
import { decodeText } from "../text";
import type { ElementType } from "./element";
import type { Bindings } from "./library";

/** HDF5's classes of type, in the order of `H5T_class_t`. */
export const CLASSES = [
  "integer",
  "floating-point",
  "time",
  "string",
  "bit field",
  "opaque",
  "compound",
  "reference",
  "enumeration",
  "variable-length",
  "array",
] as const;

const SIGNED: Partial<Record<number, NumericType>> = {
  1: "int8",
  2: "int16",
  4: "int32",
  8: "int64",
};
const UNSIGNED: typeof SIGNED = { 1: "uint8", 2: "uint16", 4: "uint32", 8: "uint64" };
const FLOATS: typeof SIGNED = { 4: "float32", 8: "float64" };

/** The element type of a dataset or attribute; none for those that CF does not allow. */
export function elementType({ type, size, signed, vlen }: Metadata): ElementType | undefined {
  const kind = CLASSES[type];
  if (kind === "string") return { dtype: "string", width: size, isPointer: vlen };
  const isInteger = kind === "integer" || kind === "enumeration";
  const types = isInteger ? (signed ? SIGNED : UNSIGNED) : kind === "floating-point" ? FLOATS : {};
  const dtype = types[size];
  return dtype && { dtype, width: size, isPointer: false };
}

/** What to call a type that is not read. */
export function describeType({ type, size }: Metadata): string {
  return `a ${CLASSES[type] ?? "strange"} type of ${size} bytes`;
}

/** Copies elements out of the library's memory, into `target` if there is one. */
export function takeElements(
  { HEAPU8: heap }: Bindings,
  { type, address, count }: { type: ElementType; address: number; count: number },
  target: StorageOf[ElementType["dtype"]] = createStorage(type.dtype, count),
): StorageOf[ElementType["dtype"]] {
  if (!Array.isArray(target)) {
    bytesOf(target).set(heap.subarray(address, address + count * type.width));
    return target;
  }
  const memory = new DataView(heap.buffer);
  for (let k = 0; k < count; k++) {
    const at = address + k * type.width;
    const start = type.isPointer ? memory.getUint32(at, true) : at;
    const end = type.isPointer ? heap.indexOf(0, start) : at + type.width;
    target[k] = start === 0 ? "" : decodeText(heap.subarray(start, end));
  }
  return target;
}
