import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";

const ROOT = resolve(import.meta.dirname, "../../..");

function testsUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (/^(\.|node_modules$|dist$)/.test(entry.name)) return [];
    return entry.isDirectory() ? testsUnder(path) : path.endsWith(".test.ts") ? [path] : [];
  });
}

const found = (text, pattern) => Array.from(text.matchAll(pattern), ([, label]) => label);

it("the pitfalls on the page are those that tests are labelled with", () => {
  const listed = found(
    readFileSync(join(import.meta.dirname, "pitfalls.md"), "utf8"),
    /^\| ([A-G]\d+) /gm,
  );
  const tested = ["packages", "tools"]
    .flatMap((folder) => testsUnder(join(ROOT, folder)))
    .flatMap((path) => found(readFileSync(path, "utf8"), /\[([A-G]\d+)\]/g));
  expect(listed).toHaveLength(70);
  expect([...new Set(tested)].sort()).toEqual(listed.sort());
});
