import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { Script } from "node:vm";
import { codeCache } from "./code-cache";
import type { CodeCache } from "./code-cache";

/** A digest of all the scripts, which scripts/bundle.mjs puts in. The sources have no scripts. */
declare const SCRIPTS_DIGEST: string | undefined;

/** How many scripts hold the main job. They are read first, and any other chunk when it is needed. */
declare const MAIN_PARTS: number;

interface Entries {
  readonly main: typeof import("../main");
  readonly library: typeof import("../library");
}

type Wrapper = (
  exports: object,
  require: (name: string) => unknown,
  importModule: (name: string) => Promise<unknown>,
  resolve: (name: string) => string,
  url: () => string,
) => void;

/** What a script evaluates to: its chunks, by name. */
type Wrappers = Record<string, Wrapper>;

/** Each of these takes milliseconds to load, and most runs call none of their functions. */
const SLOW_MODULES = /^node:(child_process|fs\/promises|module|os|timers\/promises|stream|zlib)$/;

/** A module that is loaded when one of its exports is first used. */
function deferred(load: () => object): object {
  return new Proxy({}, { get: (_, name) => Reflect.get(load(), name) as unknown });
}

/** A file's text, by way of `room` if it fits. `readFileSync` would touch three times the memory. */
function readAscii(file: string, room?: Buffer): string {
  const fd = openSync(file, "r");
  const { size } = fstatSync(fd);
  const bytes = room && size <= room.length ? room : Buffer.allocUnsafeSlow(size);
  let done = 0;
  for (let count = 1; count > 0 && done < size; done += count) {
    count = readSync(fd, bytes, done, size - done, done);
  }
  closeSync(fd);
  return bytes.toString("latin1", 0, done);
}

function createLoader(cache: CodeCache | undefined): (name: string) => unknown {
  // This file is built as CommonJS, whose own `require` and folder cost nothing to set up.
  const requireModule: (name: string) => unknown = require;
  const url = () => import.meta.url;
  const scripts = new Map<string, Script>();
  const modules = new Map<string, object>();
  const first: Wrappers = {};
  let isCacheWhole = true;

  function read(name: string): Wrappers {
    const filename = __dirname + name.slice(".".length);
    const text = readAscii(filename, cache?.room);
    const cachedData = cache?.read(name);
    const script = new Script(text, { filename, cachedData });
    if (!cachedData || script.cachedDataRejected) isCacheWhole = false;
    scripts.set(name, script);
    return script.runInThisContext() as Wrappers;
  }

  function run(name: string): object {
    const exports = {};
    modules.set(name, exports);
    (first[name] ?? read(name)[name])(exports, load, (id) => import(id), require.resolve, url);
    return exports;
  }

  function load(name: string): unknown {
    if (name.startsWith("./")) return modules.get(name) ?? run(name);
    if (SLOW_MODULES.test(name)) return deferred(() => requireModule(name) as object);
    return requireModule(name);
  }

  for (let part = 0; part < MAIN_PARTS; part++) Object.assign(first, read(`./main-${part}.script`));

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
