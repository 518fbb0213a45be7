// Bundles the everyday commands into dist/start, as one script that V8's code cache can hold.
// Tables stay in files of their own, and other libraries where they are installed.
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const home = resolve(dirname(fileURLToPath(import.meta.url)), "..");
const output = resolve(process.argv[2] ?? join(home, "dist"), "start");
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const { dependencies } = manifestOf(home);

/** The commands that need these are run from the ordinary modules. */
const LEFT_OUT = /^@grib\/(plot|viewer|cluster)(\/|$)/;
const LARGE_TABLE_BYTES = 20_000;
const COMMON = {
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  conditions: ["@grib/source"],
  minify: true,
  logLevel: "error",
  absWorkingDir: home,
};
const tables = new Map();

/** The bundle finds a library from the command's folder, so the command must depend on it too. */
function checkDependency(path, importer) {
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(path);
  const owner = manifestOf(importer.replace(/^(.*)[\\/]src[\\/].*$/, "$1"));
  const range = owner.dependencies?.[name];
  if (dependencies[name] === range) return;
  throw new Error(`${owner.name} needs ${name}@${range}: add the same to @grib/cli's dependencies`);
}

/** The name of the file of its own that a generated table gets, if it is large or loaded late. */
function tableAt({ path, kind, resolveDir }) {
  const file = `${join(resolveDir, path)}.ts`;
  const name = relative(join(home, "../tables/src/generated"), file);
  if (!path.startsWith(".") || name.startsWith("..")) return undefined;
  if (kind !== "dynamic-import" && statSync(file).size < LARGE_TABLE_BYTES) return undefined;
  const flat = name.replace(/\.ts$/, "").replace(/[\\/]/g, "-");
  tables.set(flat, file);
  return `./tables/${flat}.cjs`;
}

function place({ path, kind, importer, resolveDir, namespace }) {
  if (kind === "entry-point") return undefined;
  if (namespace === "table") return { path, external: true };
  const table = tableAt({ path, kind, resolveDir });
  if (table) return { path: table, namespace: "table" };
  // Commander starts no process for us, and Node takes several milliseconds to load the means.
  if (path === "node:child_process" && /[\\/]commander[\\/]/.test(importer)) {
    return { path, namespace: "unused" };
  }
  if (LEFT_OUT.test(path)) return { path, external: true };
  if (/^([.#]|@grib\/|node:|commander$)/.test(path)) return undefined;
  checkDependency(path, importer);
  return { path, external: true };
}

const plugin = {
  name: "start",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, place);
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "module.exports = {};" }));
    onLoad({ filter: /./, namespace: "table" }, ({ path }) => ({
      contents: `export * from "${path}"; export { default } from "${path}";`,
    }));
    // This package finds its worker from its own place.
    onLoad({ filter: /[\\/]threads[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll(
        "import.meta.url",
        '$resolve("@grib/threads")',
      ),
      loader: "ts",
    }));
  },
};

const { outputFiles } = await build({
  ...COMMON,
  entryPoints: ["src/start/commands.ts"],
  define: { "import.meta.url": "$url" },
  plugins: [plugin],
  write: false,
});
await build({
  ...COMMON,
  entryPoints: Object.fromEntries(tables),
  outdir: join(output, "tables"),
  outExtension: { ".js": ".cjs" },
});

// A cached script cannot use `import()` itself. src/start/script.ts passes these arguments.
const code = outputFiles[0].text
  .replace(/(?<![\w$.])import\(/g, () => "$import(")
  // esbuild leaves these in regular expressions. Without them, V8 holds the text in half the room.
  .replace(/[\x80-\uffff]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, "0")}`);
const commander = dirname(createRequire(import.meta.url).resolve("commander"));
const licence = readFileSync(join(commander, "LICENSE"), "latin1");
const script =
  `/* Includes Commander.js:\n\n${licence}*/\n` +
  `(function (module, require, $import, $resolve, $url) {${code}\n})`;
const digest = createHash("sha256").update(script).digest("hex");
mkdirSync(output, { recursive: true });
writeFileSync(join(output, "commands.cjs"), `// ${digest}\n${script}`);
