import { readFileSync } from "node:fs";
import { join } from "node:path";
import { toFloat64 } from "@grib/array";
import { FLAVOURS } from "@grib/codec-netcdf";
import { load, save } from "@grib/io";
import { beforeAll, expect, it } from "vitest";
import { conformance, python, run, scratchFolder, shared } from "../environment";
import { ncgen } from "./stored.fixture";

const KINDS = {
  NETCDF4: "netCDF-4",
  NETCDF4_CLASSIC: "netCDF-4 classic model",
  NETCDF3_64BIT: "64-bit offset",
  NETCDF3_64BIT_DATA: "cdf5",
  NETCDF3_CLASSIC: "classic",
};

const BY_XARRAY = `
import json, sys, xarray
def read(path):
    v = xarray.open_dataset(path)["t2m"]
    return [v.dims, v.units, str(v.time.values[-1])[:16], v.values.ravel().tolist()]
print(json.dumps([read(path) for path in json.load(sys.stdin)]))`;

/** Dates, positions and values, as CDO reads them. */
const table = (...input) =>
  run("cdo", ["-s", "outputtab,date,time,lat,lon,value", ...input]).split("\n");

const needs = { shared: true, commands: ["cdo", "ncdump", "ncgen"], python: ["xarray", "netCDF4"] };

conformance("other tools read the netCDF that we write", needs, () => {
  const folder = scratchFolder();
  const source = shared("corpus/grib/era5-2mt-2019-03-uk.grib");
  const steps = (start, stop) => whole.isel({ time: { start, stop } });
  let whole, values;
  beforeAll(async () => {
    whole = (await load(source))[0].with({ varName: "t2m" });
    values = [...toFloat64(await steps(0, 6).read())];
  });

  it("in every flavour, after appending to it", async () => {
    const paths = FLAVOURS.map((flavour) => join(folder, `${flavour}.nc`));
    // CDO decodes GRIB in double precision, and the file holds single.
    const reference = join(folder, "cdo.nc");
    run("cdo", ["-s", "-f", "nc", "-b", "F32", "seltimestep,1/6", source, reference]);
    for (const [at, flavour] of FLAVOURS.entries()) {
      await save(steps(0, 4), paths[at], { flavour, unlimited: "time" });
      await save(steps(4, 6), paths[at], { append: true });
      expect(run("ncdump", ["-k", paths[at]]).trim()).toBe(KINDS[flavour]);
      expect(run("ncdump", ["-h", paths[at]])).toContain("time = UNLIMITED ; // (6 currently)");
      expect(table(paths[at]), flavour).toEqual(table(reference));
    }
    const expected = [["time", "latitude", "longitude"], "K", "2019-03-01T05:00", values];
    expect(python(BY_XARRAY, paths)).toEqual(paths.map(() => expected));
  }, 60_000);

  it("[F1] compressed, chunked and packed, and refuses to append what the packing cannot hold", async () => {
    const path = join(folder, "packed.nc");
    await save(steps(0, 6), path, {
      compression: 4,
      chunks: { time: 2, latitude: 10 },
      packAs: "int16",
    });
    expect(run("ncdump", ["-hs", path])).toMatch(
      /short t2m[^]*t2m:_ChunkSizes = 2, 10, 49 ;\s+t2m:_Shuffle = "true" ;\s+t2m:_DeflateLevel = 4/,
    );
    const [[, , , unpacked]] = python(BY_XARRAY, [path]);
    const errors = unpacked.map((value, at) => Math.abs(value - values[at]));
    // Half a step of the packing, and a rounding to single precision near 280.
    expect(Math.max(...errors)).toBeLessThan(
      (Math.max(...values) - Math.min(...values)) / 131000 + 2 ** -15,
    );

    const before = readFileSync(path);
    await expect(save(steps(6, 700), path, { append: true })).rejects.toMatchObject({
      code: "unrepresentable",
    });
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it("and the netCDF library can add to it", async () => {
    const path = join(folder, "grown.nc");
    await save(steps(0, 2), path, { unlimited: "time" });
    const program = `
import json, sys, netCDF4
with netCDF4.Dataset(json.load(sys.stdin), "a") as d:
    d["time"][2] = 2 * d["time"][1] - d["time"][0]
    d["t2m"][2] = 7
    d.createVariable("extra", "i4", ("time",))[:] = [1, 2, 3]
print(0)`;
    python(program, path);
    const cube = (await load(path)).find(({ varName }) => varName === "t2m");
    expect(new Set(toFloat64(await cube.isel({ time: 2 }).read()))).toEqual(new Set([7]));
  });

  it("and a file is not appended to if part of it would be lost", async () => {
    const cdl = "netcdf x { types: compound pair {int a; int b;}; variables: pair p; }";
    const path = ncgen(join(folder, "compound.nc"), "nc4", cdl);
    await expect(save(steps(0, 1), path, { append: true })).rejects.toThrow(
      /would lose part of the file/,
    );
  });
});
