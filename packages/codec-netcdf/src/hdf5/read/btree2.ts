import { UNDEFINED } from "../codes";
import { Cursor, throwDamaged, widthFor } from "./cursor";
import type { Reader } from "./reader";

interface Pointer {
  readonly address: number;
  readonly count: number;
  readonly depth: number;
}

interface Tree {
  readonly root: Pointer;
  readonly recordSize: number;
  /** The bytes of a child's count of records. */
  readonly countWidth: number;
  /** By the depth of a node, the bytes of each pointer to a child. */
  readonly pointerSizes: readonly number[];
}

const WHAT = "a B-tree";
/** A node's signature, version, type and checksum. */
const OVERHEAD = 10;
const DEEPEST = 32;

function readTree(reader: Reader, address: number): Promise<Tree> {
  return reader.once(`BTHD${address}`, async () => {
    const { addressWidth, lengthWidth } = reader.file;
    const header = await reader.block(address, 22 + addressWidth + lengthWidth, ["BTHD", WHAT]);
    const [nodeSize, recordSize, depth] = [header.skip(1).uint(4), header.uint(2), header.uint(2)];
    if (depth > DEEPEST || recordSize === 0) throwDamaged(`${WHAT} makes no sense`);
    const root = { address: header.skip(2).address(), count: header.uint(2), depth };
    let below = Math.floor((nodeSize - OVERHEAD) / recordSize);
    const countWidth = widthFor(below);
    const pointerSizes = [0];
    for (let level = 1; level <= depth; level++) {
      const pointer = addressWidth + countWidth + (level > 1 ? widthFor(below) : 0);
      const most = Math.floor((nodeSize - OVERHEAD - pointer) / (recordSize + pointer));
      below = (most + 1) * below + most;
      pointerSizes.push(pointer);
    }
    return { root, recordSize, countWidth, pointerSizes };
  });
}

async function readNode(reader: Reader, tree: Tree, { address, count, depth }: Pointer) {
  const pointerSize = tree.pointerSizes[depth];
  const length = OVERHEAD + count * tree.recordSize + (count + 1) * pointerSize;
  const node = (await reader.block(address, length, [depth ? "BTIN" : "BTLF", WHAT])).skip(1);
  const records = Array.from({ length: count }, () => node.take(tree.recordSize));
  const children = Array.from({ length: depth ? count + 1 : 0 }, (): Pointer => {
    const child = node.part(pointerSize);
    return { address: child.address(), count: child.uint(tree.countWidth), depth: depth - 1 };
  });
  return { records, children };
}

/** Every record of a version 2 B-tree, in no particular order. */
export async function allRecords(reader: Reader, address: number): Promise<Cursor[]> {
  const tree = await readTree(reader, address);
  const found: Cursor[] = [];
  const pointers = tree.root.address === UNDEFINED ? [] : [tree.root];
  const seen = new Set<number>();
  for (const pointer of pointers) {
    if (seen.size === seen.add(pointer.address).size) throwDamaged(`${WHAT} leads in a circle`);
    const { records, children } = await readNode(reader, tree, pointer);
    for (const record of records) found.push(new Cursor(record, reader.file, WHAT));
    for (const child of children) pointers.push(child);
  }
  return found;
}

/** The record for which `compare` gives 0. It is positive for those that come later. */
export async function findRecord(
  reader: Reader,
  address: number,
  compare: (record: Cursor) => number,
): Promise<Cursor | undefined> {
  const tree = await readTree(reader, address);
  let next = tree.root.address === UNDEFINED ? undefined : tree.root;
  while (next) {
    const pointer: Pointer = next;
    const key = `BT${pointer.depth}:${pointer.address}`;
    const { records, children } = await reader.once(key, () => readNode(reader, tree, pointer));
    let [low, high] = [0, records.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const order = compare(new Cursor(records[middle], reader.file, WHAT));
      if (order === 0) return new Cursor(records[middle], reader.file, WHAT);
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    next = children.at(low);
  }
  return undefined;
}
