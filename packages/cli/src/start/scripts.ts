import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import { codeCache } from "./code-cache";
import type { CodeCache } from "./code-cache";

/** A digest of all the scripts, which scripts/bundle.mjs puts in. The sources have no scripts. */
declare const SCRIPTS_DIGEST: string | undefined;

interface Entries {
  readonly main: typeof import("../main");
  readonly library: typeof import("../library");
}

type Wrapper = (
  exports: object,
  require: (name: string) => unknown,
  importModule: (name: string) => Promise<unknown>,
  resolve: (name: string) => string,
  url: string,
) => void;

/** Each of these takes milliseconds to load, and most runs call none of their functions. */
const SLOW_MODULES = /^node:(child_process|fs\/promises|os|timers\/promises|stream|zlib)$/;

/** A module that is loaded when one of its exports is first used. */
function deferred(load: () => object): object {
  return new Proxy({}, { get: (_, name) => Reflect.get(load(), name) as unknown });
}

function createLoader(cache: CodeCache | undefined): (name: string) => unknown {
  const url = import.meta.url;
  const require = createRequire(url);
  const folder = fileURLToPath(new URL(".", url));
  const scripts = new Map<string, Script>();
  const modules = new Map<string, object>();
  let isCacheWhole = true;

  function run(name: string): object {
    const filename = folder + name.slice("./".length);
    const cachedData = cache?.read(name);
    const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) isCacheWhole = false;
    const exports = {};
    scripts.set(name, script);
    modules.set(name, exports);
    (script.runInThisContext() as Wrapper)(exports, load, (id) => import(id), require.resolve, url);
    return exports;
  }

  function load(name: string): unknown {
    if (name.startsWith("./")) return modules.get(name) ?? run(name);
    if (SLOW_MODULES.test(name)) return deferred(() => require(name) as object);
    return require(name);
  }

  // By the end of a run that succeeds, V8 has compiled all that the job uses.
  process.once("exit", (code) => {
    if (code === 0 && !isCacheWhole) cache?.write(scripts);
  });
  return load;
}

let loader: ((name: string) => unknown) | undefined;

/**
 * Runs one of the scripts that scripts/bundle.mjs writes, once, if they have been built. The `job`
 * of the first call names the code cache.
 */
export function runScript<Name extends keyof Entries>(
  name: Name,
  job: string,
): Entries[Name] | undefined {
  if (typeof SCRIPTS_DIGEST === "undefined") return undefined;
  loader ??= createLoader(codeCache(job, SCRIPTS_DIGEST));
  return loader(`./${name}.script`) as Entries[Name];
}
