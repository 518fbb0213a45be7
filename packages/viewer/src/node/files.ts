import { accessSync, constants, existsSync, readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { GribError } from "@grib/errors";

function checkFile(file: string): void {
  const stats = statSync(file);
  if (stats.isDirectory()) {
    const reason = `it is a folder; name its files, as in ${join(file, "*")}`;
    throw new GribError("invalid-argument", reason, { file });
  }
  if (!stats.isFile())
    throw new GribError("invalid-argument", "it is not a regular file", { file });
  try {
    accessSync(file, constants.R_OK);
  } catch (cause) {
    throw new GribError("io", "cannot read: permission denied", { file, cause });
  }
}

async function filesOf(file: string): Promise<string[]> {
  if (existsSync(file)) return [file];
  if (file === "-" || /^[a-z][a-z\d+]+:\/\//i.test(file)) {
    throw new GribError("invalid-argument", "the viewer opens local files; save it first", {
      file,
    });
  }
  if (!/[*?[{]/.test(file)) throw new GribError("not-found", "no such file", { file });
  const { glob } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? file.replaceAll("\\", "/") : file;
  const paths = await glob(pattern, { absolute: isAbsolute(file), expandDirectories: false });
  if (paths.length === 0)
    throw new GribError("not-found", "no file matches this pattern", { file });
  return paths.sort();
}

/** The absolute paths of the regular files that paths and globs name, each once. */
export async function namedFiles(patterns: readonly string[]): Promise<string[]> {
  const files = (await Promise.all(patterns.map(filesOf))).flat();
  for (const file of files) checkFile(file);
  return [...new Set(files.map((file) => resolve(file)))];
}

/** The files of the built page, by their address. */
export function pageFiles(): Map<string, string> {
  let index: string;
  try {
    index = createRequire(import.meta.url).resolve("@grib/viewer/page/index.html");
  } catch (cause) {
    throw new GribError("not-found", "the viewer's page is not built; run npm run setup", {
      cause,
    });
  }
  const folder = dirname(index);
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return new Map([
    ["/", index],
    ...names.map((name) => [`/${name.replaceAll("\\", "/")}`, join(folder, name)] as const),
  ]);
}
