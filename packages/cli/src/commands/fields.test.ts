import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { daily, field, workspace } from "../cli.fixture";

const upper = [0, 24].flatMap((hour) =>
  [500, 850].map((level) => field({ code: 130, hour, level, value: level })),
);
const files = { "in.grib": Buffer.concat([...upper, field({ value: 273.15 })]) };

describe("ls, dump and values", () => {
  it("choose fields and keys by ecCodes' names", () => {
    const { records, grib } = workspace(files);
    expect(
      records("ls -p shortName,dataDate,centre -w level=850,dataDate!=20200101 in.grib"),
    ).toMatchObject([{ field: 4, shortName: "t", dataDate: 20200102, centre: "ecmf" }]);
    expect(grib("ls -w levle=850 in.grib")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean level?"),
    });
  });

  it("show one field's octets, and its values with their places", () => {
    const { grib } = workspace(files);
    expect(grib("dump in.grib --field 2").stdout).toMatch(/11-12 +level = 850/);
    expect(grib("values in.grib --field 2").stdout).toBe(
      "latitude,longitude,value\n0,0,850\n0,0.063,851\n0.063,0,852\n0.063,0.063,853\n",
    );
    expect(grib("values in.grib --field 9").stderr).toContain("no field 9 among its 5 fields");
  });

  it("[A22] list what --salvage keeps, and say what was lost", () => {
    const { stdout, stderr, status } = workspace({ "cut.grib": daily(3).subarray(0, -10) }).grib(
      "ls --salvage --json cut.grib",
    );
    expect([status, stdout.trim().split("\n").length]).toEqual([0, 2]);
    expect(stderr).toContain(`byte ${2 * field().length}`);
  });
});

describe("convert", () => {
  it("copies the bytes of messages that it only selects", () => {
    const { grib, path } = workspace(files);
    grib("convert --var t --level 850 --time 2020-01-02 in.grib -o out.grib1");
    expect(readFileSync(path("out.grib1"))).toEqual(Buffer.from(upper[3]));
  });

  it("selects the same fields when it changes the format", () => {
    const { grib, records } = workspace(files);
    grib("convert --level 850,2m --time 2020-01-01 in.grib -o out.grib2");
    expect(
      records("ls out.grib2")
        .map(({ level, validTime }) => [level, validTime])
        .sort(),
    ).toEqual([
      [2, "2020-01-01T00:00"],
      [850, "2020-01-01T00:00"],
    ]);
  });

  it("changes units, and says what there is when nothing matches", () => {
    const { grib, records } = workspace(files);
    expect(records("info --stats --var 2t --units degC in.grib")[0].min).toBeCloseTo(0, 3);
    expect(grib("convert --level 925 in.grib -o out.grib2").stderr).toContain("500, 850 hPa");
  });
});

describe("set", () => {
  it("changes the chosen fields and copies the others, even over its input", () => {
    const { grib, records } = workspace(files);
    grib("set level=925 -w level=850 in.grib -o in.grib");
    expect(records("ls --stats --var t in.grib").map(({ level, min }) => [level, min])).toEqual([
      [500, 500],
      [925, 850],
      [500, 500],
      [925, 850],
    ]);
  });

  it("refuses a key that would change how the data decodes", () => {
    expect(workspace(files).grib("set bitsPerValue=8 in.grib -o out.grib")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("bitsPerValue"),
    });
  });
});

describe("diff", () => {
  it.each(["grib2", "nc", "zarr"])(
    "finds nothing between a file and its conversion to %s",
    (ending) => {
      const { grib } = workspace(files);
      grib(`convert in.grib -o out.${ending}`);
      expect(grib(`diff in.grib out.${ending}`)).toMatchObject({ status: 0, stdout: "" });
    },
  );

  it("finds other values past the tolerance, and other times whatever the tolerance", () => {
    const { grib } = workspace({ a: field(), b: field({ value: 0.5 }), c: field({ hour: 1 }) });
    expect(grib("diff a b")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("2t: values"),
    });
    expect(grib("diff --tolerance 0.6 a b").status).toBe(0);
    expect(grib("diff --tolerance 1e9 a c")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("time"),
    });
  });
});

describe("check and info", () => {
  it("report damage, gaps and duplicates, and pass a sound file", () => {
    const faulty = Buffer.concat([
      daily(3),
      field({ hour: 24, value: 9 }),
      field({ hour: 120 }),
      field().subarray(0, 40),
    ]);
    const { grib, records } = workspace({ "good.grib": daily(3), "bad.grib": faulty });
    expect(grib("check good.grib").status).toBe(0);
    expect(grib("check bad.grib").status).toBe(1);
    expect(records("check bad.grib").map(({ message }) => message)).toEqual([
      expect.stringMatching(/cut/),
      expect.stringContaining("different rival"),
      "2t lacks 2 steps between 2020-01-03 and 2020-01-06",
    ]);
  });

  it("explain what kept two cubes apart, and name both files", () => {
    const { grib } = workspace({ "a.grib": field(), "b.grib": field({ hour: 6, side: 3 }) });
    expect(grib("info --why a.grib b.grib").stdout.trim().split("\n").at(-1)).toMatch(
      /(?=.*itude)(?=.*a\.grib)(?=.*b\.grib)/,
    );
  });
});

it("gives the header words of PP, and sets keys in GRIB only", () => {
  const { grib, records } = workspace({ "in.grib": daily(1) });
  grib("convert in.grib -o in.pp");
  expect(records("ls -p lbyr,lbrow in.pp")).toMatchObject([{ lbyr: 2020, lbrow: 2, offset: 4 }]);
  expect(grib("dump in.pp").stdout).toMatch(/lbyr = 2020/);
  expect(grib("set lbyr=1 in.pp -o out.pp").stderr).toContain("in GRIB only");
});
