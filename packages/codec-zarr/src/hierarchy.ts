import { GribError, throwIfAborted } from "@grib/errors";
import type { ReadOptions, Store } from "@grib/model";
import { isObject, LARGEST_DOCUMENT, parseDocument } from "./json";
import type { JsonObject } from "./json";

/** An array or group, by its path from the root (`""`). */
export interface ZarrNode {
  readonly path: string;
  readonly version: 2 | 3;
  readonly attributes: JsonObject;
  /** An array's `.zarray` or `zarr.json`. */
  readonly array?: JsonObject;
}

type Lookup = (key: string) => Promise<JsonObject | undefined>;

/** Links can make folders hold each other, without end. */
const DEEPEST = 32;
const MOST_NODES = 20_000;

const objectIn = (value: unknown): JsonObject => (isObject(value) ? value : {});

/** The key of something under a path. */
export function keyIn(path: string, name: string): string {
  return path ? `${path}/${name}` : name;
}

function checkLimits(count: number, path: string): void {
  if (count <= MOST_NODES && path.split("/").length <= DEEPEST) return;
  const reason = `the store is past the limit of ${MOST_NODES} arrays and groups, ${DEEPEST} deep`;
  throw new GribError("limit", reason);
}

function nodeOf3(path: string, document: JsonObject): ZarrNode {
  const { zarr_format: version, node_type: type, attributes } = document;
  if (version !== 3 || (type !== "array" && type !== "group")) {
    const reason = `${keyIn(path, "zarr.json")} describes no array or group of Zarr version 3`;
    throw new GribError("unsupported", reason);
  }
  return {
    path,
    version,
    attributes: objectIn(attributes),
    ...(type === "array" && { array: document }),
  };
}

async function nodeAt(path: string, version: 2 | 3, lookup: Lookup): Promise<ZarrNode | undefined> {
  if (version === 3) {
    const document = await lookup(keyIn(path, "zarr.json"));
    return document && nodeOf3(path, document);
  }
  const array = await lookup(keyIn(path, ".zarray"));
  if (!array && !(await lookup(keyIn(path, ".zgroup")))) return undefined;
  return { path, version, attributes: objectIn(await lookup(keyIn(path, ".zattrs"))), array };
}

/** Version 3's inline metadata, whose keys are paths. Early writers nested it group by group. */
function inlineNodes(path: string, document: JsonObject): ZarrNode[] {
  const members = Object.entries(objectIn(objectIn(document.consolidated_metadata).metadata));
  checkLimits(members.length, path);
  const below = members.flatMap(([name, member]) =>
    inlineNodes(keyIn(path, name), objectIn(member)),
  );
  return [nodeOf3(path, document), ...below];
}

async function consolidatedNodes(metadata: JsonObject): Promise<ZarrNode[]> {
  const documents = new Map(Object.entries(metadata));
  const lookup: Lookup = (key) =>
    Promise.resolve(documents.has(key) ? objectIn(documents.get(key)) : undefined);
  const paths = [...documents.keys()].flatMap(
    (key) => /^(?:(.*)\/)?\.z(?:array|group)$/.exec(key)?.slice(1, 2) ?? [],
  );
  for (const path of paths) checkLimits(paths.length, path ?? "");
  const nodes = await Promise.all(paths.map((path = "") => nodeAt(path, 2, lookup)));
  return nodes.filter((node) => node !== undefined);
}

/** Every array and group of a store, from its consolidated metadata or else by listing it. */
export async function readHierarchy(store: Store, { signal }: ReadOptions): Promise<ZarrNode[]> {
  const lookup: Lookup = async (key) => {
    throwIfAborted(signal);
    const bytes = await store.get(key, LARGEST_DOCUMENT);
    return bytes && parseDocument(bytes, key);
  };
  const top = await lookup("zarr.json");
  if (top && isObject(top.consolidated_metadata)) return inlineNodes("", top);
  const consolidated = top ? undefined : await lookup(".zmetadata");
  if (consolidated) return consolidatedNodes(objectIn(consolidated.metadata));

  const root = top ? nodeOf3("", top) : await nodeAt("", 2, lookup);
  if (!root)
    throw new GribError("unknown-format", "it is not a Zarr store: it has no zarr.json or .zgroup");
  const nodes = [root];
  for (const { path, array } of nodes) {
    if (array) continue;
    if (!store.list) {
      const reason =
        "the store cannot be listed and has no consolidated metadata; run zarr.consolidate_metadata on it";
      throw new GribError("unsupported", reason);
    }
    checkLimits(nodes.length, path);
    const names = (await store.list(path)).filter((name) => !/^(\.|zarr\.json$)/.test(name));
    for (const name of names.sort()) {
      const node = await nodeAt(keyIn(path, name), root.version, lookup);
      if (node) nodes.push(node);
    }
  }
  return nodes;
}
