// Checks the layers, and that no files form a cycle of imports, be it of types or dynamic ones.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import ts from "typescript";
import { findCycles } from "./cycles";
import { MUTUAL_TYPES } from "./layers";
import { breach } from "./rules";
import type { Manifest } from "./rules";

const packages = resolve(process.argv[2] ?? join(import.meta.dirname, "../../packages"));
const read = (...parts: string[]) => readFileSync(join(packages, ...parts), "utf8");
const manifests = new Map(
  readdirSync(packages).map((name) => [name, JSON.parse(read(name, "package.json")) as Manifest]),
);

const graph = new Map<string, string[]>();
let imports = 0;
for (const from of manifests.keys()) {
  const paths = readdirSync(join(packages, from, "src"), { recursive: true, encoding: "utf8" });
  for (const path of paths.filter((name) => name.endsWith(".ts"))) {
    const file = `src/${path.replaceAll("\\", "/")}`;
    const [name, targets] = [`${from}/${file}`, [] as string[]];
    graph.set(name, targets);
    for (const { fileName: specifier } of ts.preProcessFile(read(from, file)).importedFiles) {
      imports++;
      const target = posix.join(posix.dirname(name), specifier);
      const isExcused = name === MUTUAL_TYPES.file && `${target}.ts` === MUTUAL_TYPES.imports;
      if (specifier.startsWith(".") && !isExcused)
        targets.push(`${target}.ts`, posix.join(target, "index.ts"));
      const why = breach({ from, file, specifier }, manifests);
      if (why === undefined) continue;
      console.error(`packages/${from}/${file} may not import ${specifier}: ${why}`);
      process.exitCode = 1;
    }
  }
}
for (const cycle of findCycles(graph)) {
  console.error(`These files import each other; move what they share into one of its own:`);
  console.error(cycle.map((file) => `  packages/${file}`).join("\n"));
  process.exitCode = 1;
}
console.log(`Checked ${imports} imports in ${manifests.size} packages.`);
