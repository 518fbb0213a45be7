import { GribError } from "@grib/errors";

/** A position in a section, moved on by each key that is read. */
export interface Cursor {
  readonly bytes: Uint8Array;
  position: number;
  /** When present, every key that is read is also listed here. */
  readonly entries?: LayoutEntry[];
}

/** The values read so far, for keys whose size depends on earlier ones. */
export type Earlier = Readonly<Record<string, unknown>>;

/** How one named value is stored. */
export interface Key<Value> {
  /** The WMO code or flag table that gives the value its meaning, such as `4.5`. */
  readonly table?: string;
  /** Absent for a repetition, whose size depends on the data. */
  readonly octets?: number;
  read(cursor: Cursor, earlier: Earlier): Value;
  /** Appends the value's octets. Throws where the value does not fit. */
  write(output: number[], value: Value, name: string): void;
}

/** A template: keys in the order of their octets. Spread fragments into one another to build one. */
export type Layout = Readonly<Record<string, Key<unknown>>>;

/** The record that a layout reads and writes. */
export type ValuesOf<L extends Layout> = {
  readonly [Name in keyof L]: L[Name] extends Key<infer Value> ? Value : never;
};

/** One key as it was found in a section. */
export interface LayoutEntry {
  readonly name: string;
  /** From 1 at the start of the section, as in the WMO manual. */
  readonly firstOctet: number;
  readonly octets: number;
  readonly value: unknown;
  readonly key: Key<unknown>;
}

/** Reads a layout at the cursor and leaves the cursor after it. */
export function readAt<L extends Layout>(layout: L, cursor: Cursor): ValuesOf<L> {
  const values: Record<string, unknown> = {};
  for (const name in layout) {
    const key = layout[name];
    const { octets } = key;
    const firstOctet = cursor.position + 1;
    if (cursor.position + (octets ?? 0) > cursor.bytes.length) {
      const reason = `a section of ${cursor.bytes.length} bytes ends before its key ${name}`;
      throw new GribError("damaged", reason);
    }
    const value = (values[name] = key.read(cursor, values));
    if (octets !== undefined) cursor.entries?.push({ name, firstOctet, octets, value, key });
  }
  return values as ValuesOf<L>;
}

/** Reads a layout from a section, starting `position` bytes into it. */
export function readLayout<L extends Layout>(
  layout: L,
  section: Uint8Array,
  position = 0,
): ValuesOf<L> {
  return readAt(layout, { bytes: section, position });
}

/** Lists each key of a layout with its octets and value, for dumping and for changing in place. */
export function listLayout(layout: Layout, section: Uint8Array, position = 0): LayoutEntry[] {
  const entries: LayoutEntry[] = [];
  readAt(layout, { bytes: section, position, entries });
  return entries;
}

/** Appends the octets of a layout. */
export function writeTo<L extends Layout>(layout: L, values: ValuesOf<L>, output: number[]): void {
  for (const name in layout) layout[name].write(output, values[name], name);
}

/** The octets of a layout. A value that does not fit its key is an `unrepresentable` error. */
export function writeLayout<L extends Layout>(layout: L, values: ValuesOf<L>): Uint8Array {
  const output: number[] = [];
  writeTo(layout, values, output);
  return Uint8Array.from(output);
}
