import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { expect, it } from "vitest";
import { BIN, daily, workspace } from "../cli.fixture";

const run = (folder, line, options) =>
  spawnSync(process.execPath, [BIN, ...line.split(" ")], { cwd: folder, ...options });

it("pipes a result of any size with -o -, at full precision", () => {
  const { folder, grib } = workspace({ "a.grib": daily(3) });
  const { stdout } = run(folder, "calc x=2t/7 a.grib -o -");
  const csv = "--format csv -o -";
  expect(grib(`convert - ${csv}`, stdout).stdout).toContain(String(1 / 7).slice(0, 8));
  expect(grib(`convert - ${csv}`, stdout).stdout).toBe(grib(`calc x=2t/7 a.grib ${csv}`).stdout);
});

it("with no -o, prints a small result, pipes a large one, and puts none in a file", () => {
  const { folder, path, grib } = workspace({ "a.grib": daily(3, { side: 101 }) });
  const { stdout } = run(folder, "mean a.grib");
  const table = grib("max - --over area", stdout).stdout;
  expect(table).toMatch(/2t \(K\)\n10202\n$/);
  expect(grib("max -", table).stderr).toContain("--output -");

  const file = openSync(path("out"), "w");
  const { status, stderr } = run(folder, "mean a.grib", { stdio: ["ignore", file, "pipe"] });
  closeSync(file);
  expect([status, String(stderr)]).toEqual([2, expect.stringContaining("too many to print")]);
});

it("writes a type and cfgrib's names, and refuses an option of another format", () => {
  const { grib } = workspace({ "a.grib": daily(3) });
  expect(grib("convert a.grib --type int16 --names cfgrib -o a.nc").stderr).toContain("int16 t2m(");
  expect(grib("convert a.grib --bits 12 -o b.nc").stderr).toContain("--bits is for grib2");
  expect(grib("convert a.grib --type int16 -o b.grib1").stderr).toContain("--type is for netcdf");
});
