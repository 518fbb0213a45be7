import { join } from "node:path";
import * as analysis from "@grib/analysis";
import { toFloat64 } from "@grib/array";
import { load } from "@grib/io";
import { beforeAll, expect, it } from "vitest";
import { conformance, python, run, scratchFolder, shared } from "../environment";

const ERA5 = shared("corpus/grib/era5-2mt-2019-03-uk.grib");

/** Three years of daily values from December 2019 on a global grid, a tenth of them missing. */
const MAKE_DAILY = `
import json, sys, netCDF4, numpy as np
random = np.random.default_rng(1)
days = np.arange(1096)
with netCDF4.Dataset(json.load(sys.stdin), "w", format="NETCDF3_CLASSIC") as out:
    axes = {"time": (days, "days since 2019-12-01"), "lat": (np.arange(-75, 90, 30), "degrees_north"),
            "lon": (np.arange(0, 360, 90), "degrees_east")}
    for name, (points, units) in axes.items():
        out.createDimension(name, len(points))
        out.createVariable(name, "f8", name)[:] = points
        out[name].units = units
    values = 280 + random.normal(0, 3, (1096, 6, 4)) + (10 * np.sin(days / 58) + days / 500)[:, None, None]
    out.createVariable("t", "f8", tuple(axes), fill_value=-999)[:] = np.ma.masked_where(random.random(values.shape) < 0.1, values)
    out["t"].units = "K"
print("null")`;

function cdo(...words) {
  const text = run("cdo", ["-s", "--double", "outputf,%.17g,1", ...words]);
  return text.trim().split(/\s+/).map(Number);
}

async function largestDifference(cube, expected) {
  const values = toFloat64(await cube.read());
  expect(values.length).toBe(expected.length);
  return values.reduce(
    (most, value, i) =>
      Math.max(most, Math.abs((Number.isNaN(value) ? -999 : value) - expected[i])),
    0,
  );
}

conformance(
  "statistics against CDO",
  { shared: true, commands: ["cdo"], python: ["netCDF4"] },
  () => {
    const folder = scratchFolder();
    const daily = join(folder, "daily.nc");
    beforeAll(() => python(MAKE_DAILY, daily));

    it.each([
      ["monsum", "sum", { by: "month" }],
      ["ymonmean", "mean", { by: "month-of-year" }],
      ["ydaymax", "max", { by: "day-of-year" }],
      ["seasmean", "mean", { by: "season" }],
      ["yseasstd1", "std", { by: "season-of-year" }],
      ["yearrange", "range", { by: "year" }],
      ["timselmean,5", "mean", { by: "5d" }],
      ["timstd1", "std", {}],
      ["timvar", "variance", { ddof: 0 }],
      ["runmean,7", "mean", { window: 7 }],
      ["runmax,4", "max", { window: 4 }],
      ["zonmean", "mean", { over: "longitude" }],
      ["fldsum", "sum", { over: "area" }],
    ])("%s", async (operator, name, options) => {
      const [cube] = await load(daily);
      expect(
        await largestDifference(analysis[name](cube, options), cdo(`-${operator}`, daily)),
      ).toBeLessThan(1e-9);
    });

    it("ymonsub", async () => {
      const [cube] = await load(daily);
      const expected = cdo("-ymonsub", daily, "-ymonmean", "-selyear,2020/2021", daily);
      expect(
        await largestDifference(analysis.anomaly(cube, { base: "2020/2021" }), expected),
      ).toBeLessThan(1e-9);
    });

    it("trend", async () => {
      const [a, b] = [join(folder, "a.nc"), join(folder, "b.nc")];
      run("cdo", ["-s", "-b", "F64", "trend", daily, a, b]);
      const [cube] = await load(daily);
      expect(await largestDifference(analysis.trend(cube, { per: "day" }), cdo(b))).toBeLessThan(
        1e-12,
      );
      expect(await largestDifference(analysis.trendIntercept(cube), cdo(a))).toBeLessThan(1e-9);
    });

    it("daymean of GRIB", async () => {
      const [cube] = await load(ERA5);
      expect(
        await largestDifference(analysis.mean(cube, { by: "day" }), cdo("-daymean", ERA5)),
      ).toBeLessThan(1e-9);
    });

    it("[D7] fldmean of GRIB", async () => {
      const [cube] = await load(ERA5);
      // We decode to float32, and CDO's cells have great circles for edges where ours have parallels.
      expect(
        await largestDifference(analysis.mean(cube, { over: "area" }), cdo("-fldmean", ERA5)),
      ).toBeLessThan(2e-5);
    });
  },
);
