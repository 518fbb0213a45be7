import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { GribError } from "@grib/errors";
import type { PendingStore } from "../platform";
import { keyParts } from "../sources/keys";
import { flushAll } from "./flush";
import { folderStore } from "./folder-store";
import { expandHome, followLinks, isDescriptor, keepMode, statsOf } from "./paths";
import { explainWriting } from "./system-error";
import { heedSignals, makeTemporary, removeTemporary, temporaryBeside } from "./temporary";

/**
 * Two folders cannot be swapped in one step. Done at once, only a kill can come between the two,
 * and that leaves the earlier folder whole under its other name.
 */
function swap(temporary: string, target: string): void {
  if (!statsOf(target)) return renameSync(temporary, target);
  const earlier = `${temporary}.earlier`;
  renameSync(target, earlier);
  try {
    renameSync(temporary, target);
  } catch (error) {
    // Another command may have taken the name in between, and so replaced the earlier folder.
    if (statsOf(target)) rmSync(earlier, { recursive: true });
    else renameSync(earlier, target);
    throw error;
  }
  // Under the temporary name, the earlier folder goes even if a signal comes first.
  renameSync(earlier, temporary);
}

function start(name: string, makeFolders: boolean) {
  const target = name === "-" ? name : followLinks(resolve(expandHome(name)));
  const refusal = (reason: string) =>
    new GribError("io", `cannot write: ${reason}`, { file: name });
  if (isDescriptor(target)) throw refusal("a folder cannot go to standard output, or down a pipe");
  const before = statsOf(target);
  if (before && !before.isDirectory()) throw refusal("it is a file, not a folder");
  const temporary = temporaryBeside(target);
  makeTemporary(temporary, () => mkdirSync(temporary, { recursive: makeFolders }));
  if (before) keepMode(temporary, before.mode | 0o700);
  return { target, temporary, before };
}

/** Starts a folder beside its target, which `commit` puts in the target's place. */
export async function createFolder(
  name: string,
  { makeFolders = false } = {},
): Promise<PendingStore> {
  const explained = explainWriting(name);
  const { target, temporary, before } = await explained(() => start(name, makeFolders));
  const [files, folders] = [new Array<string>(), new Set([temporary])];
  let size = 0;

  async function set(key: string, bytes: Uint8Array): Promise<void> {
    const path = join(temporary, ...keyParts(key, name));
    if (!folders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    for (let folder = dirname(path); !folders.has(folder); folder = dirname(folder))
      folders.add(folder);
    writeFileSync(path, bytes);
    files.push(path);
    size += bytes.length;
    await heedSignals();
  }

  return {
    name,
    earlier: before && folderStore(name, target),
    get size() {
      return size;
    },
    set: (key, bytes) => explained(() => set(key, bytes)),
    // A Ctrl-C that has come must stop the rename.
    close: () => explained(() => flushAll(files.splice(0), folders)).then(heedSignals),
    commit: () => explained(() => swap(temporary, target)),
    discard: () => removeTemporary(temporary),
  };
}
