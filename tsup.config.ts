import { readFileSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { writeCommonJs } from "./tools/workspace/commonjs";
import { bundledTerms } from "./tools/workspace/licences";

interface Manifest {
  readonly name: string;
  readonly exports?: unknown;
  readonly imports?: unknown;
  readonly bin?: unknown;
}

/** Every file that an `exports` or `imports` map names under the `@grib/source` condition. */
function sourcesOf(exports: unknown): string[] {
  if (typeof exports !== "object" || exports === null) return [];
  return Object.entries(exports).flatMap(([condition, target]) =>
    condition === "@grib/source" && typeof target === "string" ? [target] : sourcesOf(target),
  );
}

// Every package builds with this one file: its entry points come from its own manifest.
const manifest = JSON.parse(readFileSync("package.json", "utf8")) as Manifest;
const libraries = sourcesOf(manifest.exports);
let built = { inputs: {}, outputs: {} };

export default defineConfig({
  entry: [...libraries, ...sourcesOf(manifest.imports), ...(manifest.bin ? ["./src/main.ts"] : [])],
  // Private imports differ between Node and browsers, so the user's resolver must see them.
  external: [/^#/],
  format: ["esm"],
  target: "es2022",
  removeNodeProtocol: false,
  // Type declarations are a step of their own, since running needs none.
  clean: ["!**/*.d.{ts,cts}"],
  silent: true,
  esbuildPlugins: [
    {
      name: "record",
      setup: (build) => build.onEnd(({ metafile }) => void (built = metafile ?? built)),
    },
  ],
  async onSuccess() {
    const terms = bundledTerms(Object.keys(built.inputs));
    if (terms) writeFileSync("dist/third-party.txt", terms);
    if (!manifest.bin) await Promise.all(Object.keys(built.outputs).map(writeCommonJs));
  },
});
