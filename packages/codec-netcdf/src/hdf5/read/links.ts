import { decodeText } from "../../text";
import { MESSAGE, UNDEFINED } from "../codes";
import { allRecords } from "./btree2";
import { type Cursor, throwDamaged } from "./cursor";
import { heapObject } from "./fractal-heap";
import type { Message } from "./object-header";
import type { Reader } from "./reader";

/** A member of a group. */
export interface Link {
  readonly name: string;
  readonly order?: number;
  /** The address of its header, or a path. A link to another file has neither. */
  readonly target?: number | string;
}

const WHAT = "the list of a group's members";

/** In order of creation, where the file tracks it, and otherwise by name, as netCDF lists them. */
export function inOrder<Entry extends Pick<Link, "name" | "order">>(entries: Entry[]): Entry[] {
  return entries.sort((a, b) => (a.order ?? 0) - (b.order ?? 0) || (a.name < b.name ? -1 : 1));
}

function parseLink(body: Cursor): Link {
  body.version(1);
  const flags = body.uint(1);
  const kind = flags & 8 ? body.uint(1) : 0;
  const order = flags & 4 ? body.uint(8) : undefined;
  const name = decodeText(body.take(body.skip(flags & 16 ? 1 : 0).uint(1 << (flags & 3))));
  if (kind > 1) return { name, order };
  return { name, order, target: kind === 0 ? body.address() : decodeText(body.take(body.uint(2))) };
}

/** The members of a group in the oldest form: a B-tree of tables, with the names in a heap. */
async function readSymbolTable(reader: Reader, body: Cursor): Promise<Link[]> {
  const { addressWidth, lengthWidth } = reader.file;
  const nodes = new Set([body.address()]);
  const heap = (await reader.peek(body.address(), 32, WHAT)).signature("HEAP").skip(4);
  const size = heap.length();
  const { bytes: names } = await reader.open(heap.skip(lengthWidth).address(), size, WHAT);
  const textAt = (at: number): string => {
    const end = names.indexOf(0, at);
    return end < 0 ? throwDamaged(`${WHAT} lacks a name`) : decodeText(names.subarray(at, end));
  };
  const links: Link[] = [];
  for (const address of nodes) {
    const head = await reader.open(address, 8, WHAT);
    const isTable = head.startsWith("SNOD");
    const count = head
      .signature(isTable ? "SNOD" : "TREE")
      .skip(2)
      .uint(2);
    const start = address + 8 + (isTable ? 0 : 2 * addressWidth);
    const entrySize = lengthWidth + addressWidth + (isTable ? 24 : 0);
    const entries = await reader.open(start, count * entrySize, WHAT);
    for (let k = 0; k < count; k++) {
      const entry = entries.part(entrySize);
      const [nameAt, child] = [entry.length(), entry.address()];
      if (isTable) {
        const target = entry.uint(4) === 2 ? textAt(entry.skip(4).uint(4)) : child;
        links.push({ name: textAt(nameAt), target });
      } else if (nodes.size === nodes.add(child).size) throwDamaged(`${WHAT} leads in a circle`);
    }
  }
  return links;
}

/** Whether a header is that of a group. */
export const isGroup = (messages: readonly Message[]): boolean =>
  messages.some(({ type }) => type === MESSAGE.linkInfo || type === MESSAGE.symbolTable);

/** The members of the group that has these messages. */
export async function readLinks(reader: Reader, messages: readonly Message[]): Promise<Link[]> {
  const links: Link[] = [];
  for (const { type, body } of messages) {
    if (type === MESSAGE.symbolTable) return inOrder(await readSymbolTable(reader, body));
    if (type === MESSAGE.link) links.push(parseLink(body));
    if (type !== MESSAGE.linkInfo) continue;
    const heap = body.skip(body.skip(1).uint(1) & 1 ? 8 : 0).address();
    if (heap === UNDEFINED) continue;
    for (const record of await allRecords(reader, body.address())) {
      links.push(parseLink(await heapObject(reader, heap, record.skip(4))));
    }
  }
  return inOrder(links);
}
