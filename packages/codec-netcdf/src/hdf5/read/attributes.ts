import { size } from "@grib/array";
import type { RawAttribute } from "@grib/cf-encoding";
import { decodeText } from "../../text";
import { MESSAGE, UNDEFINED } from "../codes";
import { allRecords } from "./btree2";
import { Cursor } from "./cursor";
import { type Datatype, numbersOf, parseDataspace, parseDatatype } from "./datatype";
import { heapObject } from "./fractal-heap";
import { readSequences, readStrings } from "./global-heap";
import { inOrder } from "./links";
import { bodyOf, type Headers, type Message, sharedMessage } from "./object-header";
import type { Reader } from "./reader";

/** An attribute whose elements are not yet read. */
export interface StoredAttribute {
  readonly name: string;
  readonly order?: number;
  readonly type: Datatype;
  readonly count: number;
  readonly elements: Cursor;
}

async function parseAttribute(headers: Headers, body: Cursor, order?: number) {
  const { file } = headers.reader;
  const version = body.version(1, 3);
  const flags = body.uint(1) & (version > 1 ? 3 : 0);
  const sizes = [body.uint(2), body.uint(2), body.uint(2)];
  body.skip(version === 3 ? 1 : 0);
  const [name, datatype, dataspace] = sizes.map((length) =>
    body.part(version === 1 ? 8 * Math.ceil(length / 8) : length).part(length),
  );
  const follow = (type: number, part: Cursor, flag: number) =>
    bodyOf(headers, { type, body: part, isShared: (flags & flag) !== 0 });
  const type = parseDatatype(await follow(MESSAGE.datatype, datatype, 1), file);
  const space = parseDataspace(await follow(MESSAGE.dataspace, dataspace, 2), file);
  const count = space ? size(space.shape) : 0;
  return { name: decodeText(name.bytes), order, type, count, elements: body };
}

/** An object's attributes, from its header and from the heap that holds many or long ones. */
export async function listAttributes(
  headers: Headers,
  messages: readonly Message[],
): Promise<StoredAttribute[]> {
  const { reader } = headers;
  const found: StoredAttribute[] = [];
  for (const message of messages) {
    const { type, body } = message;
    if (type === MESSAGE.attribute) {
      found.push(await parseAttribute(headers, await bodyOf(headers, message), message.order));
    }
    if (type !== MESSAGE.attributeInfo) continue;
    const tracksOrder = body.skip(1).uint(1) & 1;
    const heap = body.skip(tracksOrder ? 2 : 0).address();
    if (heap === UNDEFINED) continue;
    for (const record of await allRecords(reader, body.address())) {
      const [id, flags, order] = [record.part(8), record.uint(1), record.uint(4)];
      const stored = await (flags & 2
        ? sharedMessage(headers, MESSAGE.attribute, id)
        : heapObject(reader, heap, id));
      found.push(await parseAttribute(headers, stored, tracksOrder ? order : undefined));
    }
  }
  return inOrder(found);
}

/** An attribute's value, unless it has a type that CF does not allow. */
export async function valueOf(
  reader: Reader,
  { type: { element }, count, elements }: StoredAttribute,
): Promise<RawAttribute | undefined> {
  if (!element || element.isIrregular) return undefined;
  const bytes = elements.take(count * element.width);
  if (element.dtype !== "string") return numbersOf(bytes, element);
  const texts = await readStrings(reader, element, bytes);
  return texts.length <= 1 || element.width === 1 ? texts.join("") : texts;
}

/** From a `DIMENSION_LIST`: for each axis, the address of the scale that was attached last. */
export async function scalesIn(
  reader: Reader,
  { count, elements }: StoredAttribute,
): Promise<number[]> {
  const { addressWidth } = reader.file;
  const lists = await readSequences(
    reader,
    elements.take(count * (8 + addressWidth)),
    addressWidth,
  );
  return lists.map((list) =>
    list.length === 0
      ? UNDEFINED
      : new Cursor(list.subarray(-addressWidth), reader.file, "a list of dimensions").address(),
  );
}
