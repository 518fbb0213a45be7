import { mkdirSync, renameSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { GribError } from "@grib/errors";
import type { Store } from "@grib/model";
import type { PendingStore } from "../platform";
import { keyParts } from "../sources/keys";
import { fileSource } from "./file-source";
import { expandHome, followLinks, STANDARD_OUTPUT, statsOf } from "./paths";
import { systemCode, systemError } from "./system-error";
import { forgetTemporary, makeTemporary, temporaryBeside } from "./temporary";

/** The files under a folder. */
export function folderStore(name: string, path = resolve(name)): Store {
  const pathOf = (key: string) => join(path, ...keyParts(key, name));
  const identity = statsOf(path)?.ino;
  // A missing piece means "all fill values", so it must not come from a store that has been replaced.
  function checked<Value>(value: Value): Value {
    if (statsOf(path)?.ino === identity) return value;
    throw new GribError("io", "the folder was replaced after it was loaded; load it again", {
      file: name,
    });
  }
  function absent(cause: unknown): undefined {
    if (!["ENOENT", "ENOTDIR", "EISDIR"].includes(systemCode(cause) ?? ""))
      throw systemError(cause, "read", name);
  }
  return {
    name,
    descriptor: { kind: "folder", name, path },
    get: async (key) => checked(await readFile(pathOf(key)).catch(absent)),
    list: async (prefix) => (await readdir(pathOf(prefix)).catch(absent)) ?? [],
    open(key) {
      const stats = checked(statsOf(pathOf(key)));
      return Promise.resolve(stats?.isFile() ? fileSource(pathOf(key), stats) : undefined);
    },
  };
}

/** Starts a folder beside its target, which `commit` puts in the target's place. */
export async function createFolder(
  name: string,
  { makeFolders = false } = {},
): Promise<PendingStore> {
  const explained = <Result>(step: Promise<Result>): Promise<Result> =>
    step.catch((cause) => Promise.reject(systemError(cause, "write", name)));
  if (STANDARD_OUTPUT.has(name))
    throw new GribError("io", "cannot write: a folder cannot go to standard output", {
      file: name,
    });
  const target = await explained(followLinks(resolve(expandHome(name))));
  const temporary = temporaryBeside(target);
  const before = statsOf(target);
  if (before && !before.isDirectory())
    throw new GribError("io", "cannot write: it is a file, not a folder", { file: name });
  try {
    makeTemporary(temporary, () => mkdirSync(temporary, { recursive: makeFolders }));
  } catch (cause) {
    throw systemError(cause, "write", name);
  }
  let size = 0;

  // Two folders cannot be swapped in one step. Done at once, only a kill can come between the two,
  // and that leaves the earlier folder whole under its other name.
  async function commit(): Promise<void> {
    const earlier = `${temporary}.earlier`;
    const replaces = statsOf(target) !== undefined;
    if (replaces) renameSync(target, earlier);
    try {
      renameSync(temporary, target);
    } catch (error) {
      if (replaces) renameSync(earlier, target);
      throw error;
    }
    // Under the temporary name, the earlier folder goes even if a signal stops its removal.
    if (replaces) renameSync(earlier, temporary);
    await rm(temporary, { recursive: true, force: true });
    forgetTemporary(temporary);
  }

  return {
    name,
    earlier: before && folderStore(name, target),
    get size() {
      return size;
    },
    async set(key, bytes) {
      size += bytes.length;
      const path = join(temporary, ...keyParts(key, name));
      await explained(mkdir(dirname(path), { recursive: true }).then(() => writeFile(path, bytes)));
    },
    // Node handles signals after other events, and a Ctrl-C that has come must stop the rename.
    close: () => nextTurn(),
    commit: () => explained(commit()),
    async discard() {
      await rm(temporary, { recursive: true, force: true }).catch(() => undefined);
      forgetTemporary(temporary);
    },
  };
}
