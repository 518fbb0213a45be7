import { load, save } from "@grib/io";
import { datesOf, derivedCoordinate } from "@grib/model";
import { calendarFromAttributes, fromSeconds, timeScale } from "@grib/units";
import { expect, it } from "vitest";
import { conformance, python, run, scratchFolder } from "../environment";
import { generate, readCubes, roundTripDifferences } from "./files.fixture";

// CF's appendix D as it is written, by the position of each level.
const DOUBLE_SIGMA = `
import json, sys, netCDF4, numpy as np
v = {name: np.array(each[...], float) for name, each in netCDF4.Dataset(json.load(sys.stdin)).variables.items()}
z1, z2, depth = v["z1"], v["z2"], v["h"]
f = 0.5 * (z1 + z2) + 0.5 * (z1 - z2) * np.tanh(2 * v["a"] / (z1 - z2) * (depth - v["href"]))
levels = [s * f if k <= v["kc"] else f + (s - 1) * (depth - f) for k, s in enumerate(v["lev"], 1)]
print(json.dumps(np.ravel(levels).tolist()))`;

const JULIAN = `
import cftime, json, sys
dates = cftime.num2date(json.load(sys.stdin), "days since 0001-01-01", "julian")
print(json.dumps([[d.year, d.month, d.day, d.hour, d.minute, d.second] for d in dates]))`;

const needs = { commands: ["ncgen", "ncdump"], python: ["netCDF4", "cftime"] };

conformance("what a netCDF file defines", needs, () => {
  const folder = scratchFolder();
  const timed = (name, attributes) =>
    generate(
      `${folder}/${name}.nc`,
      `dimensions: time = 3;
      variables: double time(time); time:units = "days since 1-1-1 0:0:0"; ${attributes}
        float v(time);
      data: time = 33, 183, 366; v = 1, 2, 3;`,
    );
  const months = "time:month_lengths = 34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34;";
  const days = (cube) =>
    datesOf(cube.coordinate("time")).map((d) => `${d.year}-${d.month}-${d.day}`);

  it("computes double sigma levels, and keeps k_c true for some of them", async () => {
    const scalars = ["z1", "z2", "a", "href"]
      .map((n) => `double ${n}; ${n}:units = "m";`)
      .join(" ");
    const file = generate(
      `${folder}/sea.nc`,
      `dimensions: lev = 5; x = 3;
      variables: double lev(lev); lev:standard_name = "ocean_double_sigma_coordinate";
        lev:formula_terms = "sigma: lev depth: h z1: z1 z2: z2 a: a href: href k_c: kc";
        double h(x); h:units = "m"; ${scalars} int kc; float t(lev, x);
      data: lev = 0.1, 0.5, 0.9, 1.3, 1.8; h = 90, 260, 4000;
        z1 = 170; z2 = 30; a = 0.4; href = 200; kc = 3;`,
    );
    const [cube] = await readCubes(file);
    const theirs = python(DOUBLE_SIGMA, file).map((value) => expect.closeTo(value, 9));
    expect(derivedCoordinate(cube).isLazy).toBe(true);
    expect([...(await derivedCoordinate(cube).load()).values]).toEqual(theirs);
    expect(await roundTripDifferences([cube])).toEqual([]);
    await save(cube.isel({ [cube.dimensions[0]]: { start: 2 } }), `${folder}/deep.nc`);
    expect(python(DOUBLE_SIGMA, `${folder}/deep.nc`)).toEqual(theirs.slice(6));
  });

  it("gives cftime's dates in the Julian calendar, defined by its months", () => {
    const month_lengths = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    const calendar = calendarFromAttributes({ month_lengths, leap_year: 1900 });
    const values = Array.from({ length: 3000 }, (_, i) => i * 250.25);
    const { toSeconds } = timeScale("days since 0001-01-01", calendar);
    const ours = values.map((value) => Object.values(fromSeconds(toSeconds(value), calendar)));
    expect(ours).toEqual(python(JULIAN, values));
  });

  it("loads and saves an explicit calendar with its attributes", async () => {
    const leap = 'time:calendar = "126 kyr B.P."; time:leap_year = 5; time:leap_month = 6;';
    const [cube] = await load(timed("named", months + leap));
    expect(days(cube)).toEqual(["1-1-34", "1-6-28", "2-1-1"]);
    expect(await roundTripDifferences([cube])).toEqual([]);
    await save(cube, `${folder}/copy.nc`);
    const header = run("ncdump", ["-h", `${folder}/copy.nc`]).replaceAll(" ;", ";");
    for (const line of (months + leap).split(/(?<=;) ?/)) expect(header).toContain(line);
  });

  it("names an explicit calendar that has no name, for readers that would assume one", async () => {
    const [cube] = await load(timed("bare", months));
    const defined = cube.withCoordinate(cube.coordinate("time").with({ attributes: {} }));
    for (const each of [cube, defined]) {
      expect(await roundTripDifferences([each])).toEqual([]);
      await save(each, `${folder}/bare-copy.nc`);
      expect(run("ncdump", ["-h", `${folder}/bare-copy.nc`])).toContain('calendar = "explicit"');
      expect(days((await load(`${folder}/bare-copy.nc`))[0])).toEqual(["1-1-34", "1-7-1", "2-1-2"]);
    }
  });

  it.each([
    `${months} time:calendar = "standard";`,
    "time:leap_year = 4;",
    "time:month_lengths = 30;",
  ])("gives no dates, and says why, for %s", async (attributes) => {
    const codes = [];
    const onWarning = ({ code }) => codes.push(code);
    const [cube] = await readCubes(timed("unclear", attributes), { onWarning });
    expect([cube.coordinate("time").calendar, codes]).toEqual([undefined, ["undecoded-time"]]);
  });
});
