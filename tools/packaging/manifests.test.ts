import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { root } from "../workspace/workspace.mjs";
import { manifestOf, packages } from "./packages.mjs";

const repository = manifestOf(root);

it.for(packages())("$name says how it is used", ({ folder, manifest, subpaths }) => {
  const { license, engines } = repository;
  expect(manifest).toMatchObject({ license, engines, exports: expect.any(Object) });
  expect(manifest.sideEffects).toEqual(manifest.bin ? [manifest.bin.grib] : false);
  for (const subpath of subpaths) {
    const conditions = Object.keys(manifest.exports[`.${subpath}`]);
    expect(conditions).toEqual(["@grib/source", "import", "require"]);
  }
  expect(existsSync(join(folder, "README.md"))).toBe(true);
  if (existsSync(join(folder, "NOTICE"))) expect(manifest.files).toContain("NOTICE");
});

it("gives the root, for installs from git, the libraries that the packages depend on", () => {
  const needed = packages()
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith("@grib/"));
  const lines = (entries) => [...new Set(entries.map((entry) => entry.join(" ")))].sort();
  expect(lines(Object.entries(repository.dependencies))).toEqual(lines(needed));
});
