import { MESSAGE } from "../codes";
import { type Cursor, throwDamaged } from "./cursor";
import { heapObject } from "./fractal-heap";
import type { Reader } from "./reader";

/** A message of an object header, not yet read. */
export interface Message {
  readonly type: number;
  /** Whether the body only says where the message is. */
  readonly isShared: boolean;
  /** The order of creation, where the header tracks it. */
  readonly order?: number;
  readonly body: Cursor;
}

/** A file whose headers are being read. */
export interface Headers {
  readonly reader: Reader;
  /** The address of the superblock's extension. */
  readonly extension: number;
}

const WHAT = "an object header";
const [TRACKS_ORDER, HAS_LIMITS, HAS_TIMES] = [4, 16, 32];

/** The messages of a group, dataset or named type, in either version of header. */
export async function readMessages(reader: Reader, address: number): Promise<Message[]> {
  const prefix = await reader.peek(address, 40, WHAT);
  const isOld = !prefix.startsWith("OHDR");
  prefix.skip(isOld ? 0 : 4).version(isOld ? 1 : 2);
  const flags = isOld ? 0 : prefix.uint(1);
  prefix.skip(isOld ? 7 : (flags & HAS_TIMES ? 16 : 0) + (flags & HAS_LIMITS ? 4 : 0));
  const size = prefix.uint(isOld ? 4 : 1 << (flags & 3));
  const blocks = new Map([isOld ? [address + 16, size] : [address, prefix.at + size + 4]]);
  const messages: Message[] = [];
  for (const [start, length] of blocks) {
    let block = await reader.open(start, length, WHAT);
    if (!isOld) {
      if (start === address) block.skip(prefix.at);
      else block.signature("OCHK");
      block = block.verified().part(block.remaining - 4);
    }
    while (block.remaining >= (isOld ? 8 : flags & TRACKS_ORDER ? 6 : 4)) {
      const [type, bytes, traits] = [block.uint(isOld ? 2 : 1), block.uint(2), block.uint(1)];
      const order = flags & TRACKS_ORDER ? block.uint(2) : undefined;
      const body = block.skip(isOld ? 3 : 0).part(bytes);
      if (type === MESSAGE.continuation) {
        const next = body.address();
        if (blocks.has(next)) throwDamaged(`${WHAT} leads in a circle`);
        blocks.set(next, body.length());
      } else if (type !== 0) messages.push({ type, isShared: (traits & 2) !== 0, order, body });
    }
  }
  return messages;
}

/** A message in the file's table of those that several objects share. */
export async function sharedMessage(
  { reader, extension }: Headers,
  type: number,
  id: Cursor,
): Promise<Cursor> {
  const { addressWidth } = reader.file;
  const messages = await readMessages(reader, extension);
  const place = messages.find((each) => each.type === MESSAGE.sharedTable)?.body.skip(1);
  const [address, count] = place ? [place.address(), place.uint(1)] : [0, 0];
  const size = 14 + 2 * addressWidth;
  const table = (await reader.open(address, 8 + count * size, WHAT)).signature("SMTB").verified();
  const kind = 1 << (type === MESSAGE.oldFill ? MESSAGE.fill : type);
  for (let k = 0; k < count; k++) {
    const index = table.part(size);
    if ((index.skip(2).uint(2) & kind) === 0) continue;
    return heapObject(reader, index.skip(10 + addressWidth).address(), id);
  }
  return throwDamaged("a shared message is missing");
}

/** What a message says, wherever that is kept. */
export async function bodyOf(headers: Headers, { type, isShared, body }: Message): Promise<Cursor> {
  if (!isShared) return body;
  const [version, kind] = [body.version(1, 3), body.uint(1)];
  if (version === 3 && kind === 1) return sharedMessage(headers, type, body.part(8));
  const address = body.skip(version === 1 ? 6 + headers.reader.file.lengthWidth : 0).address();
  const messages = await readMessages(headers.reader, address);
  const found = messages.find((each) => each.type === type && !each.isShared);
  return found?.body ?? throwDamaged("a shared message is missing");
}
