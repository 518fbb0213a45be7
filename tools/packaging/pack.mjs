// Packs the built packages into a folder (default: tarballs), each with the pages of the manual
// that its README links to.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { root } from "../workspace/workspace.mjs";
import { packages } from "./packages.mjs";
import { linkedFiles, relink } from "./readme.mjs";

const read = (path) => readFileSync(join(root, path), "utf8");

function addManual(name, unpacked) {
  const home = `packages/${name}/`;
  const readme = `${home}README.md`;
  const travelling = linkedFiles(read(readme), readme).filter(
    (path) => path.startsWith(home) || /^docs\/.*\.md$/.test(path),
  );
  const places = new Map([readme, ...travelling].map((path) => [path, path.replace(home, "")]));
  for (const [path, place] of places) {
    if (!path.endsWith(".md")) continue;
    mkdirSync(dirname(join(unpacked, place)), { recursive: true });
    writeFileSync(join(unpacked, place), relink(read(path), path, places));
  }
}

const [named] = process.argv.slice(2);
const destination = named ? resolve(process.env.INIT_CWD ?? ".", named) : join(root, "tarballs");
const scratch = mkdtempSync(join(tmpdir(), "grib-pack-"));
try {
  // pnpm puts versions in the place of `workspace:^`, and adds the repository's LICENSE.
  const pnpm = join(root, "node_modules/pnpm/bin/pnpm.cjs");
  const words = ["--filter", "./packages/*", "pack", "--pack-destination", scratch];
  execFileSync(process.execPath, [pnpm, ...words], { cwd: root, stdio: ["ignore", "ignore", 2] });
  // Tarballs of earlier versions would be installed or published with the new ones.
  if (!named) rmSync(destination, { recursive: true, force: true });
  mkdirSync(destination, { recursive: true });
  for (const { name, manifest } of packages()) {
    const tarball = `grib-${name}-${manifest.version}.tgz`;
    execFileSync("tar", ["-xzf", tarball], { cwd: scratch });
    addManual(name, join(scratch, "package"));
    execFileSync("tar", ["-czf", join(destination, tarball), "package"], { cwd: scratch });
    rmSync(join(scratch, "package"), { recursive: true });
    console.log(join(destination, tarball));
  }
} finally {
  rmSync(scratch, { recursive: true });
}
