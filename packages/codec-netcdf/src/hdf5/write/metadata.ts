import { size } from "@grib/array";
import { createStorage } from "@grib/array/internal";
import type { RawAttribute } from "@grib/cf-encoding";
import { typedAttribute } from "../../attributes";
import { bytesOf } from "../../byte-order";
import { encodeText } from "../../text";
import { FILTER, MESSAGE, UNDEFINED } from "../codes";
import { DEFAULT_FILLS } from "../conventions";
import type { NewArray, NewAttribute, NewGroup } from "./define";
import { type Field, join, type Space, summed, uint } from "./fields";
import { GlobalHeap } from "./global-heap";
import {
  attribute,
  dataspace,
  datatype,
  dimensionListType,
  link,
  referenceListType,
  widthOf,
} from "./messages";
import { type Message, storeHeader } from "./object-header";

/** Addresses by path. What is not yet known takes the same room as what is. */
export interface Addresses {
  /** Of each header. Making the metadata fills these in. */
  readonly headers: Map<string, number>;
  /** Of each dataset's values, or the index of its chunks. */
  readonly values: ReadonlyMap<string, number>;
  readonly end: number;
}

const SIGNATURE = [0x89, "HDF\r\n", 0x1a, "\n"];
const SUPERBLOCK_BYTES = 48;

function attributeOf(heap: GlobalHeap, [name, value, isScalar]: NewAttribute) {
  const typed = typedAttribute(value);
  if (typed.type === "char") {
    const elements = typed.bytes.length > 0 ? typed.bytes : new Uint8Array(1);
    return attribute(name, { type: datatype("char", elements.length), shape: [], elements });
  }
  const elements = typed.type === "string" ? heap.addStrings(typed.texts) : typed.bytes;
  const shape = isScalar ? [] : [elements.length / widthOf(typed.type)];
  return attribute(name, { type: datatype(typed.type), shape, elements });
}

/** What the cells hold that another tool leaves unwritten when it extends a variable. */
function fillOf({ type, attributes }: NewArray): Uint8Array | undefined {
  if (type === "string" || type === "char" || type === "bool") return undefined;
  const given: RawAttribute | undefined = attributes.find(([name]) => name === "_FillValue")?.[1];
  const typed = given === undefined ? undefined : typedAttribute(given);
  if (typed?.type === type && typed.bytes.length === widthOf(type)) return typed.bytes;
  // Readers would take a byte's default for a missing value.
  if (typed || widthOf(type) === 1) return undefined;
  const cell = createStorage(type, 1);
  cell[0] = DEFAULT_FILLS[type];
  return bytesOf(cell);
}

function storageMessages(array: NewArray, address: number): Message[] {
  const { type, shape, unlimited, chunks, deflate, shuffle } = array;
  const width = widthOf(type);
  const fill = fillOf(array);
  // Space is allocated late or chunk by chunk, and is filled if there is a fill value.
  const times = (chunks ? 3 : 2) | (2 << 2);
  const layout = chunks
    ? [2, chunks.length + 1, uint(address), [...chunks, width].map((length) => uint(length, 4))]
    : [1, uint(address), uint(size(shape) * width)];
  // Each is optional, and has one parameter.
  const filter = (id: number, value: number): Field => [
    uint(id, 2),
    uint(1, 2),
    uint(1, 2),
    uint(value, 4),
  ];
  const filters = [
    ...(shuffle ? [filter(FILTER.shuffle, width)] : []),
    filter(FILTER.deflate, deflate ?? 0),
  ];
  return [
    [MESSAGE.dataspace, dataspace(shape, unlimited)],
    [MESSAGE.datatype, datatype(type)],
    [MESSAGE.fill, fill ? [3, times | 32, uint(width, 4), fill] : [3, times]],
    ...(deflate ? [[MESSAGE.filters, [2, filters.length, filters]] as const] : []),
    [MESSAGE.layout, [3, layout]],
  ];
}

/**
 * The start of a file in the format of HDF5 1.8, which every netCDF-4 library reads: the superblock
 * and every header. Its length does not depend on the addresses.
 */
export function metadataOf(root: NewGroup, { headers, values, end }: Addresses): Uint8Array {
  const pieces: [Uint8Array, number][] = [];
  let length = SUPERBLOCK_BYTES;
  const space: Space = {
    reserve: (bytes) => (length += bytes) - bytes,
    write: (bytes, address) => void pieces.push([bytes, address]),
  };
  const heap = new GlobalHeap(space);
  const referTo = (path: string): Field => uint(headers.get(path) ?? UNDEFINED);

  function storeArray(array: NewArray): number {
    const { path, scales, scaleName, users } = array;
    const attributes = array.attributes.map((each) => attributeOf(heap, each));
    const addText = (name: string, text: string): void => {
      const elements = encodeText(`${text}\0`);
      attributes.push(
        attribute(name, { type: datatype("char", elements.length), shape: [], elements }),
      );
    };
    if (scaleName !== undefined) {
      addText("CLASS", "DIMENSION_SCALE");
      addText("NAME", scaleName);
    }
    if (scales.length > 0) {
      const elements = scales.map((scale) => heap.add(join(referTo(scale)), 1));
      attributes.push(
        attribute("DIMENSION_LIST", {
          type: dimensionListType(),
          shape: [scales.length],
          elements,
        }),
      );
    }
    if (users.length > 0) {
      const elements = users.map((user) => [referTo(user.path), uint(user.axis)]);
      attributes.push(
        attribute("REFERENCE_LIST", { type: referenceListType(), shape: [users.length], elements }),
      );
    }
    const address = storeHeader(
      space,
      storageMessages(array, values.get(path) ?? UNDEFINED),
      attributes,
    );
    headers.set(path, address);
    return address;
  }

  function storeGroup({ members, attributes }: NewGroup): number {
    const links = members.map((member, order): Message => {
      const address = "members" in member ? storeGroup(member) : storeArray(member);
      return [
        MESSAGE.link,
        link(member.path.slice(member.path.lastIndexOf("/") + 1), order, address),
      ];
    });
    // The order of creation is tracked and indexed, as netCDF needs in order to change a file.
    const linkInfo = [
      0,
      3,
      uint(members.length),
      uint(UNDEFINED),
      uint(UNDEFINED),
      uint(UNDEFINED),
    ];
    const messages: Message[] = [
      [MESSAGE.linkInfo, linkInfo],
      [MESSAGE.groupInfo, [0, 0]],
      ...links,
    ];
    return storeHeader(
      space,
      messages,
      attributes.map((each) => attributeOf(heap, each)),
    );
  }

  const addresses = [0, UNDEFINED, end, storeGroup(root)].map((address) => uint(address));
  heap.flush();
  const image = new Uint8Array(length);
  image.set(summed(SIGNATURE, 2, 8, 8, 0, addresses));
  for (const [bytes, address] of pieces) image.set(bytes, address);
  return image;
}
