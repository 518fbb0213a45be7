import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { daily, field, workspace } from "./cli.fixture";

/** Two days of temperature, every six hours, whose first point is the hour since the start. */
const hourly = () =>
  Buffer.concat([0, 6, 12, 18, 24, 30, 36, 42].map((hour) => field({ hour, value: hour })));
const lastColumn = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => Number(line.split(",").at(-1)));

describe("a chain", () => {
  it("gives what its steps give one by one", () => {
    const { grib, path } = workspace({ "in.grib": hourly() });
    expect(grib("max --by day in.grib then mean then min --over area -o one.csv").status).toBe(0);
    for (const line of [
      "max --by day in.grib -o a.nc",
      "mean a.nc -o b.nc",
      "min --over area b.nc -o many.csv",
    ])
      grib(line);
    expect(lastColumn(readFileSync(path("one.csv"), "utf8"))).toEqual([30]);
    const cells = (name) => readFileSync(path(name), "utf8").split(/[,\n]/).sort();
    expect(cells("one.csv")).toEqual(cells("many.csv"));
  });

  it("applies each step's selection to what reaches it, and may end in info", () => {
    const { records } = workspace({ "in.grib": hourly() });
    const [cube] = records(
      "max --by day --hours 0,6 in.grib then select --last 1 then info --stats",
    );
    expect([cube.shape, cube.min]).toEqual([[1, 2, 2], 30]);
  });

  it("lets a later step name more inputs", () => {
    const { records } = workspace({
      "in.grib": hourly(),
      "one.grib": field({ value: 1, code: 168 }),
    });
    const [cube] = records("max in.grib then calc d=2t-dew dew=one.grib then info --stats");
    expect([cube.varName, cube.min, cube.max]).toEqual(["d", 41, 41]);
  });

  it("takes a file that is called then for an input", () => {
    const { records } = workspace({ then: hourly() });
    expect(records("info then")[0].shape).toEqual([8, 2, 2]);
    expect(records("max ./then then info")[0].shape).toEqual([2, 2]);
    expect(records("max then then info")[0].shape).toEqual([2, 2]);
  });

  it.each([
    ["max in.grib then mean --var tp", 1, /step 2 \(mean\): no variable is called tp/],
    ["max in.grib then mean --bye day", 2, /step 2 \(mean\): unknown option '--bye'/],
    ["max in.grib -o a.nc then mean", 2, /step 1 \(max\): --output belongs to the last step/],
    ["max in.grib then maen", 2, /no command maen to follow then\. Did you mean (mean|max)/],
    ["max in.grib then", 2, /then must be followed by a command/],
    ["ls in.grib then mean", 2, /ls gives no cubes/],
    ["max in.grib then ls", 2, /ls reads files/],
    ["max in.grib then mean --salvage", 2, /step 2 \(mean\): --salvage says how files are read/],
    ["max absent.grib then levels", 2, /step 2 \(levels\): give one of --pressure/],
  ])("explains %s", (line, status, message) => {
    const result = workspace({ "in.grib": hourly() }).grib(line);
    expect([result.status, result.stderr]).toEqual([status, expect.stringMatching(message)]);
  });
});

describe("selection", () => {
  it.each([
    ["--months feb", [32, 33, 34, 35]],
    ["--months 12-1 --days 30-1", [1, 30, 31]],
    ["--seasons FMA --first 1 --last 1", [32, 35]],
  ])("keeps the days of %s, whether messages are copied or not", (words, days) => {
    const { grib, records } = workspace({ "in.grib": daily(35) });
    expect(grib(`select ${words} in.grib -o copied.grib1`).stderr).toMatch(/unchanged/);
    grib(`select ${words} in.grib -o packed.grib2`);
    for (const file of ["copied.grib1", "packed.grib2"])
      expect(records(`ls --stats ${file}`).map(({ min }) => min)).toEqual(days);
  });

  it("leaves the variables that the units do not suit, unless that is all", () => {
    const { grib, records } = workspace({
      "in.grib": Buffer.concat([daily(2), daily(2, { code: 165 })]),
    });
    expect(grib("mean --units degC in.grib -o out.nc").stderr).toMatch(
      /note: not converted to degC: 10u \(m s-1\)/,
    );
    expect(
      records("info out.nc")
        .map(({ units }) => units)
        .sort(),
    ).toEqual(["degC", "m s-1"]);
    expect(grib("convert --units Pa in.grib -o out.nc").status).toBe(1);
  });
});

it("has a command for every statistic", () => {
  const { records } = workspace({ "in.grib": hourly() });
  expect(records("mid-range in.grib then info --stats")[0].min).toBe(21);
});
