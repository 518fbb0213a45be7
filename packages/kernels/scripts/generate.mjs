// Compiles each assembly/<name>.ts to src/generated/<name>.ts, which holds the module as base64.
// With --check it writes nothing, and fails if a committed module differs from its source.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const root = new URL("..", import.meta.url);
const FLAGS = "-O3 --converge --noAssert --runtime stub --enable simd --use abort= --importMemory";

async function compile(file) {
  let binary;
  const { error, stderr } = await asc.main(
    [`assembly/${file}`, "--baseDir", fileURLToPath(root), "-o", "out.wasm", ...FLAGS.split(" ")],
    {
      writeFile(_name, contents) {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`assembly/${file} does not compile\n${stderr.toString()}`);
  return [
    `// Generated from assembly/${file} by scripts/generate.mjs. Do not edit.`,
    "",
    "/** The WebAssembly module, as base64. */",
    `export const binary: string =\n  "${Buffer.from(binary).toString("base64")}";\n`,
  ].join("\n");
}

const sources = readdirSync(new URL("assembly", root)).filter((file) => file.endsWith(".ts"));
for (const file of sources) {
  const target = new URL(`src/generated/${file}`, root);
  const text = await compile(file);
  if (existsSync(target) && readFileSync(target, "utf8") === text) continue;
  if (process.argv.includes("--check")) {
    console.error(`src/generated/${file} is out of date: run "pnpm generate" in packages/kernels`);
    process.exitCode = 1;
  } else {
    writeFileSync(target, text);
  }
}
