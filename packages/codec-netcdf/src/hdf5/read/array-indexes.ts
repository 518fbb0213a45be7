// Fixed and extensible arrays: the indexes of datasets with no unlimited axis, and with one.
import { UNDEFINED } from "../codes";
import { Cursor, throwDamaged } from "./cursor";
import type { Reader } from "./reader";

const WHAT = "an index of chunks";

/** The bytes of a block, verified once. Pages have a checksum, and no signature. */
async function blockAt(reader: Reader, address: number, length: number, signature = "") {
  const { bytes } = await reader.once(`${signature}${address}:${length}`, async () =>
    (await reader.open(address, length + 4, WHAT)).signature(signature).verified(),
  );
  return new Cursor(bytes, reader.file, WHAT);
}

const isSet = (bitmap: Uint8Array, bit: number): boolean =>
  (bitmap[Math.floor(bit / 8)] & (128 >> (bit % 8))) !== 0;

/** An element of a fixed array, unless it was never set. */
export async function fixedArrayElement(
  reader: Reader,
  address: number,
  index: number,
): Promise<Cursor | undefined> {
  const { addressWidth, lengthWidth } = reader.file;
  const header = await blockAt(reader, address, 8 + lengthWidth + addressWidth, "FAHD");
  const [width, perPage] = [header.skip(6).uint(1), 2 ** header.uint(1)];
  const [count, start] = [header.length(), header.address()];
  if (index >= count) throwDamaged(`${WHAT} is too short`);
  if (start === UNDEFINED) return undefined;
  const prefix = 6 + addressWidth;
  if (count <= perPage) {
    const block = await blockAt(reader, start, prefix + count * width, "FADB");
    return block.skip(prefix + index * width).part(width);
  }
  const [page, bitmapSize] = [Math.floor(index / perPage), Math.ceil(count / perPage / 8)];
  const block = await blockAt(reader, start, prefix + bitmapSize, "FADB");
  if (!isSet(block.skip(prefix).take(bitmapSize), page)) return undefined;
  const at = start + prefix + bitmapSize + 4 + page * (perPage * width + 4);
  const elements = await blockAt(reader, at, Math.min(perPage, count - page * perPage) * width);
  return elements.skip((index % perPage) * width).part(width);
}

/**
 * An element of an extensible array, unless it was never set. After the few in the index block,
 * the elements are in rows of data blocks, and each row holds twice as many as the one before.
 */
export async function extensibleArrayElement(
  reader: Reader,
  address: number,
  index: number,
): Promise<Cursor | undefined> {
  const { addressWidth, lengthWidth } = reader.file;
  const header = await blockAt(reader, address, 12 + 6 * lengthWidth + addressWidth, "EAHD");
  const [width, bits, inIndex, leastElements, leastBlocks, pageBits] = header.skip(6).take(6);
  const start = header.skip(6 * lengthWidth).address();
  if (start === UNDEFINED) return undefined;
  const prefix = 6 + addressWidth;
  // The index block points to the data blocks of the first rows, and to a block for each other row.
  const [directRows, directBlocks] = [2 * Math.log2(leastBlocks), 2 * (leastBlocks - 1)];
  const pointers = directBlocks + 1 + bits - Math.log2(leastElements) - directRows;
  if (!Number.isInteger(pointers)) throwDamaged(`${WHAT} makes no sense`);
  const length = prefix + inIndex * width + pointers * addressWidth;
  const root = (await blockAt(reader, start, length, "EAIB")).skip(prefix);
  if (index < inIndex) return root.skip(index * width).part(width);
  root.skip(inIndex * width);

  const blocksIn = (row: number): number => 2 ** Math.floor(row / 2);
  const row = Math.floor(Math.log2(Math.floor((index - inIndex) / leastElements) + 1));
  const inRow = index - inIndex - (2 ** row - 1) * leastElements;
  const [perBlock, perPage] = [2 ** Math.ceil(row / 2) * leastElements, 2 ** pageBits];
  const [number, within] = [Math.floor(inRow / perBlock), inRow % perBlock];
  const [pages, page] = [perBlock > perPage ? perBlock / perPage : 0, Math.floor(within / perPage)];
  const blockPrefix = prefix + Math.ceil(bits / 8);
  let table = root;
  if (row < directRows) {
    for (let earlier = 0; earlier < row; earlier++) root.skip(blocksIn(earlier) * addressWidth);
  } else {
    const at = root.skip((directBlocks + row - directRows) * addressWidth).address();
    if (at === UNDEFINED) return undefined;
    const bitmapSize = blocksIn(row) * Math.ceil(pages / 8);
    table = await blockAt(
      reader,
      at,
      blockPrefix + bitmapSize + blocksIn(row) * addressWidth,
      "EASB",
    );
    const bitmap = table.skip(blockPrefix).take(bitmapSize);
    if (pages > 0 && !isSet(bitmap, number * pages + page)) return undefined;
  }
  const data = table.skip(number * addressWidth).address();
  if (data === UNDEFINED) return undefined;
  if (pages === 0) {
    const block = await blockAt(reader, data, blockPrefix + perBlock * width, "EADB");
    return block.skip(blockPrefix + within * width).part(width);
  }
  const at = data + blockPrefix + 4 + page * (perPage * width + 4);
  return (await blockAt(reader, at, perPage * width)).skip((within % perPage) * width).part(width);
}
