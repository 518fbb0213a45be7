import { spawnSync } from "node:child_process";
import { load, save } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, python, run, scratchFolder, shared } from "../environment";
import { readCubes, roundTripDifferences } from "./files.fixture";

// What CDO must find in our netCDF copy of each.
const GRIDS = {
  "grib/fields_with_missing_values.grib": /lonlat +: points=16380/,
  "grib/regular_gg_ml.grib": /gaussian +: points=8192/,
  "grib/O32_global.grib2": /unstructured +: points=5248/,
  "grib/healpix_H8.grib2": /unstructured +: points=768/,
  "grib/spherical_harmonics.grib": /spectral +: points=4160 .*T63/,
  "grib/ml_data.grib": /hybrid +: levels=35[^]*vct/,
  "grib/lambert_grid.grib": /mapping : lambert_conformal_conic/,
  "grib/monthly_avg.grib": /8 steps[^]*Bounds = true/,
  "netcdf/mesh_C4_synthetic_float.nc": /unstructured +: points=96 +nvertex=4/,
};

const MEANS = `
import json, sys, xarray
found = []
for path in json.load(sys.stdin):
    data = xarray.open_dataset(path)
    first = next(v for v in data.data_vars.values() if "_FillValue" in v.encoding and v.ndim > 0)
    found.append([int(first.count()), float(first.astype("float64").mean())])
print(json.dumps(found))`;

conformance("CF as others read it", { shared: true, commands: ["cdo"], python: ["xarray"] }, () => {
  const folder = scratchFolder();
  const copyOf = (file) => `${folder}/${file.replace("/", "-")}.nc`;

  it.each(Object.entries(GRIDS))(
    "gives CDO the grid of %s, and loses nothing",
    async (file, grid) => {
      const cubes = await load(shared("corpus", file));
      await save(cubes, copyOf(file));
      const { stdout, stderr } = spawnSync("cdo", ["sinfon", copyOf(file)], { encoding: "utf8" });
      expect(stdout).toMatch(grid);
      expect(stderr).not.toContain("Variable not found");
      expect(await roundTripDifferences(cubes)).toEqual([]);
    },
  );

  it("gives xarray the values", async () => {
    const files = Object.keys(GRIDS);
    const found = python(MEANS, files.map(copyOf));
    for (const [at, file] of files.entries()) {
      const [cube] = await load(shared("corpus", file));
      const values = [...(await cube.read()).data].filter((value) => !Number.isNaN(value));
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      expect(found[at][0], file).toBe(values.length);
      expect(found[at][1] / mean, file).toBeCloseTo(1, 9);
    }
  });

  it("reads CDO's mean of instants that shared their time with totals", async () => {
    const [instants] = await load(shared("corpus/grib/fields_with_missing_values.grib"));
    const time = instants.coordinate("time");
    const totals = instants
      .withCoordinate(time.with({ bounds: [...time.values].flatMap((end) => [end - 3600, end]) }))
      .with({ varName: "total", cellMethods: [{ method: "sum", coordinates: ["time"] }] });
    await save([instants, totals], `${folder}/both.nc`);
    run("cdo", ["-s", "timmean", `${folder}/both.nc`, `${folder}/mean.nc`]);
    const [mean] = await readCubes(`${folder}/mean.nc`);
    expect(mean.dimensions).toEqual(["time", "latitude", "longitude"]);
    expect(mean.cellMethods).toEqual([{ method: "mean", coordinates: ["time"] }]);
    expect(mean.coordinate("time").bounds).toBeDefined();
  });

  it("gives CDO the valid time of a forecast, whatever the order of the coordinates", async () => {
    const [cube] = await load(shared("corpus/grib/lambert_grid.grib"));
    await save(cube.with({ coordinates: cube.coordinates.toReversed() }), `${folder}/time.nc`);
    expect(run("cdo", ["-s", "showtimestamp", `${folder}/time.nc`]).trim()).toBe(
      "1990-01-25T18:00:00",
    );
  });
});
