import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { surfaces } from "./surface";

it("gives names, signatures and the types behind them, and nothing private", () => {
  const folder = mkdtempSync(join(tmpdir(), "grib-api-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "index.ts"), 'export { twice as double, Box } from "./parts";');
  writeFileSync(
    join(folder, "parts.ts"),
    `type Amount = number;
    /** Doubles. */
    export function twice(amount: Amount, more = 0) { return 2 * amount + more; }
    export class Box { private inner = 1; size = 2; }
    export const unlisted = 1;`,
  );
  expect(surfaces([join(folder, "index.ts")])[0].split("\n")).toEqual([
    ...["export class Box {", "    size: number;", "}"],
    "export { twice as double };",
    "function twice(amount: Amount, more?: number): number;",
    "type Amount = number;",
  ]);
});
