import { sum } from "@grib/analysis";
import { toFloat64 } from "@grib/array";
import { loadCube } from "@grib/io";
import { timeAxis } from "@grib/model";
import { beforeAll, expect, it } from "vitest";
import { conformance, python, run, scratchFolder } from "../environment";

// Two days in which the hour that ends at h brings (h * 7 % 5) mm, as each product stores it.
const MAKE = `
import datetime as dt, eccodes as ec, json, numpy as np, sys, xarray as xr
folder = json.load(sys.stdin)
rain = lambda first, last: sum(h * 7 % 5 for h in range(first + 1, last + 1)) / 1000
PRODUCTS = {  # class, grid, hours between runs, first run, hours between outputs, whether totals run
    "era5": ("ea", 0.25, 12, -6, 1, False), "land": ("l5", 0.1, 24, 0, 1, True),
    "interim": ("ei", 0.75, 12, 0, 3, True), "land2": ("l5", 0.1, 24, 0, 1, True)}
for name, (mars, grid, every, first, step, runs) in PRODUCTS.items():
    with open(f"{folder}/{name}.grib", "wb") as out:
        for hour in range(step, 49, step):
            start = first + (hour - first - 1) // every * every
            date = dt.datetime(2020, 1, 1) + dt.timedelta(hours=start)
            h = ec.codes_grib_new_from_samples("regular_ll_sfc_grib" + ("2" if name == "land2" else "1"))
            code = {"paramId": 228}
            if name == "land2":
                ec.codes_set(h, "setLocalDefinition", 1)
                code = dict(productDefinitionTemplateNumber=8, discipline=192, parameterCategory=228, parameterNumber=101)
            steps = {"step": hour - start} if mars == "ei" else {"stepType": "accum", "stepRange": f"{hour - start - 1}-{hour - start}"}
            keys = {"class": mars, "stream": "oper", "type": "fc", **code, "Ni": 2, "Nj": 2,
                "dataDate": int(f"{date:%Y%m%d}"), "dataTime": date.hour * 100, **steps,
                "latitudeOfFirstGridPointInDegrees": 45 + grid, "latitudeOfLastGridPointInDegrees": 45.0,
                "longitudeOfFirstGridPointInDegrees": 9.0, "longitudeOfLastGridPointInDegrees": 9 + grid,
                "iDirectionIncrementInDegrees": grid, "jDirectionIncrementInDegrees": grid}
            for key, value in keys.items(): ec.codes_set(h, key, value)
            ec.codes_set_values(h, np.full(4, rain(start if runs else hour - 1, hour)))
            ec.codes_write(h, out)
    if name == "land2": continue
    read = lambda **more: xr.open_dataset(f"{folder}/{name}.grib", engine="cfgrib", backend_kwargs={"indexpath": "", **more})
    series = read(time_dims=["valid_time"])
    series.to_netcdf(f"{folder}/{name}-cfgrib.nc")
    series.tp.isel(latitude=0, longitude=0).to_netcdf(f"{folder}/{name}-point.nc")
    if name != "era5": read().to_netcdf(f"{folder}/{name}-steps.nc")
print(json.dumps([rain(0, 24), rain(24, 48)]))
`;

const FILES = [
  ...["era5", "land", "interim"].flatMap((name) =>
    [".grib", "-cfgrib.nc", "-point.nc", "-old.nc"].map((ending) => name + ending),
  ),
  "land2.grib",
  "land-steps.nc",
  "interim-steps.nc",
  "land-cdo.nc",
];

conformance(
  "ERA products as other tools convert them",
  { commands: ["grib_to_netcdf", "cdo"], python: ["cfgrib", "eccodes", "xarray"] },
  () => {
    const folder = scratchFolder();
    let days;
    beforeAll(() => {
      days = python(MAKE, folder);
      for (const name of ["era5", "land", "interim"])
        run("grib_to_netcdf", ["-o", `${folder}/${name}-old.nc`, `${folder}/${name}.grib`]);
      run("cdo", ["-s", "-f", "nc", "copy", `${folder}/land.grib`, `${folder}/land-cdo.nc`]);
    });

    it.each(FILES)("gives each day's rain from %s, with no option", async (file) => {
      const daily = sum(await loadCube(`${folder}/${file}`), { by: "day" });
      const values = toFloat64(await daily.read());
      const first = Date.UTC(2020, 0, 1) / 1000;
      expect([...timeAxis(daily).bounds].map((at) => (at - first) / 3600)).toEqual([0, 24, 24, 48]);
      expect([values[0], values.at(-1)]).toEqual(days.map((day) => expect.closeTo(day, 5)));
    });
  },
);
