import {
  accessSync,
  closeSync,
  fstatSync,
  fsyncSync,
  constants,
  mkdirSync,
  openSync,
  renameSync,
  writeSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { GribError, option } from "@grib/errors";
import type { PendingFile } from "../platform";
import { replaceIfUnchanged } from "./append";
import type { Replacement } from "./append";
import { fileSource } from "./file-source";
import { flushEarly, flushFile } from "./flush";
import { expandHome, followLinks, isDescriptor, keepMode, STANDARD_OUTPUT, statsOf } from "./paths";
import { explainWriting, systemCode } from "./system-error";
import { heedSignals, makeTemporary, removeTemporary, temporaryBeside } from "./temporary";

const SMALL_FILE_BYTES = 2 ** 16;
const HEED_MILLISECONDS = 50;

/** An open output, and how to put it in place where it is a temporary file. */
interface Opened {
  readonly fd: number;
  readonly replace?: Replacement;
}

function open(path: string, makeFolders: boolean): Opened {
  const target = path === "-" ? path : followLinks(resolve(path));
  if (STANDARD_OUTPUT.has(target)) return { fd: 1 };
  // Whether a descriptor's file keeps its contents was for the shell to decide.
  if (isDescriptor(target)) return { fd: openSync(target, "a") };
  const before = statsOf(path, "write");
  // A pipe or a device cannot be replaced, and has no earlier contents to lose.
  if (before && !before.isFile()) return { fd: openSync(path, "w") };
  if (/[\\/]$/.test(path))
    throw new GribError("io", "cannot write: it names a folder", { file: path });
  if (before) accessSync(path, constants.W_OK);
  if (makeFolders) mkdirSync(dirname(target), { recursive: true });
  const temporary = temporaryBeside(target);
  const fd = makeTemporary(temporary, () => openSync(temporary, "wx", before?.mode));
  if (before) keepMode(temporary, before.mode);
  return { fd, replace: { temporary, target, before } };
}

function isTerminal(fd: number): boolean {
  // A plain `stat` of a pipe would keep Node from following links in the next `import`.
  const isDevice = fstatSync(fd, { bigint: true }).isCharacterDevice();
  return isDevice && process.getBuiltinModule("node:tty").isatty(fd);
}

function binaryRefused(): GribError {
  const advice = `send it to a file or a pipe, or give ${option("format", "csv")}`;
  return new GribError("invalid-argument", `binary output is not written to a terminal; ${advice}`);
}

async function writeAll(fd: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(fd, bytes, done, Math.min(bytes.length - done, 2 ** 30));
    } catch (error) {
      // A pipe that is full for the moment.
      if (systemCode(error) !== "EAGAIN") throw error;
      await new Promise((resume) => setTimeout(resume, 1));
    }
  }
}

/** Starts a file beside its target. The target is untouched until `commit` renames it there. */
export async function createFile(
  name: string,
  options: { readonly makeFolders?: boolean; readonly append?: boolean } = {},
): Promise<PendingFile> {
  const explained = explainWriting(name);
  const { fd, replace } = await explained(() =>
    open(expandHome(name), options.makeFolders ?? false),
  );
  let size = 0;
  let heeded = Date.now();
  let isOpen = fd !== 1;
  const stopFlushing = replace && flushEarly(fd);

  async function close(flush: boolean): Promise<void> {
    if (!isOpen) return;
    const failure = await stopFlushing?.();
    if (flush && failure) throw failure;
    if (flush && replace) {
      // A library may have filled the file through its path.
      size = statsOf(replace.temporary, "write")?.size ?? size;
      // Starting Node's thread pool takes longer than flushing a small file does.
      if (size < SMALL_FILE_BYTES) fsyncSync(fd);
      else await flushFile(fd);
      // A Ctrl-C that has come must stop the rename.
      await heedSignals();
    }
    isOpen = false;
    closeSync(fd);
  }

  async function commit(): Promise<void> {
    await close(true);
    if (!replace) return;
    if (options.append) replaceIfUnchanged(name, replace);
    else renameSync(replace.temporary, replace.target);
  }

  return {
    name,
    path: replace?.temporary,
    earlier: replace?.before && fileSource(name, replace.before, replace.target),
    get size() {
      return size;
    },
    async write(bytes) {
      // Every binary format has a zero byte among its first, and text has none.
      if (size === 0 && bytes.includes(0) && isTerminal(fd)) throw binaryRefused();
      size += bytes.length;
      await explained(() => writeAll(fd, bytes));
      // Writing is synchronous, so without this no signal or timer would be heard until the end.
      if (Math.abs(Date.now() - heeded) < HEED_MILLISECONDS) return;
      await heedSignals();
      heeded = Date.now();
    },
    close: () => explained(() => close(true)),
    commit: () => explained(() => commit()),
    async discard() {
      // The failure that led here is the one to report.
      await close(false).catch(() => undefined);
      if (replace) await removeTemporary(replace.temporary);
    },
  };
}
