import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { findCycles } from "./cycles";

const cyclesOf = (graph) => findCycles(new Map(Object.entries(graph)));

it("finds each cycle, and none where imports only meet", () => {
  expect(cyclesOf({ a: ["b", "c"], b: ["d"], c: ["d"], d: [] })).toEqual([]);
  expect(cyclesOf({ top: ["a"], a: ["b"], b: ["c"], c: ["a"], self: ["self"] })).toEqual([
    ["a", "b", "c", "a"],
    ["self", "self"],
  ]);
});

it("fails the check for a cycle through a type, a folder and a dynamic import", ({
  onTestFinished,
}) => {
  const folder = mkdtempSync(join(tmpdir(), "layers-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const check = (files) => {
    for (const [name, text] of Object.entries(files)) {
      const path = join(folder, "errors", name);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
    const words = ["--import", "tsx", join(import.meta.dirname, "check.ts"), folder];
    return spawnSync(process.execPath, words, { encoding: "utf8" });
  };
  const open = {
    "package.json": "{}",
    "src/a.ts": 'import type { B } from "./b";',
    "src/b/index.ts": 'export * from "../c";',
    "src/c.ts": "",
  };
  expect(check(open).status).toBe(0);
  const closed = check({ "src/c.ts": 'await import("./a");' });
  expect(closed.status).toBe(1);
  expect(closed.stderr).toContain("packages/errors/src/b/index.ts");
});
