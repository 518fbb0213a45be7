import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { field, workspace } from "../cli.fixture";

/** Two days as ERA5 gives them: every hour's rain, 1 mm at the first point, is dated at its end. */
const hours = Array.from({ length: 48 }, (_, hour) => hour);
const keys = { timeRangeIndicator: 4, P1: 0, P2: 1 };
const amounts = (code) => hours.map((hour) => field({ hour: hour - 1, code, value: 0.001, keys }));
const files = {
  "in.grib": Buffer.concat([
    ...hours.map((hour) => field({ hour, value: 280 + hour })),
    ...amounts(228),
    ...amounts(142),
  ]),
};

/** The units and the value of the first row of a command's CSV. */
function firstRow(grib, line) {
  const { stdout, stderr } = grib(`${line} in.grib -q -o - --format csv`);
  const cells = (stdout.split("\n")[1] ?? stderr).split(",");
  return [cells[1], Number(cells.at(-1))];
}

it.each([
  ["convert --units mm/day", "mm/day", 24],
  ["mean --by day --units mm/day", "mm/day", 24],
  ["sum --by day --units mm/day", "mm/day", 24],
  ["sum --time 2020-01-01T03,2020-01-01T04,2020-01-02T09 --units mm/day", "mm/day", 24],
  ["max --by day --units mm/day", "mm/day", 24],
  ["stats --of sum,max --by day --units mm/day", "mm/day", 24],
  ["sum --by day --units kg/m2", "kg/m2", 24],
  ["mean --by day --units mm", "mm", 1],
])("gives rain its units in %s", (line, units, value) => {
  const { grib } = workspace(files);
  expect(firstRow(grib, `${line} --var tp`)).toEqual([units, expect.closeTo(value, 3)]);
});

it("keeps the gaps between summed amounts through GRIB2", () => {
  const { grib } = workspace(files);
  grib("sum --var tp --time 2020-01-01T03,2020-01-01T09,2020-01-01T15 in.grib -o sum.grib2");
  const { stdout } = grib("convert --units mm/day sum.grib2 -o - --format csv");
  expect(Number(stdout.split("\n")[1].split(",").at(-1))).toBeCloseTo(24, 2);
});

it("gives a trend per decade in those words", () => {
  const { grib } = workspace(files);
  for (const option of ["--per decade", "--units K/decade"]) {
    const [units, value] = firstRow(grib, `trend --var 2t ${option}`);
    expect([units, value / 87658]).toEqual(["K/decade", expect.closeTo(1, 3)]);
  }
});

it("says what holds for several variables once", () => {
  const { stderr } = workspace(files).grib("mean --by day in.grib -o out.nc");
  expect(stderr.split("\n").filter((line) => /^(note|warning)/.test(line))).toEqual([
    expect.stringMatching(/^note: (tp, lsp|lsp, tp): 2019-12-31 is left out/),
    expect.stringMatching(/^warning: (tp, lsp|lsp, tp) 2020-01-02: 23 of 24 steps/),
  ]);
});

it("makes no file of the hour before the first midnight, and loses nothing", () => {
  const { grib, path, records } = workspace(files);
  grib("convert --var tp in.grib -o out/{var}_{year}{month}.nc");
  expect(readdirSync(path("out"))).toEqual(["tp_202001.nc"]);
  expect(records("info out/tp_202001.nc")[0].shape[0]).toBe(48);
});

it("keeps local days through netCDF, for selecting, naming files and printing", () => {
  const { grib, path } = workspace(files);
  grib("max --by day --utc-offset 14 --var 2t in.grib -o days.nc");
  const [, row] = grib("convert --time 2020-01-02 days.nc -o - --format csv").stdout.split("\n");
  expect(row).toMatch(/2020-01-02T00:00:00\+14:00,2020-01-03T00:00:00\+14:00,.*,313$/);
  grib("convert days.nc -o out/{day}.nc");
  expect(readdirSync(path("out"))).toEqual(["01.nc", "02.nc", "03.nc"]);
});
