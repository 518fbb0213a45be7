import { readFile, writeFile } from "node:fs/promises";
import { transform } from "esbuild";

const OWN_FILE = /(\b(?:from |import |import\()"\.\.?\/[^"]+)\.js"/g;
const LAZY_OWN_MODULE = /\bimport\(("(?:\.|#|@grib\/)[^"]+")\)/g;
const MODULE_URL = 'const moduleUrl = require("node:url").pathToFileURL(__filename).href;';

/**
 * Writes the CommonJS twin of a built ES module beside it.
 *
 * tsup's own split CommonJS turns every `import()` into `require`, which can load neither a URL
 * nor a library that is ESM only. Here only our own modules are required, so that a program holds
 * one copy of each.
 */
export async function writeCommonJs(file: string): Promise<void> {
  const source = (await readFile(file, "utf8"))
    .replace(OWN_FILE, '$1.cjs"')
    .replace(LAZY_OWN_MODULE, "Promise.resolve().then(() => require($1))");
  const { code } = await transform(source, {
    // The ending gives default imports the meaning that they have in Node.
    sourcefile: "module.mjs",
    format: "cjs",
    platform: "node",
    define: { "import.meta.url": "moduleUrl" },
    banner: `"use strict";${source.includes("import.meta.url") ? MODULE_URL : ""}`,
  });
  await writeFile(file.replace(/\.js$/, ".cjs"), code);
}
