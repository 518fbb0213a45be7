import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { eraSample } from "../../samples/era";
import { conformance, GRIB, run, scratchFolder, shared } from "../environment";

const grib = (...words) => spawnSync(GRIB[0], [GRIB[1], ...words], { encoding: "utf8" });
const keys = (names, file) => run("grib_get", ["-p", names, file]).trim().split("\n");

conformance(
  "the statistics commands",
  { shared: true, commands: ["grib_get", "cdo", "ncdump"] },
  () => {
    const folder = scratchFolder();
    const [sample, t2m, grib2, netcdf] = ["sample.grib", "2t.grib", "out.grib2", "out.nc"].map(
      (name) => join(folder, name),
    );
    const largest = (...words) =>
      Number(run("cdo", ["-s", "outputf,%g", "-timmax", "-fldmax", "-abs", "-sub", ...words]));
    beforeAll(() => {
      writeFileSync(sample, eraSample());
      run("grib_copy", ["-w", "shortName=2t", sample, t2m]);
    });

    it("write a standard deviation that ecCodes names and CDO agrees with", () => {
      expect(grib("std", "--by", "month", t2m, "-o", grib2).status).toBe(0);
      expect(keys("shortName,stepType,stepRange", grib2)).toEqual(["2t sd 0-744", "2t sd 0-696"]);
      expect(largest(grib2, "-monstd1", t2m)).toBeLessThan(2e-5);
    });

    it("write an ensemble's percentiles as GRIB's own", () => {
      const members = shared("corpus/grib/era5-levels-members.grib");
      grib(
        "percentile",
        "-p",
        "10,90",
        "--over",
        "member",
        "--var",
        "t",
        "--level",
        "500",
        members,
        "-o",
        grib2,
      );
      expect(new Set(keys("shortName,percentileValue", grib2))).toEqual(new Set(["t 10", "t 90"]));
    });

    it("copy a constant field, leave out categories, and say so", () => {
      const [one, mask, types] = ["one.grib", "lsm.grib", "slt.grib"].map((name) =>
        join(folder, name),
      );
      run("grib_copy", ["-w", "count=1", t2m, one]);
      run("grib_set", ["-s", "paramId=172", one, mask]);
      run("grib_set", ["-s", "paramId=43", t2m, types]);
      const { stderr } = grib("mean", t2m, mask, types, "-o", grib2);
      expect(keys("shortName,stepType", grib2).sort()).toEqual(["2t avg", "lsm instant"]);
      expect(stderr).toMatch(/copied unchanged: lsm[^]*left out: slt holds codes/);
      expect(grib("mean", types, "-o", grib2).status).toBe(1);
    });

    it("[D5] write a climatology to netCDF, and take anomalies from it", () => {
      const normals = join(folder, "normals.nc");
      grib("mean", "--by", "month-of-year", t2m, "-o", normals);
      expect(run("ncdump", ["-h", normals])).toMatch(/time:climatology = /);
      expect(run("ncdump", ["-h", normals])).toMatch(
        /time: mean within years.*time: mean over years/,
      );
      for (const base of [normals, "2020-01/2020-02"]) {
        expect(grib("anomaly", "--base", base, t2m, "-o", netcdf).status).toBe(0);
        expect(largest(netcdf, "-ymonsub", t2m, "-ymonmean", t2m)).toBeLessThan(1e-4);
      }
    });

    it("write several statistics, each with its own name and units", () => {
      grib("stats", "--of", "variance,count", "--above", "5 degC", t2m, "-o", netcdf);
      const header = run("ncdump", ["-h", netcdf]);
      expect(header).toContain('_variance:units = "K2"');
      expect(header).toContain('_count:units = "1"');
      expect(header).not.toMatch(/_count:(standard_name|GRIB_paramId)/);
    });

    it("exit with 2 for wrong usage", () => {
      const { status, stderr } = grib("mean", "--by", "mnth", sample);
      expect([status, stderr]).toEqual([2, expect.stringContaining("month-of-year")]);
    });
  },
);
