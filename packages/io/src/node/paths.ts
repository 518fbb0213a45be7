import { statSync } from "node:fs";
import type { Stats } from "node:fs";
import { readlink, realpath } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { systemCode, systemError } from "./system-error";

const MOST_LINKS = 40;

/** The names of standard output. */
export const STANDARD_OUTPUT = new Set(["-", "/dev/stdout", "/dev/fd/1"]);

/** A path with a leading `~` or `file:` spelled out. */
export function expandHome(path: string): string {
  if (path.startsWith("file://")) return fileURLToPath(path);
  return /^~($|[\\/])/.test(path) ? join(homedir(), path.slice(1)) : path;
}

/** What is at a path, or nothing. */
export function statsOf(path: string, action: "read" | "write" = "read"): Stats | undefined {
  try {
    return statSync(path);
  } catch (cause) {
    if (["ENOENT", "ENOTDIR"].includes(systemCode(cause) ?? "")) return undefined;
    throw systemError(cause, action, path);
  }
}

/** Follows symbolic links, dangling ones too, so that the link stays and its target is written. */
export async function followLinks(path: string): Promise<string> {
  for (let links = 0; links < MOST_LINKS; links++) {
    const link = await readlink(path).catch(() => undefined);
    if (link === undefined) break;
    path = resolve(await realpath(dirname(path)), link);
  }
  return path;
}
