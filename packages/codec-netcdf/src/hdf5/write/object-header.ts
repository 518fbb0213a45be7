import { GribError } from "@grib/errors";
import { lookup3 } from "../checksums";
import { MESSAGE, UNDEFINED } from "../codes";
import { type Field, join, type Space, store, summed, uint } from "./fields";
import type { AttributeMessage } from "./messages";

/** A message's type and body. */
export type Message = readonly [type: number, body: Field];

/** The most bytes in a message, and the most attributes of an object. */
const MOST = 65_535;
const [HUGE_OBJECTS, ATTRIBUTE_NAMES] = [1, 8];

/** Stores a version 2 B-tree that is a single leaf, of records that are in order. */
function storeTree(space: Space, type: number, records: readonly Uint8Array[]): number {
  const leaf = summed("BTLF", 0, type, records);
  const nodeSize = Math.max(512, leaf.length);
  const sizes = [uint(nodeSize, 4), uint(records[0].length, 2)];
  const root = [uint(store(space, leaf, nodeSize)), uint(records.length, 2), uint(records.length)];
  // Its depth, and how full a node is, in percent, when it is split or merged.
  return store(space, summed("BTHD", 0, type, sizes, uint(0, 2), 100, 40, root));
}

/**
 * Stores attributes outside their header, as one that is too long for it requires. Each is a "huge"
 * object of a fractal heap, which needs no blocks. Gives the addresses of the heap and its index.
 */
function storeDensely(space: Space, attributes: readonly AttributeMessage[]): Field {
  const places = attributes.map(({ body }, k) =>
    join(uint(store(space, body)), uint(body.length), uint(k + 1)),
  );
  const count = uint(attributes.length);
  const bytes = uint(attributes.reduce((sum, { body }) => sum + body.length, 0));
  // The sizes are those that HDF5 itself gives to a heap of attributes.
  const heap = summed(
    ["FRHP", 0, uint(8, 2), uint(0, 2), 2, uint(4096, 4)],
    [count, uint(storeTree(space, HUGE_OBJECTS, places))],
    [uint(0), uint(UNDEFINED), new Uint8Array(32), bytes, count, new Uint8Array(16)],
    [uint(4, 2), uint(1024), uint(65_536), uint(40, 2), uint(1, 2), uint(UNDEFINED), uint(0, 2)],
  );
  const names = attributes
    .map(({ name }, order) => ({ hash: lookup3(name), name: String.fromCharCode(...name), order }))
    .sort((a, b) => a.hash - b.hash || (a.name < b.name ? -1 : 1))
    .map(({ hash, order }) => join(0x10, uint(order + 1, 7), 0, uint(order, 4), uint(hash, 4)));
  return [uint(store(space, heap)), uint(storeTree(space, ATTRIBUTE_NAMES, names))];
}

/** Stores a version 2 header, which tracks the order of its attributes and holds no times. */
export function storeHeader(
  space: Space,
  messages: readonly Message[],
  attributes: readonly AttributeMessage[],
): number {
  if (attributes.length > MOST) {
    throw new GribError(
      "limit",
      `${attributes.length} attributes are past HDF5's limit of ${MOST}`,
    );
  }
  const framed = ([type, body]: Message, order = 0): Field => {
    const bytes = join(body);
    return [type, uint(bytes.length, 2), 0, uint(order, 2), bytes];
  };
  const isDense = attributes.some(({ body }) => body.length > MOST);
  const heap = isDense ? storeDensely(space, attributes) : [uint(UNDEFINED), uint(UNDEFINED)];
  const all = join(
    messages.map((message) => framed(message)),
    framed([MESSAGE.attributeInfo, [0, 1, uint(attributes.length, 2), heap]]),
    isDense ? [] : attributes.map(({ body }, order) => framed([MESSAGE.attribute, body], order)),
  );
  return store(space, summed("OHDR", 2, 0b110, uint(all.length, 4), all));
}
