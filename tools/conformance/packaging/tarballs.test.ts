import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { encode } from "@grib/codec-grib2";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, expect, it } from "vitest";
import { packages } from "../../packaging/packages.mjs";
import { linkedFiles } from "../../packaging/readme.mjs";
import { conformance, scratchFolder } from "../environment";
import { expectCommandToWork, expectCommonJsToWork } from "./jobs.fixture";
import { project, ROOT } from "./project.fixture";

const all = packages();
const specifiers = all.flatMap(({ manifest, subpaths }) =>
  subpaths.map((path) => manifest.name + path),
);
const VALUES = [270, 271, 280, 281];
const MESSAGE = `{
  grid: { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: Float64Array.of(0, 10), y: Float64Array.of(60, 50) },
  values: [${VALUES}], date: "2020-01-01", parameter: [0, 0, 0], packing: "ccsds",
}`;

/** A package and those of ours that it depends on. */
function withDependencies(name) {
  const found = all.find(({ manifest }) => manifest.name === name);
  if (!found) return [];
  return [
    ...new Set([
      found,
      ...Object.keys(found.manifest.dependencies ?? {}).flatMap(withDependencies),
    ]),
  ];
}

conformance("the packages, installed from tarballs", { commands: ["tar", "grib_get"] }, () => {
  const folder = scratchFolder();
  const [full, alone] = ["full", "alone"].map((name) => project(join(folder, name)));
  const tarball = ({ name, manifest }) => join(folder, `grib-${name}-${manifest.version}.tgz`);

  beforeAll(async () => {
    if (!existsSync(join(ROOT, "packages/io/dist/index.d.ts")))
      await full.run(process.execPath, join(ROOT, "tools/workspace/setup.mjs"), "--types");
    await full.run(process.execPath, join(ROOT, "tools/packaging/pack.mjs"), folder);
    await Promise.all([
      full.run("npm", "install", ...all.map(tarball)),
      alone.run("npm", "install", ...withDependencies("@grib/codec-grib2").map(tarball)),
    ]);
  });

  it.concurrent.for(all)("$name passes publint, and has its licence and pages", async (one) => {
    const pkgDir = join(full.folder, "node_modules", one.manifest.name);
    const { messages, pkg } = await publint({ pkgDir, pack: false, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
    expect(readdirSync(pkgDir)).toContain("LICENSE");
    const links = linkedFiles(readFileSync(join(pkgDir, "README.md"), "utf8"), "README.md");
    expect(links.filter((link) => !existsSync(join(pkgDir, link)))).toEqual([]);
  });

  it.concurrent("gives the command", () => expectCommandToWork(full));

  it.concurrent("runs the main job from CommonJS", () => expectCommonJsToWork(full, "@grib"));

  it.concurrent("exports the same names from ESM and CommonJS", async () => {
    const program = `(async () => {
      for (const name of ${JSON.stringify(specifiers)}) {
        const [required, imported] = [require(name), await import(name)].map((module) => Object.keys(module).sort());
        require("node:assert").deepStrictEqual(required, imported, name);
      }
    })();`;
    await full.node("names.cjs", program);
  });

  it.concurrent("has types for every entry point", () =>
    full.typeCheck(specifiers.map((name, i) => `export * as entry${i} from "${name}";`).join("\n")),
  );

  it.concurrent("gives the GRIB2 codec alone to ESM, CommonJS and strict TypeScript", async () => {
    const body = `void encode(${MESSAGE}).then((bytes) => decode(bytes))
      .then(async ([field]) => console.log(field.shortName, (await field.values()).join()));`;
    const imported = `import { decode, encode } from "@grib/codec-grib2";\n${body}`;
    const required = `const { decode, encode } = require("@grib/codec-grib2");\n${body}`;
    expect(await alone.node("codec.mjs", imported)).toBe(`t ${VALUES}`);
    expect(await alone.node("codec.cjs", required)).toBe(`t ${VALUES}`);
    await alone.typeCheck(`${imported}\n// @ts-expect-error\nvoid decode(1);`);
  });

  it.concurrent.for([
    { name: "decode", from: "@grib/codec-grib2", values: "await field.values()" },
    { name: "decodeValues", from: "@grib/codec-grib2/values", values: "field.values" },
  ])("$name reads simple and complex packing in a browser bundle of under 60 kB", async (page) => {
    const { name, from, values } = page;
    alone.write(`${name}.js`, `export { ${name} } from "${from}";`);
    const { metafile } = await build({
      absWorkingDir: alone.folder,
      entryPoints: { page: `${name}.js` },
      outdir: name,
      outExtension: { ".js": ".mjs" },
      platform: "browser",
      format: "esm",
      bundle: true,
      splitting: true,
      minify: true,
      metafile: true,
    });
    const axis = Float64Array.of(0, 10);
    const grid = { kind: "rectilinear", crs: { kind: "latitude_longitude" }, x: axis, y: axis };
    const message = { grid, values: VALUES, date: "2020-01-01", parameter: [0, 0, 0] };
    const messages = ["simple", "complex"].map((packing) => encode({ ...message, packing }));
    alone.write(`${name}.grib2`, Buffer.concat(await Promise.all(messages)));
    // What counts is every chunk that decoding fetches, at the start or later.
    alone.write(
      `${name}-hooks.mjs`,
      `import { appendFileSync } from "node:fs";
      export const load = (url, context, next) => (appendFileSync("${name}.txt", url + "\\n"), next(url, context));`,
    );
    const program = `import { readFileSync } from "node:fs";
      import { register } from "node:module";
      register("./${name}-hooks.mjs", import.meta.url);
      const { ${name} } = await import("./${name}/page.mjs");
      for (const field of await ${name}(new Uint8Array(readFileSync("${name}.grib2"))))
        console.log((${values}).join());`;
    expect(await alone.node(`${name}-run.mjs`, program)).toBe(`${VALUES}\n${VALUES}`);

    const fetched = readFileSync(join(alone.folder, `${name}.txt`), "utf8");
    // The limit is before tables. A chunk that holds anything else as well counts in full.
    const isTables = (inputs) =>
      inputs.length > 0 && inputs.every((input) => input.includes("@grib/tables/"));
    const sizes = Object.entries(metafile.outputs)
      .filter(([path]) => fetched.includes(`/${path}\n`))
      .filter(([, { inputs }]) => !isTables(Object.keys(inputs)))
      .map(([path]) => gzipSync(readFileSync(join(alone.folder, path))).length);
    expect(sizes.reduce((sum, bytes) => sum + bytes)).toBeLessThan(60_000);
  });
});
