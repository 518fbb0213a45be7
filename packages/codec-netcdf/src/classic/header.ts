import { bytesPerElement } from "@grib/array";
import { createStorage } from "@grib/array/internal";
import type { NumericType, RawAttribute, RawAttributes } from "@grib/cf-encoding";
import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { bytesOf, swapBytes } from "../byte-order";
import { decodeText } from "../text";
import { CLASSIC_TYPES, padded, TAGS } from "./types";

/** A variable as the header declares it. */
export interface VariableHeader {
  readonly name: string;
  /** Positions in the list of dimensions. */
  readonly dimensions: readonly number[];
  readonly attributes: RawAttributes;
  readonly dtype: NumericType;
  readonly char: boolean;
  readonly begin: number;
}

/** The header of a classic, 64-bit offset or CDF-5 file. */
export interface Header {
  /** Absent in a file that was streamed, whose length then tells. */
  readonly records?: number;
  /** The record dimension has size 0. */
  readonly dimensions: readonly { readonly name: string; readonly size: number }[];
  readonly attributes: RawAttributes;
  readonly variables: readonly VariableHeader[];
  readonly length: number;
}

const LARGEST_HEADER = 2 ** 28;
/** `NC_MAX_VAR_DIMS`. */
const MOST_AXES = 1024;

/** Reads the parts of a header in turn, fetching more of the file as they need it. */
class Cursor {
  at = 4;

  constructor(
    private readonly source: ByteSource,
    private bytes: Uint8Array,
    private readonly version: number,
  ) {}

  fail(reason: string): never {
    throw new GribError("damaged", `the netCDF header is damaged: ${reason}`, { offset: this.at });
  }

  /** Refuses a length that the file cannot hold, before anything is allocated for it. */
  expect(length: number): void {
    const { size } = this.source;
    if (this.at + length > size) {
      const reason = `the file is truncated or damaged: its netCDF header needs at least ${this.at + length} bytes, and it has ${size}`;
      throw new GribError("truncated", reason);
    }
    if (this.at + length > LARGEST_HEADER) {
      throw new GribError("limit", "the netCDF header is longer than the limit of 256 MiB");
    }
  }

  async take(length: number): Promise<Uint8Array> {
    this.expect(padded(length));
    const start = this.at;
    this.at += padded(length);
    if (this.at > this.bytes.length) {
      this.bytes = await this.source.read(0, Math.min(this.source.size, 2 * this.at));
    }
    return this.bytes.subarray(start, start + length);
  }

  async integer(width: number): Promise<number> {
    return (await this.take(width)).reduce((value, byte) => value * 256 + byte, 0);
  }

  count(): Promise<number> {
    return this.integer(this.version === 5 ? 8 : 4);
  }

  async name(): Promise<string> {
    const name = decodeText(await this.take(await this.count()));
    return name || this.fail("a name is empty");
  }

  async type(): Promise<Pick<VariableHeader, "dtype" | "char">> {
    const code = await this.integer(4);
    if (code < 1 || code > (this.version === 5 ? 11 : 6)) this.fail(`there is no type ${code}`);
    const type = CLASSIC_TYPES[code - 1];
    return type === "char" ? { dtype: "uint8", char: true } : { dtype: type, char: false };
  }

  async list<Item>(kind: keyof typeof TAGS, item: () => Promise<Item>): Promise<Item[]> {
    const tag = await this.integer(4);
    const count = await this.count();
    if (tag !== TAGS[kind] && (tag !== 0 || count !== 0)) this.fail(`its ${kind}s are missing`);
    // No item is shorter than a one-letter name and a number.
    this.expect(12 * count);
    const items: Item[] = [];
    while (items.length < count) items.push(await item());
    return items;
  }
}

async function readAttribute(cursor: Cursor): Promise<[string, RawAttribute]> {
  const name = await cursor.name();
  const { dtype, char } = await cursor.type();
  const count = await cursor.count();
  const width = bytesPerElement(dtype);
  const bytes = await cursor.take(count * width);
  if (char) return [name, decodeText(bytes)];
  const values = createStorage(dtype, count);
  swapBytes(bytes, bytesOf(values), width);
  return [name, values];
}

async function readAttributes(cursor: Cursor): Promise<RawAttributes> {
  return Object.fromEntries(await cursor.list("attribute", () => readAttribute(cursor)));
}

/** Parses the header. `head` is the start of the file, of any length from four bytes. */
export async function readHeader(source: ByteSource, head: Uint8Array): Promise<Header> {
  const version = head[3];
  const cursor = new Cursor(source, head, version);
  const records = await cursor.count();
  const isStreamed = records === (version === 5 ? 2 ** 64 : 2 ** 32 - 1);
  const dimensions = await cursor.list("dimension", async () => ({
    name: await cursor.name(),
    size: await cursor.count(),
  }));
  const attributes = await readAttributes(cursor);
  const variables = await cursor.list("variable", async (): Promise<VariableHeader> => {
    const name = await cursor.name();
    const rank = await cursor.count();
    if (rank > MOST_AXES) cursor.fail(`${name} has ${rank} dimensions`);
    const ids: number[] = [];
    while (ids.length < rank) {
      const id = await cursor.count();
      if (id >= dimensions.length) cursor.fail(`${name} has a dimension that is not declared`);
      if (ids.length > 0 && dimensions[id].size === 0) {
        cursor.fail(`the unlimited dimension is not the first of ${name}`);
      }
      ids.push(id);
    }
    const attributes = await readAttributes(cursor);
    const type = await cursor.type();
    // The stored size saturates at 4 GiB, so the shape is used in its place.
    await cursor.count();
    const begin = await cursor.integer(version === 1 ? 4 : 8);
    return { name, dimensions: ids, attributes, ...type, begin };
  });
  for (const named of [dimensions, variables]) {
    const names = new Set(named.map(({ name }) => name));
    if (names.size < named.length) cursor.fail("a name is declared twice");
  }
  if (dimensions.filter(({ size }) => size === 0).length > 1) {
    cursor.fail("it has several unlimited dimensions");
  }
  const length = cursor.at;
  return { records: isStreamed ? undefined : records, dimensions, attributes, variables, length };
}
