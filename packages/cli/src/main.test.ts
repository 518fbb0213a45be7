import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { BIN, daily, field, workspace } from "./cli.fixture";

describe("the main job", () => {
  it("writes monthly means, says what it wrote, and warns of a partial month", () => {
    const { grib, records } = workspace({ "in.grib": daily(41) });
    const { status, stdout, stderr } = grib("mean --by month in.grib -o out.grib2");
    expect([status, stdout]).toEqual([0, ""]);
    expect(stderr).toMatch(/2020-02: 10 of 29 steps[^]*Wrote out.grib2: grib2, 2 fields/);
    expect(records("ls --stats --var 2t out.grib2")).toMatchObject([
      {
        edition: 2,
        level: 2,
        stepType: "avg",
        stepRange: "0-744",
        startTime: "2020-01-01T00:00",
        min: 16,
        max: 19,
      },
      { stepRange: "0-240", validTime: "2020-02-11T00:00", mean: 38 },
    ]);
  });

  it("reads standard input, and prints a small result as a table", () => {
    const { stdout } = workspace().grib("max --by month -", daily(31));
    expect(stdout).toMatch(/2020-01-01\/2020-02-01 +0 +0 +31\n/);
  });

  it("converts netCDF from standard input, which it can read only once", () => {
    const { grib, path, records } = workspace({ "in.grib": daily(2) });
    grib("convert in.grib -o in.nc --flavour NETCDF3_CLASSIC");
    expect(grib("convert - -o out.grib2", readFileSync(path("in.nc"))).status).toBe(0);
    expect(records("ls --stats out.grib2")).toMatchObject([{ min: 1 }, { min: 2 }]);
  });

  it("differences totals that the user says are running", () => {
    const hourly = (step) =>
      field({ code: 228, value: step, keys: { timeRangeIndicator: 4, P1: step - 1, P2: step } });
    const { grib } = workspace({
      "in.grib": Buffer.concat(Array.from({ length: 24 }, (_, i) => hourly(i + 1))),
    });
    expect(grib("sum --by day in.grib").stdout).toMatch(/ 0 +0 +300\n/);
    const running = grib("sum --by day --accumulation running in.grib");
    expect(running.stdout).toMatch(/ 0 +0 +24\n/);
    expect(running.stderr).toContain("running totals");
  });
});

describe("a failure", () => {
  const cut = daily(3).subarray(0, -10);

  it.each([
    ["cut.grib -o out.grib2", 1, new RegExp(`cut.grib.* byte ${2 * field().length}.*cut`)],
    ["empty.grib -o out.grib2", 1, /empty.grib: the file is empty/],
    ["page.grib -o out.grib2", 1, /page.grib: the file is a web page/],
    ["none*.grib -o out.grib2", 1, /no file matches/],
    ["in.grib -o absent/out.grib2", 1, /absent\/out.grib2: cannot write/],
    ["in.grib --var tp -o out.grib2", 1, /the input has 2t/],
    ["in.grib --incomplete error -o out.grib2", 1, /3 of 31 steps/],
    ["in.grib --incomplete skipp -o out.grib2", 2, /Did you mean skip/],
    ["in.grib --by mnth -o out.grib2", 2, /month/],
    ["in.grib -o out.txt", 2, /\.grib2/],
  ])("of mean %s is one line, and loses nothing", (words, status, message) => {
    const files = {
      "in.grib": daily(3),
      "cut.grib": cut,
      "empty.grib": "",
      "page.grib": "<html>Busy</html>",
      "out.grib2": "earlier",
    };
    const { grib, folder, path } = workspace(files);
    const result = grib(`mean --by month ${words}`);
    expect(result.status).toBe(status);
    expect(result.stderr.split("\n").filter((line) => line && !line.startsWith("warning"))).toEqual(
      [expect.stringMatching(message)],
    );
    expect(readFileSync(path("out.grib2"), "utf8")).toBe("earlier");
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  });

  it.runIf(process.platform === "linux")("of standard output is no success", () => {
    const { folder } = workspace({ "in.grib": daily(1) });
    const full = openSync("/dev/full", "w");
    const options = { cwd: folder, stdio: ["ignore", full, "pipe"], encoding: "utf8" };
    const { status, stderr } = spawnSync(process.execPath, [BIN, "ls", "in.grib"], options);
    closeSync(full);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/no space|disk is full/)]);
  });

  it("of the reader of a pipe ends the command quietly", async () => {
    const { folder } = workspace({ "in.grib": field({ side: 300 }) });
    const child = spawn(process.execPath, [BIN, "values", "in.grib"], { cwd: folder });
    let errors = "";
    child.stderr.on("data", (text) => (errors += text));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([...(await once(child, "close")), errors]).toEqual([0, null, ""]);
  });
});
