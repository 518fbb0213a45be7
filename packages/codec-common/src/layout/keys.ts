import { GribError } from "@grib/errors";
import { fromIbm, toIbm } from "./ibm-float";
import { readAt, writeTo } from "./layout";
import type { Cursor, Earlier, Key, Layout, ValuesOf } from "./layout";

/** A key of a fixed size. */
export type FixedKey<Value> = Key<Value> & { readonly octets: number };

function readInteger(cursor: Cursor, octets: number): number {
  let value = 0;
  for (let i = 0; i < octets; i++) value = value * 256 + cursor.bytes[cursor.position++];
  return value;
}

function writeInteger(output: number[], value: number, octets: number): void {
  for (let i = octets - 1; i >= 0; i--) output.push(Math.floor(value / 256 ** i) % 256);
}

function checkRange(value: number, name: string, [lowest, highest]: [number, number]): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  const reason = `${name} must be a whole number from ${lowest} to ${highest}, not ${value}`;
  throw new GribError("unrepresentable", reason);
}

/** A big-endian unsigned integer, optionally a code from a table. */
export function unsigned(octets: number, table?: string): FixedKey<number> {
  return {
    octets,
    table,
    read: (cursor) => readInteger(cursor, octets),
    write(output, value, name) {
      checkRange(value, name, [0, 256 ** octets - 1]);
      writeInteger(output, value, octets);
    },
  };
}

/** An integer as sign and magnitude: GRIB does not use two's complement. */
export function signed(octets: number): FixedKey<number> {
  const sign = 256 ** octets / 2;
  return {
    octets,
    read(cursor) {
      const stored = readInteger(cursor, octets);
      return stored >= sign ? sign - stored : stored;
    },
    write(output, value, name) {
      checkRange(value, name, [1 - sign, sign - 1]);
      writeInteger(output, value < 0 ? sign - value : value, octets);
    },
  };
}

/** A 32-bit IEEE float. */
export function ieee(): FixedKey<number> {
  const view = new DataView(new ArrayBuffer(4));
  return {
    octets: 4,
    read(cursor) {
      view.setUint32(0, readInteger(cursor, 4));
      return view.getFloat32(0);
    },
    write(output, value) {
      view.setFloat32(0, value);
      writeInteger(output, view.getUint32(0), 4);
    },
  };
}

/** A 32-bit IBM float, as in edition 1. */
export function ibm(): FixedKey<number> {
  return {
    octets: 4,
    read: (cursor) => fromIbm(readInteger(cursor, 4)),
    write: (output, value) => writeInteger(output, toIbm(value), 4),
  };
}

/** Octets kept as they are. Shorter values are padded with zeros. */
export function raw(octets: number): FixedKey<Uint8Array> {
  return {
    octets,
    read: (cursor) =>
      Uint8Array.from(cursor.bytes.subarray(cursor.position, (cursor.position += octets))),
    write(output, value, name) {
      checkRange(value.length, `the length of ${name}`, [0, octets]);
      for (let i = 0; i < octets; i++) output.push(i < value.length ? value[i] : 0);
    },
  };
}

/** Text of a fixed length, one octet to a character. */
export function ascii(octets: number): FixedKey<string> {
  const stored = raw(octets);
  return {
    octets,
    read: (cursor, earlier) => String.fromCharCode(...stored.read(cursor, earlier)),
    write: (output, value, name) => stored.write(output, new TextEncoder().encode(value), name),
  };
}

/** The same key, with all bits set read and written as `null`: GRIB's "missing". */
export function orMissing<Value>(key: FixedKey<Value>): FixedKey<Value | null> {
  return {
    octets: key.octets,
    table: key.table,
    read(cursor, earlier) {
      for (let i = 0; i < key.octets; i++) {
        if (cursor.bytes[cursor.position + i] !== 255) return key.read(cursor, earlier);
      }
      cursor.position += key.octets;
      return null;
    },
    write(output, value, name) {
      if (value === null) output.push(...new Array<number>(key.octets).fill(255));
      else key.write(output, value, name);
    },
  };
}

/** A group of keys, repeated as often as an earlier key, or a function of the earlier keys, says. */
export function repeat<L extends Layout>(
  count: string | ((earlier: Earlier) => number),
  group: L,
): Key<readonly ValuesOf<L>[]> {
  return {
    read(cursor, earlier) {
      const times = typeof count === "string" ? Number(earlier[count]) : count(earlier);
      // No room is set aside first: a false count runs off the end of the section and fails there.
      const groups: ValuesOf<L>[] = [];
      for (let i = 0; i < times; i++) groups.push(readAt(group, cursor));
      return groups;
    },
    write(output, groups) {
      for (const values of groups) writeTo(group, values, output);
    },
  };
}
