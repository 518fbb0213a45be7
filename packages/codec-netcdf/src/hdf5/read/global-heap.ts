import { decodeText } from "../../text";
import { Cursor, throwDamaged } from "./cursor";
import type { Reader } from "./reader";

const WHAT = "a heap of strings";
/** Of a collection, and of each object in it. */
const HEADER_BYTES = 16;

async function readCollection(reader: Reader, address: number): Promise<Map<number, Uint8Array>> {
  const length = (await reader.open(address, HEADER_BYTES, WHAT))
    .signature("GCOL")
    .skip(4)
    .length();
  const heap = (await reader.open(address, length, WHAT)).skip(HEADER_BYTES);
  const objects = new Map<number, Uint8Array>();
  while (heap.remaining >= HEADER_BYTES) {
    const header = heap.part(HEADER_BYTES);
    const [index, size] = [header.uint(2), header.skip(6).length()];
    // Object 0 is the free space, which comes last.
    if (index === 0) break;
    objects.set(index, heap.take(8 * Math.ceil(size / 8)).subarray(0, size));
  }
  return objects;
}

/** The contents of variable-length elements, each a count and a place in the global heap. */
export async function readSequences(
  reader: Reader,
  elements: Uint8Array,
  width = 1,
): Promise<Uint8Array[]> {
  const cursor = new Cursor(elements, reader.file, WHAT);
  const sequences: Uint8Array[] = [];
  let [current, objects] = [0, new Map<number, Uint8Array>()];
  while (cursor.remaining > 0) {
    const [count, address, index] = [cursor.uint(4), cursor.address(), cursor.uint(4)];
    if (count > 0 && address !== current) {
      objects = await reader.once(`GCOL${address}`, () => readCollection(reader, address));
      current = address;
    }
    const bytes = count === 0 ? new Uint8Array(0) : objects.get(index);
    if (bytes?.length !== count * width) throwDamaged(`the sizes in ${WHAT} do not add up`);
    sequences.push(bytes);
  }
  return sequences;
}

/** The strings that stored elements hold, or point to. */
export async function readStrings(
  reader: Reader,
  { width, isPointer }: { readonly width: number; readonly isPointer: boolean },
  elements: Uint8Array,
): Promise<string[]> {
  if (isPointer) return (await readSequences(reader, elements)).map(decodeText);
  return Array.from({ length: elements.length / width }, (_, k) =>
    decodeText(elements.subarray(k * width, (k + 1) * width)),
  );
}
