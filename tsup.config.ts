import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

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
const isExecutor = ["@grib/threads", "@grib/cluster"].includes(manifest.name);

export default defineConfig((flags) => ({
  entry: [...libraries, ...sourcesOf(manifest.imports), ...(manifest.bin ? ["./src/bin.ts"] : [])],
  // Private imports differ between Node and browsers, so the user's resolver must see them.
  external: [/^#/],
  format: manifest.bin ? ["esm"] : ["esm", "cjs"],
  // Declarations are a step of their own, since they take far longer and running needs none.
  // They refer to other packages' built types, which is quicker than their sources.
  dts: Boolean(flags.dts) && {
    only: true,
    entry: libraries,
    compilerOptions: { customConditions: [] },
  },
  target: "es2022",
  // Split CommonJS turns `import()` into `require`, which cannot load a module by its URL.
  splitting: isExecutor ? undefined : true,
  shims: isExecutor,
  removeNodeProtocol: false,
  clean: flags.dts ? false : ["!**/*.d.{ts,cts}"],
  silent: true,
}));
