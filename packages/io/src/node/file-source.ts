import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Stats } from "node:fs";
import { resolve } from "node:path";
import { GribError } from "@grib/errors";
import type { ByteSource, SourceDescriptor } from "@grib/model";
import { sourceFrom } from "../sources/memory";
import { systemError } from "./system-error";

/** A file as it was when it was first seen. */
export type FileDescriptor = SourceDescriptor & {
  readonly kind: "file";
  readonly name: string;
  readonly path: string;
  readonly size: number;
  readonly modified: number;
};

/** A mean reads a band from each of 64 fields in turn, which may each be a file. */
const MOST_OPEN = 72;
const IDLE_MILLISECONDS = 1000;
/** One call of `read` moves less than 2 GiB. */
const LARGEST_READ = 2 ** 30;

// Sources need no closing, because they borrow from these few handles, oldest first out.
const handles = new Map<FileDescriptor, number>();
let idleTimer: NodeJS.Timeout | undefined;

function close(file: FileDescriptor): void {
  const fd = handles.get(file);
  if (handles.delete(file) && fd !== undefined) closeSync(fd);
}

function closeAll(): void {
  idleTimer = undefined;
  for (const file of handles.keys()) close(file);
}

function handleOf(file: FileDescriptor): number {
  let handle = handles.get(file);
  if (handle !== undefined) return handle;
  if (handles.size >= MOST_OPEN) close([...handles.keys()][0]);
  handle = openSync(file.path, "r");
  handles.set(file, handle);
  idleTimer ??= setTimeout(closeAll, IDLE_MILLISECONDS).unref();
  return handle;
}

/** Fills `target` from an open file, and returns how many bytes the file had for it. */
export function fillFrom(fd: number, target: Uint8Array, offset: number): number {
  let filled = 0;
  while (filled < target.length) {
    const wanted = Math.min(target.length - filled, LARGEST_READ);
    const count = readSync(fd, target, filled, wanted, offset + filled);
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

// Asked after every read: the last one of a job could otherwise bring in another file's bytes.
function isUnchanged(file: FileDescriptor, fd: number): boolean {
  const { size, mtimeMs } = fstatSync(fd);
  return size === file.size && mtimeMs === file.modified;
}

// Reads are synchronous: from the page cache they take a tenth of the time of the thread pool's.
function readInto(file: FileDescriptor, target: Uint8Array, offset: number): void {
  try {
    const handle = handleOf(file);
    if (fillFrom(handle, target, offset) === target.length && isUnchanged(file, handle)) return;
  } catch (cause) {
    throw systemError(cause, "read", file.name);
  }
  close(file);
  throw new GribError("io", "the file changed after it was loaded; load it again", {
    file: file.name,
  });
}

/** A file as a source. Reading fails once the file is no longer as the descriptor says. */
export function reopenFile(file: FileDescriptor): ByteSource {
  return sourceFrom({
    name: file.name,
    size: file.size,
    descriptor: file,
    isImmediate: true,
    readInto: (target, offset) => readInto(file, target, offset),
  });
}

/** A regular file as a source. */
export function fileSource(
  name: string,
  { size, mtimeMs }: Stats,
  path = resolve(name),
): ByteSource {
  return reopenFile({ kind: "file", name, path, size, modified: mtimeMs });
}
