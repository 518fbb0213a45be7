// Builds dist/bin.cjs, and the everyday commands in dist/start as scripts that V8's code cache can
// hold. They are cut so that a command loads little that it does not use. Most libraries stay
// where they are installed.
import { createHash } from "node:crypto";
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { separateHdf5 } from "./hdf5.mjs";

const home = resolve(dirname(fileURLToPath(import.meta.url)), "..");
const dist = join(home, "dist");
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const { dependencies } = manifestOf(home);

/** The commands that need these are run from the ordinary modules. */
const LEFT_OUT = /^@grib\/(plot|viewer|cluster)(\/|$)/;
/** The libraries that are copied in, each with the file of its terms. */
const INCLUDED = { commander: "LICENSE", h5wasm: "LICENSE.txt" };
/** Where the code starts that a mean of GRIB1, written as GRIB2, loads. */
const MAIN_JOB = [
  "src/commands/list.ts",
  "../pipeline/src/steps/statistic.ts",
  "../threads/src/executor.ts",
  "../io/src/formats/grib.ts",
  "../codec-common/src/cubes/cube-parts.ts",
  "../codec-common/src/meaning/mars.ts",
  "../codec-grib2/src/writing/writer.ts",
];
/** A chunk of fewer characters costs less to carry in the main script than to open when needed. */
const SMALL = 600;
/** As many as leave each above 128 kB, from where V8's collector does not copy a text. */
const MAIN_PARTS = 4;
const LIVE_EXPORT =
  /Object\.defineProperty\(exports,["'`]([\w$]+)["'`],\{enumerable:!0,get:function\(\)\{return ([\w$]+)\}\}\)/g;
const COMMON = {
  cwd: home,
  platform: "node",
  resolve: { conditionNames: ["@grib/source", "node", "default"] },
};

/** The bundle finds a library from the command's folder, so the command must depend on it too. */
function checkDependency(path, importer) {
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
  const owner = manifestOf(importer.replace(/^(.*)[\\/]src[\\/].*$/, "$1"));
  const range = owner.dependencies?.[name];
  if (dependencies[name] === range) return;
  throw new Error(`${owner.name} needs ${name}@${range}: add the same to @grib/cli's dependencies`);
}

function isExternal(path, importer, isResolved) {
  if (isResolved || !importer) return false;
  if (LEFT_OUT.test(path)) return true;
  if (/^([.#\0]|@grib\/|node:)/.test(path) || Object.hasOwn(INCLUDED, path)) return false;
  checkDependency(path, importer);
  return true;
}

/** A script has no `import.meta`. `@grib/threads` finds its worker from its own place. */
const ownPlace = {
  name: "own-place",
  transform: {
    filter: { code: "import.meta.url" },
    handler(code, file) {
      const isThreads = /[\\/]threads[\\/]src[\\/]/.test(file);
      return code.replaceAll("import.meta.url", isThreads ? '$resolve("@grib/threads")' : "$url()");
    },
  },
};

/** A chunk as a member of a script: the function that src/start/scripts.ts calls. */
function wrapperOf({ code, fileName, moduleIds }) {
  // A getter costs a call at each use. Our exports are never reassigned, but h5wasm's are.
  const isLive = moduleIds.some((id) => id.includes("h5wasm"));
  const body = (isLive ? code : code.replace(LIVE_EXPORT, "exports.$1=$2"))
    // A cached script cannot use `import()` itself.
    .replace(/(?<![\w$.])import\(/g, () => "$import(")
    // Without these, V8 holds the text in half the room.
    .replace(/[\x80-\uffff]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `"./${fileName}": function (exports, require, $import, $resolve, $url) {${body}\n}`;
}

/** The chunks, where `groupOf` may name one for a module. */
async function cut(groupOf) {
  const { output } = await build({
    ...COMMON,
    input: { main: "src/main.ts", library: "src/library.ts" },
    external: isExternal,
    plugins: [ownPlace, separateHdf5(join(dist, "start"))],
    preserveEntrySignatures: "allow-extension",
    experimental: { chunkOptimization: false },
    checks: { ineffectiveDynamicImport: false },
    write: false,
    output: {
      format: "cjs",
      exports: "named",
      minify: true,
      entryFileNames: "[name].script",
      chunkFileNames: "[name]-[hash].script",
      codeSplitting: {
        groups: [{ name: groupOf, debugName: "main job", includeDependenciesRecursively: false }],
      },
    },
  });
  return output;
}

/** The chunks that run when one does. A cycle would run some code before what it needs. */
function loadedBy(chunk, chunks, path = [], found = new Set()) {
  if (path.includes(chunk)) throw new Error(`${chunk.fileName} imports itself, through others`);
  if (found.has(chunk)) return found;
  for (const other of chunks.filter(({ fileName }) => chunk.imports.includes(fileName))) {
    loadedBy(other, chunks, [...path, chunk], found);
  }
  return found.add(chunk);
}

/** The chunks that the main job loads. */
function mainChunks(chunks) {
  const loaded = MAIN_JOB.flatMap((file) => {
    const chunk = chunks.find(({ moduleIds }) => moduleIds.includes(resolve(home, file)));
    if (!chunk) throw new Error(`${file} is not in the bundle: correct MAIN_JOB`);
    return [...loadedBy(chunk, chunks)];
  });
  return new Set(loaded);
}

/** Equal shares of some chunks. Each share's code cache is read into the same, small, room. */
function partsOf(chunks) {
  const parts = Array.from({ length: MAIN_PARTS }, () => []);
  const sizeOf = (part) => part.reduce((sum, { code }) => sum + code.length, 0);
  for (const chunk of chunks.toSorted((a, b) => b.code.length - a.code.length)) {
    parts.reduce((least, part) => (sizeOf(part) < sizeOf(least) ? part : least)).push(chunk);
  }
  return parts;
}

/**
 * Writes the scripts, and returns a digest of them all. The finest cut would give the main job
 * over a hundred, each with a cost of its own, so its share of each package is joined in one
 * chunk, and those are joined in a few scripts.
 */
async function writeScripts() {
  const shared = new Set(
    [...mainChunks(await cut(() => null))].flatMap(({ moduleIds }) => moduleIds),
  );
  const packageOf = (file) => /([^\\/]+)[\\/]src[\\/]/.exec(file)?.[1];
  const output = await cut((file) => (shared.has(file) && packageOf(file)) || null);
  for (const chunk of output) loadedBy(chunk, output);
  const first = mainChunks(output);
  for (const chunk of output) {
    if (chunk.fileName === "main.script" || chunk.code.length < SMALL) first.add(chunk);
  }
  const files = [
    ...partsOf([...first]).map((chunks, at) => [`main-${at}.script`, chunks]),
    ...output.filter((chunk) => !first.has(chunk)).map((chunk) => [chunk.fileName, [chunk]]),
  ];
  const digest = createHash("sha256");
  for (const [name, chunks] of files) {
    const script = `({${chunks.map(wrapperOf).join(",\n")}})`;
    digest.update(script);
    writeFileSync(join(dist, "start", name), script);
  }
  return digest.digest("hex");
}

/** Builds one small file, in which some imports stay imports of built files. */
function writeEntry(input, file, { paths = {}, define = {} }) {
  const resolveId = (path) => paths[path] && { id: paths[path], external: "absolute" };
  return build({
    ...COMMON,
    input,
    plugins: [{ name: "built", resolveId }],
    makeAbsoluteExternalsRelative: false,
    transform: { define },
    output: { file: join(dist, file), format: file.endsWith(".cjs") ? "cjs" : "esm" },
  });
}

rmSync(join(dist, "start"), { recursive: true, force: true });
mkdirSync(join(dist, "start"), { recursive: true });
const terms = Object.entries(INCLUDED).map(([name, file]) => {
  return `==== ${name} ====\n\n${readFileSync(join(home, "node_modules", name, file), "utf8")}`;
});
writeFileSync(join(dist, "start/third-party.txt"), terms.join("\n\n"));

const define = {
  SCRIPTS_DIGEST: JSON.stringify(await writeScripts()),
  MAIN_PARTS: String(MAIN_PARTS),
};
await writeEntry("src/start/scripts.ts", "start/scripts.cjs", { define });
await writeEntry("src/start/library.ts", "start/library.js", {
  paths: { "./scripts": "./scripts.cjs" },
});
// Node starts a CommonJS file sooner than an ES module.
await writeEntry("src/bin.ts", "bin.cjs", {
  paths: { "./start/scripts": "./start/scripts.cjs", "./main": "./main.js" },
});
chmodSync(join(dist, "bin.cjs"), 0o755);
