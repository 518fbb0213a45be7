import { size } from "@grib/array";
import { UNDEFINED } from "../codes";
import { extensibleArrayElement, fixedArrayElement } from "./array-indexes";
import { findRecord } from "./btree2";
import { type Cursor, throwDamaged } from "./cursor";
import type { ChunkedLayout } from "./layout";
import type { Reader } from "./reader";

/** Where a chunk's bytes are. */
export interface StoredChunk {
  readonly address: number;
  readonly length: number;
  /** A bit for each filter that was not applied to it. */
  readonly skipped: number;
}

const WHAT = "an index of chunks";

function compare(a: readonly number[], b: readonly number[]): number {
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return a[axis] - b[axis];
  return 0;
}

/** A node of a version 1 B-tree. It has no checksum, so its order is checked. */
async function readNode(reader: Reader, address: number, chunk: readonly number[]) {
  const { addressWidth } = reader.file;
  const head = (await reader.open(address, 8, WHAT)).signature("TREE\x01");
  const [level, count] = [head.uint(1), head.uint(2)];
  const bytes = count * (16 + 8 * chunk.length + addressWidth);
  const node = await reader.open(address + 8 + 2 * addressWidth, bytes, WHAT);
  const entries = Array.from({ length: count }, () => ({
    length: node.uint(4),
    skipped: node.uint(4),
    position: chunk.map((length) => node.uint(8) / length),
    address: node.skip(8).address(),
  }));
  const isSound = entries.every(
    ({ position, address: child }, k) =>
      child !== UNDEFINED &&
      position.every(Number.isInteger) &&
      (k === 0 || compare(entries[k - 1].position, position) < 0),
  );
  return isSound ? { level, entries } : throwDamaged(`${WHAT} is out of order`);
}

async function searchBtree1(reader: Reader, layout: ChunkedLayout, position: readonly number[]) {
  for (let { address } = layout, above = Infinity; ;) {
    const { level, entries } = await reader.once(`TREE${address}:${layout.chunk.join()}`, () =>
      readNode(reader, address, layout.chunk),
    );
    if (level >= above) throwDamaged(`${WHAT} leads in a circle`);
    const entry = entries.findLast((each) => compare(each.position, position) <= 0);
    if (!entry) return undefined;
    if (level === 0) return compare(entry.position, position) === 0 ? entry : undefined;
    [address, above] = [entry.address, level];
  }
}

/** The entry of a newer index: an address, and with filters also a length and those skipped. */
function parseEntry(entry: Cursor | undefined, plainLength: number): StoredChunk | undefined {
  const address = entry?.address() ?? UNDEFINED;
  if (!entry || address === UNDEFINED) return undefined;
  if (entry.remaining === 0) return { address, length: plainLength, skipped: 0 };
  return { address, length: entry.uint(entry.remaining - 4), skipped: entry.uint(4) };
}

/**
 * Looks up the chunk with the given number on each axis, reading only the way to it. One that was
 * never written gives nothing. `largest` is the shape that the dataset may grow to.
 */
export async function findChunk(
  reader: Reader,
  { layout, largest }: { readonly layout: ChunkedLayout; readonly largest: readonly number[] },
  position: readonly number[],
): Promise<StoredChunk | undefined> {
  const { address, chunk, index } = layout;
  if (address === UNDEFINED) return undefined;
  if (index === "btree1") return searchBtree1(reader, layout, position);
  const length = size(chunk) * layout.width;
  if (index === "single") return { address, length, skipped: 0, ...layout.single };
  if (index === "btree2") {
    const keySize = 8 * chunk.length;
    const record = await findRecord(reader, address, (each) => {
      each.skip(each.remaining - keySize);
      return compare(
        chunk.map(() => each.uint(8)),
        position,
      );
    });
    return parseEntry(record?.part(record.remaining - keySize), length);
  }
  // Chunks are numbered row by row, with the unlimited axis slowest.
  let number = position[largest.indexOf(UNDEFINED)] ?? 0;
  largest.forEach((most, axis) => {
    if (most !== UNDEFINED) number = number * Math.ceil(most / chunk[axis]) + position[axis];
  });
  if (index === "implicit") return { address: address + number * length, length, skipped: 0 };
  const element = index === "fixed-array" ? fixedArrayElement : extensibleArrayElement;
  return parseEntry(await element(reader, address, number), length);
}
