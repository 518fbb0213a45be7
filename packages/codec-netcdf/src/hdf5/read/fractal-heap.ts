import { GribError } from "@grib/errors";
import { lookup3 } from "../checksums";
import { findRecord } from "./btree2";
import { type Cursor, throwDamaged, widthFor } from "./cursor";
import type { Reader } from "./reader";

const WHAT = "a heap of names or attributes";

async function readHeader(reader: Reader, address: number) {
  const { addressWidth, lengthWidth } = reader.file;
  if ((await reader.open(address, 9, WHAT)).signature("FRHP").skip(3).uint(2) > 0) {
    throw new GribError(
      "unsupported",
      "the file compresses the names in a group; copy it with `h5repack`",
    );
  }
  const length = 26 + 12 * lengthWidth + 3 * addressWidth;
  const header = await reader.block(address, length, ["FRHP", WHAT]);
  const hasChecksums = (header.skip(4).uint(1) & 2) !== 0;
  const largestManaged = header.uint(4);
  const hugeTree = header.skip(lengthWidth).address();
  const columns = header.skip(9 * lengthWidth + addressWidth).uint(2);
  const [firstSize, largestDirect] = [header.length(), header.length()];
  if (columns * firstSize === 0) throwDamaged(`${WHAT} makes no sense`);
  return {
    hasChecksums,
    hugeTree,
    columns,
    firstSize,
    largestDirect,
    offsetWidth: Math.ceil(header.uint(2) / 8),
    sizeWidth: Math.min(Math.ceil(Math.log2(largestDirect) / 8), widthFor(largestManaged)),
    root: header.skip(2).address(),
    rows: header.uint(2),
  };
}

type Heap = Awaited<ReturnType<typeof readHeader>>;

/** Walks the heap's table, whose blocks double in size from its second row on, to an object. */
async function managedObject(reader: Reader, heap: Heap, id: Cursor): Promise<Cursor> {
  const { columns, firstSize } = heap;
  const { addressWidth } = reader.file;
  const prefix = 5 + addressWidth + heap.offsetWidth;
  let [offset, address, rows, size] = [id.uint(heap.offsetWidth), heap.root, heap.rows, firstSize];
  while (rows > 0) {
    const row =
      offset < columns * firstSize ? 0 : Math.floor(Math.log2(offset / (columns * firstSize))) + 1;
    if (row >= rows) throwDamaged(`${WHAT} lacks an entry`);
    size = firstSize * 2 ** Math.max(0, row - 1);
    const entry = row * columns + (Math.floor(offset / size) % columns);
    const [at, length] = [address, prefix + rows * columns * addressWidth + 4];
    const table = await reader.once(`FHIB${at}`, () => reader.block(at, length, ["FHIB", WHAT]));
    table.at = 0;
    address = table.skip(prefix + entry * addressWidth).address();
    offset %= size;
    rows = size <= heap.largestDirect ? 0 : Math.log2(size / (columns * firstSize)) + 1;
  }
  const block = await reader.once(`FHDB${address}`, async () => {
    const cursor = (await reader.open(address, size, WHAT)).signature("FHDB");
    if (!heap.hasChecksums) return cursor;
    const blanked = new Uint8Array(cursor.bytes).fill(0, prefix, prefix + 4);
    if (lookup3(blanked) === cursor.skip(prefix - 4).uint(4)) return cursor;
    return throwDamaged(`${WHAT} has a wrong checksum`);
  });
  block.at = 0;
  return block.skip(offset).part(id.uint(heap.sizeWidth));
}

/** The object that an identifier stands for in a fractal heap. */
export async function heapObject(reader: Reader, address: number, id: Cursor): Promise<Cursor> {
  const heap = await reader.once(`FRHP${address}`, () => readHeader(reader, address));
  const first = id.uint(1);
  if (first >> 4 === 0) return managedObject(reader, heap, id);
  // A tiny object is in its identifier. So is the place of a huge one, if there is room.
  if (first >> 4 === 2) return id.part((first & 15) + 1);
  const entrySize = reader.file.addressWidth + reader.file.lengthWidth;
  let entry: Cursor | undefined = id;
  if (id.remaining < entrySize) {
    const key = id.uint(Math.min(8, id.remaining));
    entry = await findRecord(
      reader,
      heap.hugeTree,
      (record) => record.skip(entrySize).length() - key,
    );
  }
  if (!entry) throwDamaged(`${WHAT} lacks an entry`);
  return reader.open(entry.address(), entry.length(), WHAT);
}
