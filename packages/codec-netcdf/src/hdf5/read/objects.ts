import type { RawAttribute, RawAttributes } from "@grib/cf-encoding";
import { GribError, throwIfAborted } from "@grib/errors";
import type { ReadOptions } from "@grib/model";
import { MESSAGE } from "../codes";
import { pathIn } from "../conventions";
import { listAttributes, scalesIn, valueOf } from "./attributes";
import { type Cursor, throwDamaged } from "./cursor";
import { type Dataspace, type Datatype, parseDataspace, parseDatatype } from "./datatype";
import { type Filter, type Layout, parseFill, parseFilters, parseLayout } from "./layout";
import { isGroup, type Link, readLinks } from "./links";
import { bodyOf, type Message, readMessages } from "./object-header";
import { Reader, type Superblock } from "./reader";

/** An HDF5 dataset, with netCDF's reserved attributes still among the others. */
export interface StoredArray {
  readonly name: string;
  readonly path: string;
  /** Of its header. */
  readonly address: number;
  readonly type: Datatype;
  readonly space?: Dataspace;
  /** Absent if its values are in other files or datasets. */
  readonly layout?: Layout;
  readonly filters: readonly Filter[];
  /** As `parseFill` gives it. */
  readonly unwritten?: Uint8Array;
  readonly attributes: RawAttributes;
  /** The address of the dimension scale of each axis, where only HDF5's own list tells. */
  readonly scales: readonly number[];
}

/** An HDF5 group. */
export interface StoredGroup {
  readonly name: string;
  readonly path: string;
  readonly attributes: RawAttributes;
  readonly arrays: readonly StoredArray[];
  readonly groups: readonly StoredGroup[];
}

type Place = Pick<StoredArray, "name" | "path" | "address">;

/** Links can make groups hold each other, without end. */
const DEEPEST = 32;
const MOST_OBJECTS = 100_000;
/** As in HDF5: the most symbolic links on the way to one object. */
const MOST_HOPS = 16;

/** Lists the groups and datasets of a file, with their attributes. No data is read. */
export async function readObjects(
  { file, root, extension }: Superblock,
  options: ReadOptions,
): Promise<StoredGroup> {
  const reader = new Reader(file, 2 ** 26 + 8 * file.source.size);
  const headers = { reader, extension };
  let objects = 0;
  const skip = (message: string): void =>
    options.onWarning?.({ code: "netcdf-skipped", message, file: file.source.name });
  const linksAt = (address: number): Promise<Link[]> =>
    reader.once(`links${address}`, async () =>
      readLinks(reader, await readMessages(reader, address)),
    );

  async function follow(
    group: number,
    target: Link["target"],
    hops = { left: MOST_HOPS },
  ): Promise<number | undefined> {
    if (typeof target !== "string") return target;
    let address: number | undefined = target.startsWith("/") ? root : group;
    if (hops.left-- <= 0) return undefined;
    for (const step of target.split("/").filter((name) => name !== "" && name !== ".")) {
      if (address === undefined) break;
      const links: Link[] = await linksAt(address);
      address = await follow(address, links.find(({ name }) => name === step)?.target, hops);
    }
    return address;
  }

  async function attributesOf(path: string, messages: readonly Message[]) {
    const stored = await listAttributes(headers, messages);
    const entries: [string, RawAttribute][] = [];
    let scales: number[] = [];
    for (const attribute of stored) {
      const { name, type } = attribute;
      if (name === "DIMENSION_LIST") {
        const isNeeded = !stored.some((other) => other.name === "_Netcdf4Coordinates");
        if (isNeeded && !type.element) scales = await scalesIn(reader, attribute);
      } else if (name !== "REFERENCE_LIST") {
        const value = await valueOf(reader, attribute);
        if (value !== undefined) entries.push([name, value]);
        else skip(`the attribute ${name} of ${path} is left out: it has ${type.description}`);
      }
    }
    return { attributes: Object.fromEntries(entries), scales };
  }

  async function arrayAt(place: Place, messages: readonly Message[]): Promise<StoredArray> {
    const find = async (type: number): Promise<Cursor | undefined> => {
      const message = messages.find((each) => each.type === type);
      return message && bodyOf(headers, message);
    };
    const need = async (type: number): Promise<Cursor> =>
      (await find(type)) ?? throwDamaged(`${place.path} lacks its type, shape or layout`);
    const [filters, fill] = [await find(MESSAGE.filters), await find(MESSAGE.fill)];
    const oldFill = fill ? undefined : await find(MESSAGE.oldFill);
    const isExternal = await find(MESSAGE.externalFiles);
    return {
      ...place,
      type: parseDatatype(await need(MESSAGE.datatype), file),
      space: parseDataspace(await need(MESSAGE.dataspace), file),
      layout: isExternal ? undefined : parseLayout(await need(MESSAGE.layout)),
      filters: filters ? parseFilters(filters) : [],
      unwritten: fill ? parseFill(fill) : new Uint8Array(oldFill?.take(oldFill.uint(4)) ?? []),
      ...(await attributesOf(place.path, messages)),
    };
  }

  async function groupAt(place: Place, own: Message[], depth: number): Promise<StoredGroup> {
    const links = await readLinks(reader, own);
    if (depth > DEEPEST || (objects += links.length) > MOST_OBJECTS) {
      const reason = `the file is past the limit of ${MOST_OBJECTS} variables and groups, ${DEEPEST} deep`;
      throw new GribError("limit", reason);
    }
    const arrays: StoredArray[] = [];
    const groups: StoredGroup[] = [];
    for (const { name, target } of links) {
      throwIfAborted(options.signal);
      const path = pathIn(place.path, name);
      const address = await follow(place.address, target);
      if (address === undefined) {
        skip(`${path} is left out: it is a link that leads outside the file`);
        continue;
      }
      const messages = await readMessages(reader, address);
      const has = (type: number): boolean => messages.some((each) => each.type === type);
      const isNamedType = has(MESSAGE.datatype) && !has(MESSAGE.dataspace) && !has(MESSAGE.layout);
      if (isGroup(messages))
        groups.push(await groupAt({ name, path, address }, messages, depth + 1));
      else if (!isNamedType) arrays.push(await arrayAt({ name, path, address }, messages));
    }
    const { attributes } = await attributesOf(place.path, own);
    return { name: place.name, path: place.path, attributes, arrays, groups };
  }

  const messages = await readMessages(reader, root);
  if (!isGroup(messages)) throwDamaged("it has no root group");
  return groupAt({ name: "", path: "/", address: root }, messages, 0);
}
