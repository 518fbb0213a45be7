import { throwDamaged } from "./cursor";
import type { Cursor } from "./cursor";

/** The ways in which HDF5 finds a chunk, by their numbers in a layout message. */
const INDEXES = [
  "btree1",
  "single",
  "implicit",
  "fixed-array",
  "extensible-array",
  "btree2",
] as const;
/** The bytes of each one's parameters, which its own header repeats. */
const PARAMETER_BYTES = [0, 0, 0, 1, 5, 6];

/** The layout of a dataset that is stored in chunks. */
export interface ChunkedLayout {
  readonly kind: "chunked";
  readonly chunk: readonly number[];
  /** The bytes of an element. */
  readonly width: number;
  readonly index: (typeof INDEXES)[number];
  readonly address: number;
  /** Whether chunks that overhang the dataset are stored without its filters. */
  readonly hasPlainEdges?: boolean;
  /** For a single chunk with filters. */
  readonly single?: { readonly length: number; readonly skipped: number };
}

/** Where a dataset's elements are. */
export type Layout =
  | { readonly kind: "compact"; readonly bytes: Uint8Array }
  | { readonly kind: "contiguous"; readonly address: number }
  | ChunkedLayout;

/** A step in encoding a chunk, by its number in the HDF Group's register. */
export interface Filter {
  readonly id: number;
  readonly parameters: readonly number[];
}

function chunkOf(body: Cursor, count: number, each: number) {
  const lengths = Array.from({ length: count }, () => body.uint(each));
  if (count < 2 || lengths.includes(0)) throwDamaged("the shape of a chunk makes no sense");
  return { kind: "chunked" as const, chunk: lengths.slice(0, -1), width: lengths[count - 1] };
}

/** Reads a layout message. A virtual dataset, whose values are elsewhere, gives nothing. */
export function parseLayout(body: Cursor): Layout | undefined {
  const version = body.version(1, 5);
  const oldCount = version < 3 ? body.uint(1) : 0;
  const kind = body.uint(1);
  if (version < 3) body.skip(5);
  if (kind === 0) {
    const length = body.skip(4 * oldCount).uint(version < 3 ? 4 : 2);
    return { kind: "compact", bytes: new Uint8Array(body.take(length)) };
  }
  if (kind === 1) return { kind: "contiguous", address: body.address() };
  if (kind === 3 && version > 3) return undefined;
  if (kind !== 2) throwDamaged("the layout of a variable makes no sense");
  if (version < 4) {
    const [count, address] = [version < 3 ? oldCount : body.uint(1), body.address()];
    return { ...chunkOf(body, count, 4), index: "btree1", address };
  }
  const flags = body.uint(1);
  const chunk = chunkOf(body, body.uint(1), body.uint(1));
  const number = body.uint(1);
  const index = INDEXES.at(number) ?? throwDamaged("the index of a variable makes no sense");
  const single =
    index === "single" && flags & 2 ? { length: body.length(), skipped: body.uint(4) } : undefined;
  const address = body.skip(PARAMETER_BYTES[number]).address();
  return { ...chunk, index, address, hasPlainEdges: (flags & 1) !== 0, single };
}

/** Reads a filter pipeline message: the filters in the order in which they were applied. */
export function parseFilters(body: Cursor): Filter[] {
  const [version, count] = [body.version(1, 2), body.uint(1)];
  if (count > 32) throwDamaged("the filters of a variable make no sense");
  body.skip(version === 1 ? 6 : 0);
  return Array.from({ length: count }, () => {
    const id = body.uint(2);
    const nameLength = version === 1 || id >= 256 ? body.uint(2) : 0;
    const length = body.skip(2).uint(2);
    body.skip(nameLength);
    const parameters = Array.from({ length }, () => body.uint(4));
    body.skip(version === 1 && length % 2 === 1 ? 4 : 0);
    return { id, parameters };
  });
}

/**
 * Reads a fill value message: the bytes of an element that was never written, which are zeros if
 * there are none. A dataset that is never filled gives nothing.
 */
export function parseFill(body: Cursor): Uint8Array | undefined {
  const NEVER = 1;
  const isOld = body.version(1, 3) < 3;
  const flags = body.uint(1);
  const time = isOld ? body.uint(1) : (flags >> 2) & 3;
  const isDefined = isOld ? body.uint(1) !== 0 : (flags & 16) === 0;
  if (time === NEVER || !isDefined) return undefined;
  return new Uint8Array(body.take(isOld || flags & 32 ? body.uint(4) : 0));
}
