import { codeCache } from "./code-cache";

type Commands = typeof import("./commands");
type Wrapper = (
  module: { exports?: Commands },
  require: NodeJS.Require,
  importModule: (name: string) => Promise<unknown>,
  resolve: (name: string) => string,
  url: string,
) => void;

/** The script's first line is `// ` and a digest of the rest. */
const DIGEST = { start: 3, end: 67 };

let running: Commands | undefined;

/** Runs the script that scripts/bundle.mjs writes, once. Each `job` has a code cache of its own. */
export function runScript(file: URL, job: string): Commands {
  if (running) return running;
  // Importing these would also load every part of Node that they only refer to.
  const { readFileSync } = process.getBuiltinModule("node:fs");
  const { Script } = process.getBuiltinModule("node:vm");
  const require = process.getBuiltinModule("node:module").createRequire(file);

  const source = readFileSync(file, "latin1");
  const cache = codeCache(job, source.slice(DIGEST.start, DIGEST.end));
  const cachedData = cache?.read();
  const script = new Script(source, { filename: file.href, cachedData });
  if (cache && (!cachedData || script.cachedDataRejected)) {
    // By the end of a run that succeeds, V8 has compiled all that the job uses.
    process.once("exit", (code) => code === 0 && cache.write(() => script.createCachedData()));
  }

  const importModule = (name: string): Promise<unknown> => import(name);
  const module: Parameters<Wrapper>[0] = {};
  (script.runInThisContext() as Wrapper)(module, require, importModule, require.resolve, file.href);
  return (running = module.exports as Commands);
}
