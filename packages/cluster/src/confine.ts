import { realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Access } from "@grib/array/workers";
import { GribError, option } from "@grib/errors";

/** The real path of a folder that must exist. */
export function realFolder(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return realpathSync.native(path);
  throw new GribError("not-found", "no such folder", { file: path });
}

/** A path with every link followed, as far as it exists. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The real path of something under one of some real folders. Throws for anything else. */
export function confinePath(path: string, roots: readonly string[]): string {
  // `..` is resolved first, so that what is checked is a path with none, and is what is opened.
  const real = realPath(resolve(path));
  if (roots.some((root) => isWithin(root, real))) return real;
  const reason = `it lies outside the folders that the worker was started with (${option("roots")})`;
  throw new GribError("io", reason, { file: path });
}

function parsePrefix(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url && /^https?:$/.test(url.protocol) && !url.search && !url.hash) return url;
  const reason = "a URL prefix is an http(s) address with no query, such as https://host/era5/";
  throw new GribError("invalid-argument", reason);
}

function isUnder(prefix: URL, { origin, pathname }: URL): boolean {
  // Some servers decode an escaped slash, or drop what follows `;`, before they resolve `..`.
  if (/%2f|%5c|\/(\.|%2e){2}/i.test(pathname)) return false;
  const folder = prefix.pathname.replace(/\/?$/, "/");
  return origin === prefix.origin && `${pathname}/`.startsWith(folder);
}

/** Leave to read what is under some folders and URL prefixes, and nothing else. */
export function confine(folders: readonly string[], urls: readonly string[]): Access {
  const roots = folders.map(realFolder);
  const prefixes = urls.map(parsePrefix);
  return {
    path: (path) => confinePath(path, roots),
    url(text) {
      const url = new URL(text);
      if (prefixes.some((prefix) => isUnder(prefix, url))) return;
      const reason = `it is not under a URL that the worker was started with (${option("urls")})`;
      throw new GribError("io", reason, { file: url.origin + url.pathname });
    },
  };
}
