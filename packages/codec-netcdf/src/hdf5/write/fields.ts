// The little-endian fields of which HDF5's structures are made. We write 8-byte addresses.
import { encodeText } from "../../text";
import { lookup3 } from "../checksums";
import { UNDEFINED } from "../codes";

/** A single byte, several, or a signature. */
export type Field = number | Uint8Array | string | readonly Field[];

/** A place in a new file for each structure. */
export interface Space {
  /** The address of so many unused bytes. */
  reserve(length: number): number;
  write(bytes: Uint8Array, address: number): void;
}

/** An unsigned integer of `width` bytes. `UNDEFINED` sets every bit. */
export function uint(value: number, width = 8): number[] {
  const bytes: number[] = [];
  for (let rest = value; bytes.length < width; rest = Math.floor(rest / 256)) {
    bytes.push(value === UNDEFINED ? 255 : rest % 256);
  }
  return bytes;
}

function lengthOf(field: Field): number {
  if (typeof field === "number") return 1;
  if (typeof field === "string" || field instanceof Uint8Array) return field.length;
  return field.reduce<number>((sum, each) => sum + lengthOf(each), 0);
}

/** Fields, one after another. */
export function join(...fields: Field[]): Uint8Array {
  const bytes = new Uint8Array(lengthOf(fields));
  let at = 0;
  const put = (field: Field): void => {
    if (typeof field === "number") bytes[at++] = field;
    else if (typeof field === "string") put(encodeText(field));
    else if (field instanceof Uint8Array) bytes.set(field, (at += field.length) - field.length);
    else field.forEach(put);
  };
  put(fields);
  return bytes;
}

/** Fields, and then their checksum. */
export function summed(...fields: Field[]): Uint8Array {
  const bytes = join(fields);
  return join(bytes, uint(lookup3(bytes), 4));
}

/** Stores a structure in `length` new bytes, and gives their address. */
export function store(space: Space, bytes: Uint8Array, length = bytes.length): number {
  const address = space.reserve(length);
  space.write(bytes, address);
  return address;
}
