// Writes each package's public API to tools/api/generated, or with --check fails if that is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { publicEntries } from "./entries";
import { surfaces } from "./surface";

const folder = join(import.meta.dirname, "generated");
const modules = publicEntries();
const wanted = new Map<string, string>();
surfaces(modules.map(({ source }) => source)).forEach((surface, i) => {
  const name = `${modules[i].folder}.txt`;
  const earlier = wanted.has(name) ? `${wanted.get(name)}\n` : "";
  wanted.set(name, `${earlier}// ${modules[i].specifier}\n\n${surface}\n`);
});

if (process.argv.includes("--check")) {
  const stored = existsSync(folder) ? readdirSync(folder) : [];
  const stale = [...new Set([...wanted.keys(), ...stored])].filter(
    (name) =>
      !stored.includes(name) || readFileSync(join(folder, name), "utf8") !== wanted.get(name),
  );
  if (stale.length > 0) {
    console.error(`The public API differs from ${stale.join(", ")} in tools/api/generated.`);
    console.error("If that is meant, run `npm run api` and add a changeset.");
    process.exitCode = 1;
  }
} else {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of wanted) writeFileSync(join(folder, name), text);
}
