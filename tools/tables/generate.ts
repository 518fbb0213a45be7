// Writes packages/tables/src/generated from the source tables. With --check it writes nothing, and
// fails if the files differ from what it would write.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { codeTables } from "./build/codes";
import { readContext } from "./build/context";
import { grib1Tables } from "./build/grib1";
import { grib2Tables } from "./build/grib2";
import { HEADER, tableModule, type Table } from "./build/output";
import { lbfcTable, stashTable } from "./build/um";

const FOLDER = resolve(import.meta.dirname, "../../packages/tables/src/generated");

function chunksModule(names: readonly string[]): string {
  const type = "Readonly<Record<string, (() => Promise<{ default: string }>) | undefined>>";
  const lines = names.map((name) => `  "${name}": () => import("./${name}"),\n`);
  return `${HEADER}export const CHUNKS: ${type} = {\n${lines.join("")}};\n`;
}

function generate(): Map<string, string> {
  const context = readContext();
  const { cf, pairs, keyNames } = context;
  const grib1 = grib1Tables(context);
  const ecmwf = [...grib1].flatMap(([name, rows]) => (name.includes("ecmwf") ? rows : []));
  const chunks = new Map<string, Table>([...grib1, ...grib2Tables(context, ecmwf)]);
  chunks.set(
    "grib2/standard-names",
    [...pairs].flatMap(([code, list]) => list.map((pair) => [code, pair] as const)),
  );
  const whole = { ...codeTables(context), stash: stashTable(cf), lbfc: lbfcTable(cf) };

  const files = new Map<string, string>();
  for (const [name, table] of [...chunks, ...Object.entries(whole)]) {
    files.set(`${name}.ts`, tableModule(table));
  }
  const names = [...chunks.keys()].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  files.set("chunks.ts", chunksModule(names));
  const keys = JSON.stringify(keyNames.names, null, 2);
  files.set("key-names.ts", `${HEADER}export const KEY_NAMES: readonly string[] = ${keys};\n`);
  files.set(
    "cf.ts",
    `${tableModule([...cf.units, ...cf.aliases])}\n/** The version of the standard name table. */\n` +
      `export const CF_TABLE_VERSION: number = ${cf.version};\n`,
  );
  return files;
}

const { values } = parseArgs({ options: { check: { type: "boolean" } } });
const files = generate();
const present = readdirSync(FOLDER, { recursive: true, encoding: "utf8" })
  .map((name) => name.replaceAll("\\", "/"))
  .filter((name) => name.endsWith(".ts"));
const onDisk = (path: string) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
const stale = [...new Set([...files.keys(), ...present])].filter(
  (name) => files.get(name) !== onDisk(join(FOLDER, name)),
);

if (values.check && stale.length > 0) {
  console.error(`Out of date: ${stale.join(", ")}. Run tools/tables/generate.ts.`);
  process.exitCode = 1;
} else {
  for (const name of stale) {
    const [path, text] = [join(FOLDER, name), files.get(name)];
    mkdirSync(dirname(path), { recursive: true });
    if (text === undefined) rmSync(path);
    else writeFileSync(path, text);
  }
  console.log(`${files.size} tables, ${stale.length} changed`);
}
