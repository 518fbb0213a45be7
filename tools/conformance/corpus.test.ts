import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { conformance, GRIB, shared } from "./environment";

conformance("the command against the corpus", { shared: true, commands: ["python3"] }, () => {
  it.each(["grib", "netcdf", "pp"])("reads every %s file as an independent reader does", (kind) => {
    const { stdout } = spawnSync(shared("scripts/check-corpus.py"), [kind, ...GRIB], {
      encoding: "utf8",
    });
    expect(stdout.trim()).toMatch(/^[1-9]\d* passed, 0 failed$/);
  });
});
