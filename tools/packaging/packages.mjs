// Plain JavaScript, since npm runs it while it installs the repository.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace/workspace.mjs";

/** The `package.json` in a folder. */
export function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** Every published package, with the subpaths (`""`, `"/workers"`) of the modules that it exports. */
export function packages() {
  return readdirSync(join(root, "packages")).map((name) => {
    const folder = join(root, "packages", name);
    const manifest = manifestOf(folder);
    const subpaths = Object.entries(manifest.exports ?? {})
      .filter(([, target]) => typeof target === "object")
      .map(([subpath]) => subpath.slice(1));
    return { name, folder, manifest, subpaths };
  });
}
