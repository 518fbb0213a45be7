import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import { UNDEFINED } from "../codes";
import { Cursor, throwDamaged, type Widths } from "./cursor";

/** What it takes to follow a file's addresses. It can be sent to a worker. */
export interface Hdf5File extends Widths {
  readonly source: ByteSource;
  /** The offset from which addresses count. */
  readonly base: number;
}

/** The addresses of the root group's header and of the superblock's extension. */
export interface Superblock {
  readonly file: Hdf5File;
  readonly root: number;
  readonly extension: number;
}

/** HDF5's headers and indexes are small pieces, often near each other. */
const PAGE = 2 ** 15;
const MOST_PAGES = 32;
const MOST_REMEMBERED = 256;
const LARGEST_STRUCTURE = 2 ** 28;

/** Reads the superblock, which is at `base`, and refuses a file that it finds too short. */
export function readSuperblock(source: ByteSource, bytes: Uint8Array, base: number): Superblock {
  const throwTruncated = (header: string): never => {
    const reason = `the file is truncated: its netCDF-4 header ${header}, and it has ${source.size} bytes`;
    throw new GribError("truncated", reason);
  };
  const version = bytes[8];
  if (bytes.length < (version < 2 ? 96 : 48)) throwTruncated("is cut short");
  const [addressWidth, lengthWidth] = bytes.subarray(version < 2 ? 13 : 9);
  if (version > 3 || ![addressWidth, lengthWidth].every((width) => [2, 4, 8].includes(width))) {
    throwDamaged("its superblock makes no sense");
  }
  const file = { source, base, addressWidth, lengthWidth };
  const cursor = new Cursor(bytes, file, "the superblock");
  if (version >= 2) cursor.part(16 + 4 * addressWidth).verified();
  cursor.at = [24, 28][version] ?? 12;
  const [statedBase, extension, end] = [cursor.address(), cursor.address(), cursor.address()];
  if (!(end - statedBase + base <= source.size)) throwTruncated(`describes ${end} bytes`);
  if (version >= 2) return { file, extension, root: cursor.address() };
  return { file, extension: UNDEFINED, root: cursor.skip(addressWidth + lengthWidth).address() };
}

/** The offset of some bytes in the source, which must have them all. */
export function offsetOf(file: Hdf5File, address: number, length: number, what: string): number {
  if (length >= 0 && file.base + address + length <= file.source.size) return file.base + address;
  return throwDamaged(`${what} lies past the end of the file`);
}

/** Keeps the values that were made last. A failure is not kept. */
function remember<Key, Value>(
  { kept, most }: { readonly kept: Map<Key, Promise<Value>>; readonly most: number },
  key: Key,
  make: () => Promise<Value>,
): Promise<Value> {
  let value = kept.get(key);
  if (!value) (value = make()).catch(() => kept.delete(key));
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > most) kept.delete(kept.keys().next().value as Key);
  return value;
}

/** Reads the structures of a file, by way of a few pages. */
export class Reader {
  private readonly pages = { kept: new Map<number, Promise<Uint8Array>>(), most: MOST_PAGES };
  private readonly parsed = { kept: new Map<string, Promise<unknown>>(), most: MOST_REMEMBERED };

  /** `allowance` is the most bytes to read, which ends the loops that damage can make. */
  constructor(
    readonly file: Hdf5File,
    private allowance = Infinity,
  ) {}

  /** Exactly `length` bytes, which must not be changed. */
  async bytes(address: number, length: number, what: string): Promise<Uint8Array> {
    const { source } = this.file;
    const offset = offsetOf(this.file, address, length, what);
    if ((this.allowance -= length + 64) < 0) throwDamaged("its structures lead in a circle");
    if (length > PAGE) return source.read(offset, length);
    const start = offset - (offset % PAGE);
    const first = (await this.page(start)).subarray(offset - start, offset - start + length);
    if (first.length === length) return first;
    const joined = new Uint8Array(length);
    joined.set(first);
    joined.set((await this.page(start + PAGE)).subarray(0, length - first.length), first.length);
    return joined;
  }

  /** A structure of a known length. */
  async open(address: number, length: number, what: string): Promise<Cursor> {
    offsetOf(this.file, address, length, what);
    if (length > LARGEST_STRUCTURE) {
      throw new GribError("limit", `${what} of ${length} bytes is past the limit of 256 MiB`);
    }
    return new Cursor(await this.bytes(address, length, what), this.file, what);
  }

  /** The start of a structure, of which the end of the file may leave less. */
  peek(address: number, length: number, what: string): Promise<Cursor> {
    return this.open(
      address,
      Math.min(length, this.file.source.size - this.file.base - address),
      what,
    );
  }

  /** A structure that has a signature and version 0 at its start, and a checksum at its end. */
  async block(
    address: number,
    length: number,
    [signature, what]: [string, string],
  ): Promise<Cursor> {
    const cursor = (await this.open(address, length, what)).signature(signature).verified();
    cursor.version(0);
    return cursor;
  }

  /** Parses a structure once for as long as it is in use. */
  once<Value>(key: string, parse: () => Promise<Value>): Promise<Value> {
    return remember(this.parsed, key, parse) as Promise<Value>;
  }

  private page(start: number): Promise<Uint8Array> {
    const { source } = this.file;
    return remember(this.pages, start, () =>
      source.read(start, Math.min(PAGE, source.size - start)),
    );
  }
}
