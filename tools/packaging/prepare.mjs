// The root's `prepare` script. It makes the repository one installable package, `grib`: the built
// packages go to dist/node_modules, where they find each other, and dist/io.js re-exports @grib/io.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { root, setUp } from "../workspace/workspace.mjs";
import { packages } from "./packages.mjs";

const dist = join(root, "dist");

function reexport(path, specifier) {
  const everything = `export * from "${specifier}";\n`;
  mkdirSync(dirname(path), { recursive: true });
  for (const ending of ["js", "d.ts", "d.cts"]) writeFileSync(`${path}.${ending}`, everything);
  writeFileSync(`${path}.cjs`, `module.exports = require("${specifier}");\n`);
}

function assemble() {
  rmSync(dist, { recursive: true, force: true });
  for (const { name, folder, manifest, subpaths } of packages()) {
    const copy = join(dist, "node_modules", manifest.name);
    for (const part of ["dist", "package.json", "NOTICE"]) {
      if (existsSync(join(folder, part)))
        cpSync(join(folder, part), join(copy, part), { recursive: true });
    }
    for (const subpath of subpaths) reexport(join(dist, name + subpath), manifest.name + subpath);
  }
}

const { INIT_CWD = root, npm_command: command, npm_config_user_agent: agent = "" } = process.env;
// Setting up runs `pnpm install`, which would run this script again.
const isWorkspaceInstall = agent.startsWith("pnpm") && !process.argv.includes("--pack");
// A plain install in a clone asks for no package. npm makes one too before it packs a git URL.
const isInstallInClone =
  ["install", "ci"].includes(command) &&
  resolve(INIT_CWD) === root &&
  !process.env.npm_config_global;
if (!isWorkspaceInstall && !isInstallInClone) {
  setUp({ types: true });
  assemble();
}
