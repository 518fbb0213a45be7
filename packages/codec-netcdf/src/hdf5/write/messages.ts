import { bytesPerElement } from "@grib/array";
import type { DataType } from "@grib/array";
import { encodeText } from "../../text";
import { CLASSES, IEEE_FLOATS, UNDEFINED } from "../codes";
import { type Field, join, uint } from "./fields";

const [ASCII, UTF8] = [0, 1];

/** The start of a datatype message of version 1. */
const typeOf = (kind: (typeof CLASSES)[number], bits: number, width: number): Field => [
  0x10 | CLASSES.indexOf(kind),
  uint(bits, 3),
  uint(width, 4),
];

/** The bytes of a stored element. A string is a place in the global heap. */
export const widthOf = (type: DataType | "char"): number =>
  type === "char" ? 1 : type === "string" ? 16 : bytesPerElement(type);

/** A datatype message. `char` is text of so many characters. */
export function datatype(type: DataType | "char", characters = 1): Field {
  const width = widthOf(type);
  if (type === "char") return typeOf("string", ASCII << 4, characters);
  if (type === "string")
    return [typeOf("variable-length", 1 | (UTF8 << 8), width), datatype("uint8")];
  const precision = [uint(0, 2), uint(8 * width, 2)];
  const fields = type.startsWith("float") && IEEE_FLOATS[width];
  if (!fields) return [typeOf("integer", type.startsWith("int") ? 8 : 0, width), precision];
  // The mantissa's first bit is implied, and the sign is the last bit.
  const bits = 0x20 | ((8 * width - 1) << 8);
  return [typeOf("floating-point", bits, width), precision, fields.slice(0, 4), uint(fields[4], 4)];
}

const reference = (): Field => typeOf("reference", 0, 8);

/** The type of `DIMENSION_LIST`: for each axis, a sequence of its scales' addresses. */
export const dimensionListType = (): Field => [typeOf("variable-length", 0, 16), reference()];

/** The type of `REFERENCE_LIST`: the address of a dataset, and the axis that has the scale. */
export function referenceListType(): Field {
  const member = (name: string, offset: number, type: Field): Field => [
    name,
    new Uint8Array(8 - (name.length % 8)),
    uint(offset, 4),
    new Uint8Array(28),
    type,
  ];
  const members = [member("dataset", 0, reference()), member("dimension", 8, datatype("int32"))];
  return [typeOf("compound", members.length, 16), members];
}

/** A dataspace message. A shape without axes is a scalar. */
export function dataspace(shape: readonly number[], unlimited: readonly boolean[] = []): Field {
  const largest = shape.map((length, axis) => (unlimited[axis] ? UNDEFINED : length));
  const isSimple = shape.length > 0 ? 1 : 0;
  return [2, shape.length, isSimple, isSimple, [...shape, ...largest].map((each) => uint(each))];
}

/** An attribute message, with the name by which a heap of them is indexed. */
export interface AttributeMessage {
  readonly name: Uint8Array;
  readonly body: Uint8Array;
}

/** Makes an attribute message. */
export function attribute(
  text: string,
  { type, shape, elements }: { type: Field; shape: readonly number[]; elements: Field },
): AttributeMessage {
  const name = encodeText(text);
  const parts = [join(name, 0), join(type), join(dataspace(shape))];
  const lengths = parts.map(({ length }) => uint(length, 2));
  return {
    name,
    body: join(3, 0, lengths, name.length > text.length ? UTF8 : ASCII, parts, elements),
  };
}

/** A link message, with its order of creation and its character set. */
export function link(text: string, order: number, address: number): Field {
  const name = encodeText(text);
  const characters = name.length > text.length ? UTF8 : ASCII;
  return [1, 0b10101, uint(order), characters, uint(name.length, 2), name, uint(address)];
}
