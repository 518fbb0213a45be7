import { execFile } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { eraSample } from "../../samples/era";

export const ROOT = resolve(import.meta.dirname, "../../..");

const env = {
  // A user has none of the settings and programs that `npm run` gives to this test.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(NODE_PATH|NODE_OPTIONS|INIT_CWD)$/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.startsWith(ROOT))
    .join(":"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  // A clone finds the build that this checkout has already made.
  TURBO_CACHE_DIR: join(ROOT, ".turbo/cache"),
};

/** A user's project, which holds the sample and nothing else. */
export function project(folder) {
  const write = (name, text) => writeFileSync(join(folder, name), text);
  async function run(command, ...words) {
    try {
      return (await promisify(execFile)(command, words, { cwd: folder, env })).stdout.trim();
    } catch (error) {
      throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
    }
  }
  mkdirSync(folder, { recursive: true });
  write("package.json", '{ "private": true }');
  write("era.grib", eraSample());
  return {
    folder,
    write,
    run,
    grib: (line) => run(join(folder, "node_modules/.bin/grib"), ...line.split(" ")),
    /** Runs a program as the oldest Node that we support would, which cannot require an ES module. */
    node(name, text) {
      write(name, text);
      const flags = process.features.require_module ? ["--no-experimental-require-module"] : [];
      return run(process.execPath, ...flags, name);
    },
    /** Checks a program strictly, with our declarations, as an ES module and as CommonJS. */
    typeCheck(text) {
      const files = ["typed.mts", "typed.cts"];
      for (const name of files) write(name, text);
      const compilerOptions = {
        strict: true,
        noEmit: true,
        module: "node16",
        target: "es2022",
        skipDefaultLibCheck: true,
      };
      write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
      return run(process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"));
    },
  };
}
