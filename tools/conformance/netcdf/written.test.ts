import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import {
  fileOf,
  ramp,
  rampDataset,
  variable,
} from "../../../packages/codec-netcdf/src/files.fixture";
import { conformance, python, run, scratchFolder } from "../environment";
import { openPath, summarise, summariseByPeer } from "./stored.fixture";

const needs = { commands: ["ncdump", "cdo"], python: ["netCDF4"] };

conformance("netCDF-4 that we write, in the netCDF library's hands", needs, () => {
  const folder = scratchFolder();
  const sizes = { time: 70, y: 5, x: 7 };
  const values = ramp(Float32Array, 70 * 35);

  async function write(name, options) {
    const attributes = { _FillValue: Float32Array.of(-99), history: "h".repeat(70_000) };
    const dataset = {
      ...rampDataset(sizes, { unlimited: "time" }),
      attributes: Object.fromEntries(Array.from({ length: 12 }, (_, k) => [`a${k}`, `é${k}`])),
      variables: [
        variable("time", { time: 70 }, ramp(Float64Array, 70), { units: "days since 2000-01-01" }),
        variable("v", sizes, values, attributes),
      ],
    };
    const path = join(folder, name);
    writeFileSync(path, await fileOf(dataset, { chunks: { time: 1, y: 3, x: 4 }, ...options }));
    return { path, dataset };
  }

  it.each([0, 1])(
    "gives the same values to Python, ncdump and CDO at level %i",
    async (compression) => {
      const { path, dataset } = await write(`level-${compression}.nc`, { compression });
      expect(summariseByPeer([path])[0]).toEqual(await summarise(dataset));
      const dump = run("ncdump", ["-s", "-v", "v", path]);
      expect(dump.includes('v:_Shuffle = "true"')).toBe(compression > 0);
      expect(dump.split(" v =")[1].match(/-?\d+/g).map(Number)).toEqual([...values]);
      const printed = run("cdo", ["-s", "outputf,%g", path]);
      expect(printed.trim().split(/\s+/).map(Number)).toEqual([...values]);
    },
    60_000,
  );

  it("can be extended and changed, with the fill value in the gaps", async () => {
    const { path } = await write("extended.nc", { compression: 1 });
    const program = `
import json, sys, netCDF4
path = json.load(sys.stdin)
with netCDF4.Dataset(path, "a") as d:
    d["v"][75:130] = 1.5
    d["v"][3] = 2.5
    for k in range(40): d["v"].setncattr(f"b{k}", k); d.setncattr(f"b{k}", "text")
    d["v"].history = "short"
    for k in range(12): d.createVariable(f"w{k}", "i2", ("y", "x"))[:] = k
with netCDF4.Dataset(path) as d:
    print(json.dumps(d["v"][[0, 3, 69, 72, 129], 0, 0].tolist()))`;
    expect(python(program, path)).toEqual([-3, 2.5, 69 * 35 - 3, null, 1.5]);
    expect(await summarise((await openPath(path)).dataset)).toEqual(summariseByPeer([path])[0]);
  }, 60_000);
});
