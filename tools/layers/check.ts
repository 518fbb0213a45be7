import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { breach } from "./rules";
import type { Manifest } from "./rules";

const packages = resolve(import.meta.dirname, "../../packages");
const read = (...parts: string[]) => readFileSync(join(packages, ...parts), "utf8");
const manifests = new Map(
  readdirSync(packages).map((name) => [name, JSON.parse(read(name, "package.json")) as Manifest]),
);

let imports = 0;
for (const from of manifests.keys()) {
  const paths = readdirSync(join(packages, from, "src"), { recursive: true, encoding: "utf8" });
  for (const path of paths.filter((name) => name.endsWith(".ts"))) {
    const file = `src/${path.replaceAll("\\", "/")}`;
    for (const { fileName: specifier } of ts.preProcessFile(read(from, file)).importedFiles) {
      imports++;
      const why = breach({ from, file, specifier }, manifests);
      if (why === undefined) continue;
      console.error(`packages/${from}/${file} may not import ${specifier}: ${why}`);
      process.exitCode = 1;
    }
  }
}
console.log(`Checked ${imports} imports in ${manifests.size} packages.`);
