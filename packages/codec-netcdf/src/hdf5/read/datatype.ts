import type { StorageOf } from "@grib/array";
import { createStorage } from "@grib/array/internal";
import type { NumericType } from "@grib/cf-encoding";
import { bytesOf, swapBytes } from "../../byte-order";
import { decodeText } from "../../text";
import { CLASSES, IEEE_FLOATS } from "../codes";
import { type Cursor, throwDamaged, type Widths } from "./cursor";

/** How an element is stored. */
export interface ElementType {
  readonly dtype: NumericType | "string";
  /** In bytes. */
  readonly width: number;
  /** Whether it points to a string of any length. */
  readonly isPointer: boolean;
  readonly isBigEndian?: boolean;
  /** Whether its bits are not laid out as in a typed array, so that only HDF5 can convert it. */
  readonly isIrregular?: boolean;
}

/** What a datatype message says. */
export interface Datatype {
  readonly description: string;
  /** Absent for the types that CF does not allow. */
  readonly element?: ElementType;
  /** An enumeration's names and values. */
  readonly members?: readonly (readonly [string, number | bigint])[];
}

/** The lengths of a dataset or attribute, and those that it may grow to. */
export interface Dataspace {
  readonly shape: readonly number[];
  readonly largest: readonly number[];
}

const MOST_AXES = 32;

/** Stored numbers in a typed array of their own. */
export function numbersOf(
  bytes: Uint8Array,
  { dtype, width, isBigEndian }: ElementType,
): StorageOf[NumericType] {
  const values = createStorage(dtype, bytes.length / width) as StorageOf[NumericType];
  swapBytes(bytes, bytesOf(values), isBigEndian ? width : 1);
  return values;
}

function numberType(body: Cursor, isFloat: boolean, bits: number, width: number) {
  const [offset, precision] = [body.uint(2), body.uint(2)];
  if (!(isFloat ? [4, 8] : [1, 2, 4, 8]).includes(width)) return undefined;
  const fields = isFloat ? [...body.take(4), body.uint(4)] : [];
  const isStandard = !isFloat || (!(bits & 64) && fields.join() === IEEE_FLOATS[width]?.join());
  return {
    dtype: `${isFloat ? "float" : bits & 8 ? "int" : "uint"}${8 * width}` as NumericType,
    width,
    isPointer: false,
    isBigEndian: (bits & 1) !== 0,
    isIrregular: !isStandard || offset !== 0 || precision !== 8 * width,
  };
}

/** Reads a datatype message. */
export function parseDatatype(body: Cursor, widths: Widths): Datatype {
  const [first, bits, width] = [body.uint(1), body.uint(3), body.uint(4)];
  const kind = CLASSES.at(first & 15);
  const description = `a ${kind ?? "strange"} type of ${width} bytes`;
  if (width === 0 || first >> 4 === 0) throwDamaged("a type makes no sense");
  if (kind === "integer" || kind === "floating-point") {
    return { description, element: numberType(body, kind !== "integer", bits, width) };
  }
  if (kind === "string")
    return { description, element: { dtype: "string", width, isPointer: false } };
  if (kind === "variable-length" && (bits & 15) === 1) {
    const element = { dtype: "string" as const, width: 8 + widths.addressWidth, isPointer: true };
    return { description, element };
  }
  const isEnumeration = kind === "enumeration" && (body.bytes[body.at] & 15) === 0;
  const element = isEnumeration ? parseDatatype(body, widths).element : undefined;
  if (!element) return { description };
  const names = Array.from({ length: bits & 0xffff }, () => {
    const length = body.bytes.indexOf(0, body.at) + 1 - body.at;
    return decodeText(body.take(first >> 4 < 3 ? 8 * Math.ceil(length / 8) : length));
  });
  const values = numbersOf(body.take(names.length * element.width), element);
  return { description, element, members: names.map((name, k) => [name, values[k]]) };
}

/** Reads a dataspace message. A null dataspace, which has no elements and no axes, gives nothing. */
export function parseDataspace(body: Cursor, { lengthWidth }: Widths): Dataspace | undefined {
  const [version, rank, flags] = [body.version(1, 2), body.uint(1), body.uint(1)];
  if (body.uint(version === 1 ? 5 : 1) === 2 && version === 2) return undefined;
  const shape = Array.from({ length: rank }, () => body.length());
  const largest = flags & 1 ? shape.map(() => body.address(lengthWidth)) : shape;
  if (rank > MOST_AXES || shape.some((length, axis) => length > largest[axis])) {
    throwDamaged("a shape makes no sense");
  }
  return { shape, largest };
}
