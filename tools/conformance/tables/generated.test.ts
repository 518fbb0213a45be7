import { resolve } from "node:path";
import { expect, it } from "vitest";
import { conformance, run } from "../environment";

const ROOT = resolve(import.meta.dirname, "../../..");

conformance("the generated tables", { shared: true }, () => {
  it("are what the generator writes from the sources", { timeout: 120_000 }, () => {
    const words = ["--conditions=@grib/source", `${ROOT}/tools/tables/generate.ts`, "--check"];
    expect(run(`${ROOT}/node_modules/.bin/tsx`, words)).toMatch(/ 0 changed/);
  });
});
