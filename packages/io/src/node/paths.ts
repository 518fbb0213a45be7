import { chmodSync, lstatSync, readlinkSync, realpathSync, statSync } from "node:fs";
import type { Stats } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { GribError } from "@grib/errors";
import { systemCode, systemError } from "./system-error";

const MOST_LINKS = 40;

/** The names of standard output. */
export const STANDARD_OUTPUT = new Set(["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"]);

/** Whether a path names a descriptor that a shell has opened, such as `/dev/fd/3`. */
export function isDescriptor(path: string): boolean {
  return STANDARD_OUTPUT.has(path) || /^\/(dev\/stderr|(dev|proc\/self)\/fd\/\d+)$/.test(path);
}

/** A path with a leading `~` or `file:` spelled out. */
export function expandHome(path: string): string {
  if (/^~($|[\\/])/.test(path)) return join(homedir(), path.slice(1));
  try {
    return path.startsWith("file://") ? fileURLToPath(path) : path;
  } catch (cause) {
    const reason = `${path} names no local file; write it as file:///folder/name`;
    throw new GribError("invalid-argument", reason, { cause });
  }
}

/** What is at a path, or nothing. */
export function statsOf(path: string, action: "read" | "write" = "read"): Stats | undefined {
  try {
    const stats = statSync(path);
    // While the last thing that Node looked at is a pipe, its `realpath` stops following links, and
    // an `import` can then load a second copy of a linked package.
    if (stats.isFIFO() || stats.isSocket()) statSync("/");
    return stats;
  } catch (cause) {
    if (["ENOENT", "ENOTDIR"].includes(systemCode(cause) ?? "")) return undefined;
    throw systemError(cause, action, path);
  }
}

/**
 * Follows symbolic links, dangling ones too, so that the link stays and its target is written. It
 * stops at a descriptor, which stands for an open file and not for that file's name.
 */
export function followLinks(path: string): string {
  for (let links = 0; links < MOST_LINKS && !isDescriptor(path); links++) {
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  }
  return path;
}

/** Gives a new file or folder the permissions of the one that it replaces. */
export function keepMode(path: string, mode: number): void {
  try {
    chmodSync(path, mode);
  } catch {
    // Some file systems, such as a Windows share, have no modes to set.
  }
}
