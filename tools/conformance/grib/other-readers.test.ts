// What the manual says that CDO and cfgrib make of monthly means.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { load } from "@grib/io";
import { decodeTimes } from "@grib/model";
import { beforeAll, expect, it } from "vitest";
import { conformance, currentPython, GRIB, python, run, scratchFolder } from "../environment";

/** January and February hour by hour, as they are downloaded. Each value is its month. */
const DOWNLOAD = `
import datetime as dt, json, sys, eccodes as ec
def write(file, when, value, **keys):
    h = ec.codes_grib_new_from_samples("regular_ll_sfc_grib1")
    for key, setting in {"class": "ea", "dataDate": int(f"{when:%Y%m%d}"), "dataTime": when.hour * 100, **keys}.items():
        ec.codes_set(h, key, setting)
    ec.codes_set_values(h, [float(value)] * ec.codes_get_size(h, "values"))
    ec.codes_write(h, file)
hour = dt.timedelta(hours=1)
with open(json.load(sys.stdin), "wb") as file:
    for n in range(59 * 24):
        when = dt.datetime(2021, 1, 1) + n * hour
        step = (when.hour - 7) % 12 + 1
        write(file, when, when.month, paramId=167)
        write(file, when - step * hour, 3.6 * (when - hour).month, paramId=228, timeRangeIndicator=4, P1=step - 1, P2=step)
print("null")
`;

const CFGRIB = `
import json, sys, xarray as xr
path, options = json.load(sys.stdin)
data = xr.open_dataset(path, engine="cfgrib", backend_kwargs={"indexpath": "", **options})
print(json.dumps([each[..., 0, 0].values.round(3).tolist() for each in data.data_vars.values()]))
`;

const grib = (...words) => run(GRIB[0], [GRIB[1], ...words]);

conformance(
  "monthly means of 2t and tp",
  { commands: ["cdo"], python: ["eccodes", "cfgrib"] },
  () => {
    const folder = scratchFolder();
    const [input, usual, atStart, netcdf] = ["in.grib", "a.grib2", "b.grib2", "c.nc"].map((name) =>
      join(folder, name),
    );

    /** The date and value of each field. CDO may warn of `expver` alone, as it does in downloads. */
    function inCdo(...words) {
      const { stdout, stderr } = spawnSync(
        "cdo",
        ["-s", "outputtab,nohead,date,value", "-fldmin", ...words],
        { encoding: "utf8" },
      );
      expect(
        stderr
          .split("\n")
          .filter((line) => /warn|error|unsupported/i.test(line) && !line.includes("expver")),
      ).toEqual([]);
      return stdout
        .trim()
        .split("\n")
        .map((line) => line.trim().split(/\s+/))
        .map(([date, value]) => `${date} ${Number(value).toFixed(2)}`);
    }

    beforeAll(() => {
      python(DOWNLOAD, input);
      grib("mean", "--by", "month", input, "-o", usual);
      grib("mean", "--by", "month", input, "-o", atStart, "--time-ranges", "start");
      grib("mean", "--by", "month", input, "-o", netcdf);
    });

    it("are in step in CDO, which dates them at their end unless they are shifted", () => {
      expect(inCdo(usual)).toEqual([
        "2021-02-01 1.00",
        "2021-02-01 1.00",
        "2021-03-01 2.00",
        "2021-03-01 2.00",
      ]);
      expect(inCdo("-selmon,2", "-shifttime,-1sec", usual)).toEqual([
        "2021-02-28 2.00",
        "2021-02-28 2.00",
      ]);
    });

    it("are averages in their own month in CDO with --time-ranges start", () => {
      expect(inCdo("-selmon,2", atStart)).toEqual(["2021-02-01 2.00", "2021-02-01 2.00"]);
      expect(run("cdo", ["-s", "sinfon", atStart]).match(/ v avg /g)).toHaveLength(2);
    });

    it("are in step and in their own month in CDO as netCDF", () => {
      expect(inCdo("-selmon,2", netcdf)).toEqual(["2021-02-15 2.00", "2021-02-15 7.20"]);
    });

    it("come back from CDO on their grid, with the rain's true end", async () => {
      const february = join(folder, "february.nc");
      run("cdo", ["-s", "selmon,2", netcdf, february]);
      const ends = (await load(february)).map((cube) => {
        expect(cube.dimensions).toEqual(["time", "latitude", "longitude"]);
        return new Date(decodeTimes(cube.coordinate("time")).bounds[1] * 1000).toISOString();
      });
      expect(ends).toEqual(["2021-03-01T00:00:00.000Z", "2021-02-28T23:00:00.000Z"]);
    });

    it("are one field a month in cfgrib, with time_dims or with --time-ranges start", () => {
      expect(python(CFGRIB, [usual, { time_dims: ["time"] }])).toEqual([
        [1, 2],
        [1, 2],
      ]);
      expect(python(CFGRIB, [atStart, {}])).toEqual([
        [1, 2],
        [1, 2],
      ]);
    });
  },
);

const PROJECT_MESSAGE = `
import json, sys, eccodes as ec
path, sample, keys = json.load(sys.stdin)
with open(path, "wb") as file:
    for time in (0, 1200):
        h = ec.codes_grib_new_from_samples(sample)
        for key, value in {**keys, "paramId": 167, "dataTime": time}.items():
            ec.codes_set(h, key, value)
        ec.codes_set_values(h, [280.0 + time / 600] * ec.codes_get_size(h, "values"))
        ec.codes_write(h, file)
print("null")
`;
const KEYS = `
import json, sys, eccodes as ec
path, names = json.load(sys.stdin)
h = ec.codes_grib_new_from_file(open(path, "rb"))
print(json.dumps({"value": ec.codes_get_values(h)[0], **{name: ec.codes_get(h, name, int) for name in names}}))
`;

conformance("the local sections of projects", { currentEccodes: true }, () => {
  const folder = scratchFolder();
  const status = (productionStatusOfProcessedData) => ({ productionStatusOfProcessedData });
  const labelled = (code) => ({
    ...status(code),
    grib2LocalSectionPresent: 1,
    grib2LocalSectionNumber: 1,
  });

  it.each([
    [
      "destine_grib2",
      { dataset: 1, activity: 2, experiment: 7, model: 2, realization: 3, marsClass: 46 },
    ],
    ["destine_grib2", { dataset: 2, marsClass: 46 }],
    ["destine_grib2", { dataset: 4, marsClass: 46 }],
    ...[8, 9, 10, 11, 14, 15, 16, 17].map((code) => ["GRIB2", labelled(code)]),
    ...[4, 5, 12].map((code) => ["GRIB2", status(code)]),
  ])("decode after convert and mean: %s %j", (sample, keys) => {
    const [input, output] = [join(folder, "in.grib2"), join(folder, "out.grib2")];
    currentPython(PROJECT_MESSAGE, [input, sample, keys]);
    const { grib2LocalSectionPresent, ...kept } = keys;
    for (const [value, ...words] of [
      [280, "convert"],
      [281, "mean", "--by", "day"],
    ]) {
      grib(...words, input, "-o", output);
      expect(currentPython(KEYS, [output, Object.keys(kept)])).toEqual({ value, ...kept });
    }
  });
});
