// Bundles the static page into dist/page, from the sources of the packages that it uses.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { STATISTICS } from "@grib/analysis/statistics";
import { build } from "esbuild";

const root = resolve(import.meta.dirname, "..");
const outdir = join(root, "dist/page");

// The form has no field for a percentage or a threshold.
const statistics = Object.keys(STATISTICS).filter(
  (name) => !STATISTICS[name].options.some((word) => word === "percent" || word === "condition"),
);

rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    page: "src/page/main.ts",
    worker: "src/worker/main.ts",
    style: "src/styles/main.css",
  },
  outdir,
  define: { STATISTIC_NAMES: JSON.stringify(statistics) },
  chunkNames: "chunks/[name]-[hash]",
  conditions: ["@grib/source"],
  platform: "browser",
  format: "esm",
  target: "es2022",
  bundle: true,
  splitting: true,
  minify: true,
  metafile: true,
  logLevel: "warning",
});
for (const name of readdirSync(join(root, "src/static"))) {
  copyFileSync(join(root, "src/static", name), join(outdir, name));
}

// The page holds copies of libraries and tables, so their terms travel with it.
const libraries = new Set(
  Object.keys(metafile.inputs).flatMap(
    (path) => /^[^(].*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  ),
);
const terms = ["../..", ...[...libraries].sort()].flatMap((folder) => {
  const read = (name) => readFileSync(join(root, folder, name), "utf8");
  const { name, license } = JSON.parse(read("package.json"));
  const texts = readdirSync(join(root, folder)).filter((file) =>
    /^(licen[cs]e|notice)/i.test(file),
  );
  return [`==== ${name} (${license}) ====`, ...texts.sort().map(read)];
});
writeFileSync(join(outdir, "third-party.txt"), terms.join("\n\n"));
