import { readFileSync } from "node:fs";
import { join } from "node:path";
import { calc, cumulativeSum, subtract } from "@grib/analysis/arithmetic";
import { levelHeight, toLevels } from "@grib/analysis/vertical";
import { toFloat64 } from "@grib/array";
import { load, save } from "@grib/io";
import { convertUnits } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, python, run, scratchFolder, shared } from "../environment";

const valuesOf = async (cube) => toFloat64(await cube.read());
const corpus = (name) => load(shared("corpus", name));
const cdo = (...words) =>
  run("cdo", ["-s", "outputf,%.12g,1", ...words])
    .trim()
    .split(/\s+/)
    .map(Number);

function expectClose(ours, theirs, tolerance) {
  expect(ours.length).toBe(theirs.length);
  expect(
    ours.reduce((worst, value, i) => Math.max(worst, Math.abs(value - theirs[i])), 0),
  ).toBeLessThan(tolerance);
}

conformance("arithmetic against Iris's results", { shared: true }, () => {
  const minusE1 = async ([cube]) => subtract(cube, (await corpus("netcdf/E1_north_america.nc"))[0]);
  const altitude = (cubes) =>
    levelHeight(cubes.find(({ name }) => name === "air_potential_temperature"));
  it.each([
    ["this cube minus netcdf/E1_north_america.nc", minusE1],
    ["converted to degF", ([cube]) => convertUnits(cube, "degF")],
    ["derived altitude in m", altitude],
    [
      "derived altitude in m of air_potential_temperature",
      (cubes) => altitude(cubes).isel({ time: 0 }),
    ],
  ])("%s", async (operation, compute) => {
    const { cases } = JSON.parse(readFileSync(shared("corpus/expected/analysis.json"), "utf8"));
    const expected = cases.find((each) => each.operation === operation);
    const result = await compute(await corpus(expected.input));
    const values = await valuesOf(result);
    expect(result.shape).toEqual(expected.shape);
    const at = (place) => values[place.reduce((flat, i, axis) => flat * result.shape[axis] + i, 0)];
    const ours = [
      values.reduce((a, b) => a + b) / values.length,
      ...expected.samples.map(([place]) => at(place)),
    ];
    // Iris works in float32.
    expectClose(ours, [expected.mean, ...expected.samples.map(([, value]) => value)], 2e-4);
  });
});

/** Fills in the levels that the corpus's ECMWF file skips, and adds humidity and orography. */
const EVERY_LEVEL = `
import eccodes as e, json, sys, numpy as np
source, target = json.load(sys.stdin)
with open(source, "rb") as f: lnsp, *ts = iter(lambda: e.codes_grib_new_from_file(f), None)
levels, known = [e.codes_get(t, "level") for t in ts], np.array([e.codes_get_values(t) for t in ts])
with open(target, "wb") as out:
    def put(name, level, values):
        h = e.codes_clone(lnsp)
        e.codes_set(h, "shortName", name); e.codes_set(h, "level", level); e.codes_set(h, "bitsPerValue", 24)
        e.codes_set_values(h, values); e.codes_write(h, out)
    e.codes_write(lnsp, out)
    put("z", 1, np.linspace(0, 9000, known.shape[1]))
    for k in range(1, 138): put("t", k, np.array([np.interp(k, levels, column) for column in known.T]))
    for k in range(1, 138): put("q", k, np.linspace(0.005, 0.015, known.shape[1]) * (k / 137) ** 6)
print("null")`;

conformance(
  "arithmetic against CDO and ecCodes",
  { shared: true, commands: ["cdo", "grib_get"], python: ["eccodes"] },
  () => {
    const folder = scratchFolder();

    it("[A25] agrees with ml2pl and gheight on ECMWF's 137 levels", async () => {
      const file = join(folder, "levels.grib2");
      python(EVERY_LEVEL, [shared("corpus/grib/ml_data.grib"), file]);
      const support = await load(file);
      const t = support.find(({ varName }) => varName === "t");
      const ours = toLevels(t, { pressure: [700, 500, 10], support });
      expectClose(await valuesOf(ours), cdo("-selname,t", "-ml2pl,70000,50000,1000", file), 1e-3);
      run("cdo", ["-s", "-f", "nc", "-b", "F64", "copy", file, `${file}.nc`]);
      const copied = await load(`${file}.nc`);
      const again = toLevels(
        copied.find(({ varName }) => varName === "t"),
        { pressure: [700, 500, 10], support: copied },
      );
      expectClose(await valuesOf(again), await valuesOf(ours), 1e-3);
      const heights = await valuesOf(levelHeight(t, support));
      expectClose(heights, cdo("-gheight", file), 1);
    });

    it("agrees with expr and timcumsum", async () => {
      const file = shared("corpus/grib/metview-t_time_series.grib");
      const cubes = await load(file);
      const [ours] = calc("x = t > 280 K ? sqrt(abs(z)) * t : -sqrt(abs(z)) * t / 2", cubes);
      expectClose(
        await valuesOf(ours),
        cdo("-expr,x=(t>280)?sqrt(abs(z))*t:-sqrt(abs(z))*t/2", file),
        1e-2,
      );
      const totals = cumulativeSum(
        cubes.find(({ varName }) => varName === "t"),
        { along: "time" },
      );
      expectClose(await valuesOf(totals), cdo("-timcumsum", "-selname,t", file), 1e-3);
    });

    it("saves wind speed at 10 m", async () => {
      const file = join(folder, "speed.grib2");
      await save(
        calc("speed = hypot(u10, v10)", await corpus("grib/rotated_wind_20x20.grib")),
        file,
      );
      const keys = run("grib_get", ["-p", "shortName,typeOfLevel,level", file]);
      expect(keys.trim()).toBe("10si heightAboveGround 10");
    });
  },
);
