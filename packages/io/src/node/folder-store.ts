import { readdir, readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { GribError } from "@grib/errors";
import type { SourceDescriptor, Store } from "@grib/model";
import { checkPiece, keyParts } from "../sources/keys";
import { fileSource } from "./file-source";
import { statsOf } from "./paths";
import { systemCode, systemError } from "./system-error";

/** The first piece that was found in a folder, which is a store's metadata, and its date. */
type Witness = { readonly key: string; readonly modified: number };

/** A folder as it was when it was first read. */
export type FolderDescriptor = SourceDescriptor & {
  readonly kind: "folder";
  readonly name: string;
  readonly path: string;
  readonly witness?: Witness;
};

/**
 * The files under a folder. A piece that is absent means "all fill values", so reading fails once
 * the store has been removed or written afresh, which its metadata shows.
 */
export function folderStore(name: string, path = resolve(name), witness?: Witness): Store {
  const pathOf = (key: string) => join(path, ...keyParts(key, name));
  const dateOf = (key: string) => statsOf(pathOf(key))?.mtimeMs;
  function check(): void {
    if (!witness || dateOf(witness.key) === witness.modified) return;
    throw new GribError("io", "the folder changed after it was loaded; load it again", {
      file: name,
    });
  }
  function absent(cause: unknown): undefined {
    if (!["ENOENT", "ENOTDIR", "EISDIR"].includes(systemCode(cause) ?? ""))
      throw systemError(cause, "read", name);
  }
  function note(key: string): void {
    const modified = dateOf(key);
    if (modified !== undefined) witness = { key, modified };
  }
  return {
    name,
    get descriptor(): FolderDescriptor {
      return { kind: "folder", name, path, ...(witness && { witness }) };
    },
    async get(key, limit) {
      if (!witness) note(key);
      checkPiece(statsOf(pathOf(key))?.size ?? 0, limit, join(name, key));
      const bytes = await readFile(pathOf(key)).catch(absent);
      check();
      return bytes;
    },
    list: async (prefix) => (await readdir(pathOf(prefix)).catch(absent)) ?? [],
    open: (key) =>
      Promise.resolve().then(() => {
        if (!witness) note(key);
        const stats = statsOf(pathOf(key));
        check();
        return stats?.isFile() ? fileSource(pathOf(key), stats) : undefined;
      }),
  };
}
