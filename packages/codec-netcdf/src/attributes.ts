import { dense } from "@grib/array";
import type { DataType } from "@grib/array";
import type { RawAttribute } from "@grib/cf-encoding";
import { bytesOf } from "./byte-order";
import { encodeText } from "./text";

/** An attribute in one of the three forms that netCDF has. Numbers are little-endian. */
export type TypedAttribute =
  | { readonly type: "char"; readonly bytes: Uint8Array }
  | { readonly type: "string"; readonly texts: readonly string[] }
  | { readonly type: Exclude<DataType, "string">; readonly bytes: Uint8Array };

const isTexts = (list: readonly unknown[]): list is readonly string[] =>
  typeof list[0] === "string";

/** Gives an attribute its type. Plain numbers become doubles. */
export function typedAttribute(value: RawAttribute): TypedAttribute {
  if (typeof value === "string") return { type: "char", bytes: encodeText(value) };
  if (typeof value === "number") return typedAttribute(Float64Array.of(value));
  if (!ArrayBuffer.isView(value)) {
    return isTexts(value)
      ? { type: "string", texts: value }
      : typedAttribute(Float64Array.from(value));
  }
  return { type: dense(value).dtype as Exclude<DataType, "string">, bytes: bytesOf(value) };
}
