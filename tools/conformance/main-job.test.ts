import { join } from "node:path";
import { mean } from "@grib/analysis";
import { load, save } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, GRIB, run, scratchFolder, shared } from "./environment";

const ERA5 = shared("corpus/grib/era5-2mt-2019-03-uk.grib");
const KEYS = "edition,shortName,typeOfLevel,level,centre,stepType,stepRange,dataDate,dataTime";
const MARCH = "2 2t heightAboveGround 2 ecmf avg 0-744 20190301 0";

conformance(
  "the main job",
  { shared: true, commands: ["grib_get", "cdo"], python: ["eccodes"] },
  () => {
    const folder = scratchFolder();

    it.each([0, 1])("passes the outside check with seed %i", (seed) => {
      const output = run(shared("scripts/check-main-job.py"), ["--seed", String(seed), ...GRIB]);
      expect(output.trim()).toBe("16 passed, 0 failed");
    });

    it("[B1] [B3] makes a mean of a real month that ecCodes names and CDO agrees with", () => {
      const [ours, theirs] = [join(folder, "march.grib2"), join(folder, "cdo.nc")];
      run(GRIB[0], [GRIB[1], "mean", "--by", "month", ERA5, "-o", ours]);
      expect(run("grib_get", ["-p", KEYS, ours]).trim()).toBe(MARCH);
      run("cdo", ["-s", "-f", "nc", "-b", "F64", "monmean", ERA5, theirs]);
      const largest = run("cdo", ["-s", "outputf,%g", "-fldmax", "-abs", "-sub", theirs, ours]);
      // Half a step of 16 bits over a range of under 8 K, and CDO's float32.
      expect(Number(largest)).toBeLessThan(8 / 2 ** 17 + 3e-5);
    });

    it("does the same in three lines of the library", async () => {
      const cubes = await load(ERA5);
      const monthly = cubes.map((cube) => mean(cube, { by: "month" }));
      await save(monthly, join(folder, "library.grib2"));
      expect(run("grib_get", ["-p", KEYS, join(folder, "library.grib2")]).trim()).toBe(MARCH);
    });
  },
);
