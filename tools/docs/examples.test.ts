import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { eraSample } from "../samples/era";
import { writeRecipeInputs } from "../samples/recipes";
import { examples, pages, withAssertions } from "./examples";

// Examples run as a user's would: on the built packages, in a folder of their own.
const root = resolve(import.meta.dirname, "../..");
const scratch = mkdtempSync(join(tmpdir(), "grib-examples-"));
const run = promisify(execFile);

beforeAll(async () => {
  symlinkSync(join(root, "tools/node_modules"), join(scratch, "node_modules"), "junction");
  mkdirSync(join(scratch, "start/era5"), { recursive: true });
  writeFileSync(join(scratch, "start/era5/sample.grib"), eraSample());
  mkdirSync(join(scratch, "recipes"));
  await writeRecipeInputs(join(scratch, "recipes"));
});
afterAll(() => rmSync(scratch, { recursive: true }));

function freshFolder(page) {
  const folder = mkdtempSync(join(scratch, "example-"));
  cpSync(join(scratch, page === "docs/recipes.md" ? "recipes" : "start"), folder, {
    recursive: true,
  });
  return folder;
}

function runModule(code) {
  const cwd = freshFolder();
  writeFileSync(
    join(cwd, "example.mjs"),
    transformSync(withAssertions(code), { loader: "ts" }).code,
  );
  return run(process.execPath, ["example.mjs"], { cwd });
}

it("fails an example whose stated value is wrong", async () => {
  await expect(runModule("1 + 1; // => 3")).rejects.toThrow("AssertionError");
});

describe.each(pages(root))("%s", (page) => {
  it("links only to files that exist", () => {
    const text = readFileSync(join(root, page), "utf8").replace(/```[^]*?```|`[^`\n]*`/g, "");
    const links = [...text.matchAll(/\]\((?!\w+:|#)([^)#]+)/g)].map(([, link]) => link);
    expect(links.filter((link) => !existsSync(join(root, dirname(page), link)))).toEqual([]);
  });

  it.concurrent.for(examples(root, page, "ts"))("runs the example at line $line", ({ code }) =>
    runModule(code),
  );

  const commands = examples(root, page, "sh").filter(({ code }) => code.startsWith("grib "));
  it.skipIf(process.platform === "win32").concurrent.for(commands)(
    "runs the commands at line $line",
    ({ code }) => {
      // The lines of CDO are run by the conformance tests.
      const script = `grib() { "$NODE" "$BIN" "$@"; }\ncdo() { :; }\n${code}`;
      const env = {
        ...process.env,
        NODE: process.execPath,
        BIN: join(root, "packages/cli/dist/bin.cjs"),
      };
      return run("sh", ["-ec", script], { cwd: freshFolder(page), env });
    },
  );
});
