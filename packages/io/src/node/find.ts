import { createReadStream, readdirSync } from "node:fs";
import type { Stats } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { GribError } from "@grib/errors";
import type { ByteSource } from "@grib/model";
import type { Found, Spool } from "../platform";
import { fileSource } from "./file-source";
import { folderStore } from "./folder-store";
import { expandHome, statsOf } from "./paths";
import { systemError } from "./system-error";

/** What a folder holds but hidden files. Links to folders are not followed: they may loop. */
function childrenOf(folder: string): Found[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith("."))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry): Found[] => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return [folderAt(path)];
        const stats = statsOf(path);
        if (!stats) throw new GribError("not-found", "a link to no file", { file: path });
        return stats.isFile() ? [{ source: fileSource(path, stats) }] : [];
      });
  } catch (cause) {
    throw systemError(cause, "read", folder);
  }
}

function folderAt(path: string): Found {
  return { store: folderStore(path), children: () => childrenOf(path) };
}

async function keepDevice(path: string, spool: Spool): Promise<ByteSource> {
  try {
    return await spool.keep(path, createReadStream(path));
  } catch (cause) {
    throw systemError(cause, "read", path);
  }
}

async function foundAt(path: string, stats: Stats, spool: Spool): Promise<Found> {
  if (stats.isFile()) return { source: fileSource(path, stats) };
  return stats.isDirectory() ? folderAt(path) : { source: await keepDevice(path, spool) };
}

/** Whether a name stands for standard input, a pipe or a device, which can be read only once. */
export function isStream(name: string): boolean {
  if (name === "-") return true;
  const stats = statsOf(expandHome(name));
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

async function matches(pattern: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const portable = process.platform === "win32" ? pattern.replaceAll("\\", "/") : pattern;
  const options = { absolute: isAbsolute(pattern), expandDirectories: false, onlyFiles: false };
  const paths = (await glob(portable, options)).sort();
  // A folder that matches brings all that is in it.
  const folders = new Set(paths.filter((path) => path.endsWith("/")));
  return paths.filter((path) => !folders.has(`${dirname(path)}/`));
}

/** What a path or glob names. A name that exists is never taken for a glob. */
export async function find(pattern: string, spool: Spool): Promise<Found[]> {
  if (pattern === "-") return [{ source: await spool.keep("(standard input)", process.stdin) }];
  const path = expandHome(pattern);
  const stats = statsOf(path);
  if (stats) return [await foundAt(path, stats, spool)];
  if (!/[*?[{]/.test(path)) throw new GribError("not-found", "no such file", { file: pattern });

  const found: Found[] = [];
  for (const match of await matches(path)) {
    const matchStats = statsOf(match);
    if (matchStats) found.push(await foundAt(match, matchStats, spool));
  }
  if (found.length > 0) return found;
  throw new GribError("not-found", "no file matches this pattern", { file: pattern });
}

/** The regular file that another one refers to. */
export function findBeside(reference: string, from: string): ByteSource {
  const path = resolve(
    dirname(from),
    reference.startsWith("file:") ? expandHome(reference) : reference,
  );
  const stats = statsOf(path);
  if (!stats?.isFile()) throw new GribError("not-found", "no such file", { file: path });
  return fileSource(path, stats);
}
