import { readField } from "@grib/model/internal";
import { readdirSync, openSync, readSync, closeSync } from "node:fs";
import { toFloat64 } from "@grib/array";
import { pp, readPpHeader } from "@grib/codec-pp";
import { derivedCoordinates, formatCellMethods } from "@grib/model";
import { sameUnits, timeScale } from "@grib/units";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";
import { bytesOf, cubesOf, expectedOf, files, scan, statistics } from "./corpus.fixture";

function expectStatistics(values, want) {
  const got = statistics(values);
  expect([got.points, got.missing]).toEqual([want.points, want.missing]);
  if (!("mean" in want)) return;
  const tolerance = 5e-7 * Math.max(Math.abs(want.min), Math.abs(want.max));
  for (const key of ["min", "max", "mean"]) {
    expect(Math.abs(got[key] - want[key]), key).toBeLessThanOrEqual(tolerance);
  }
}

/** Iris names a field by its STASH code when it knows no better, with ? for a zero part. */
function isSameQuantity(cube, { name }) {
  if (!/^m..s..i...$/.test(name)) return cube.name === name;
  return cube.codes.um_stash_source === name.replaceAll("?", "0");
}

async function expectCoordinate(cube, want, file) {
  const all = [...cube.coordinates, ...derivedCoordinates(cube)];
  const got = await all.find(({ name }) => name === want.name)?.load();
  expect(got, want.name).toBeDefined();
  expect(want.axes.length === 0 ? [1] : got.shape, want.name).toEqual(want.shape);
  expect(got.dimensions).toHaveLength(want.axes.length);
  // Iris takes BRLEV for a bound even where it is the missing-data indicator, -1073741824.
  const isIndicator = file.startsWith("ocean_rle") && want.name === "depth";
  expect(got.bounds !== undefined, `bounds of ${want.name}`).toBe(want.bounds && !isIndicator);
  expect(got.crs?.kind).toBe(want.crs);
  expect(got.calendar).toBe(want.calendar);
  if (got.isText)
    return expect([got.labels[0], got.labels.at(-1)]).toEqual([want.first, want.last]);
  const ends = [got.values[0], got.values.at(-1)];
  if (got.calendar) {
    const [ours, theirs] = [got, want].map(({ units }) => timeScale(units, got.calendar));
    const seconds = [want.first, want.last].map((value) => Math.round(theirs.toSeconds(value)));
    return expect(ends.map((value) => ours.toSeconds(value))).toEqual(seconds);
  }
  expect(sameUnits(got.units.replace(/_(north|east)$/, ""), want.units)).toBe(true);
  // Iris computes positions in single precision.
  const tolerance = 5e-7 * Math.max(Math.abs(want.first), Math.abs(want.last));
  expect(Math.abs(ends[0] - want.first), `first ${want.name}`).toBeLessThanOrEqual(tolerance);
  expect(Math.abs(ends[1] - want.last), `last ${want.name}`).toBeLessThanOrEqual(tolerance);
}

conformance("reading the PP corpus", { shared: true }, () => {
  const known = files.filter(expectedOf);

  it.each(known)("%s has Iris's fields", async (file) => {
    const fields = await scan(bytesOf(file));
    const wanted = expectedOf(file).fields;
    expect(fields).toHaveLength(wanted.length);
    for (const [i, { stash, lbpack, lbproc, ...want }] of wanted.entries()) {
      const header = await readPpHeader(fields[i]);
      expect(header).toMatchObject({ stash: stash.replaceAll("?", "0"), lbpack, lbproc });
      expectStatistics(await readField(fields[i]), want);
    }
  });

  it.each(known)("%s has Iris's cubes", async (file) => {
    const cubes = await cubesOf(file);
    const wanted = expectedOf(file).cubes;
    expect(cubes).toHaveLength(wanted.length);
    for (const want of wanted) {
      const methods = want.cellMethods.join(" ").replaceAll("hour)", "h)");
      const methodsOf = ({ cellMethods }) =>
        formatCellMethods(cellMethods).replace(/hours?\)/g, "h)");
      const cube = cubes.find((each) => isSameQuantity(each, want) && methodsOf(each) === methods);
      expect(cube, `${want.name} ${methods}`).toBeDefined();
      if (want.units !== "unknown") expect(sameUnits(cube.units, want.units)).toBe(true);
      expect([...cube.shape].sort()).toEqual([...want.shape].sort());
      for (const coordinate of want.coords) await expectCoordinate(cube, coordinate, file);
      expectStatistics(toFloat64(await cube.read()), want);
    }
  });

  it("loads the WGDOS field that Iris rejects", async () => {
    const [cube] = await cubesOf("cf-wgdos_packed.pp");
    expect([cube.name, cube.shape]).toEqual(["x_wind", [145, 192]]);
    const values = toFloat64(await cube.read());
    // Row 11 is one word short. cf-python takes its last value from the next row's header, which
    // gives -6.72 between neighbours of 2.46 and 2.57. With that value, the mean is cf-python's.
    const last = 11 * 192 - 1;
    expect([statistics(values).missing, values[last]]).toEqual([1, NaN]);
    expect(statistics(values.with(last, -6.720703125)).mean).toBeCloseTo(3.8080420658506196, 12);
  });

  it("gives each month of a run its own orography", async () => {
    const months = files.filter((file) => file.startsWith("time_varying_hybrid_height"));
    const windOf = (cubes) => cubes.find(({ name }) => name === "x_wind");
    const orographyOf = async (cube) => (await cube.coordinate("surface_altitude").load()).values;
    const wind = windOf(await cubesOf(...months.toReversed()));
    expect(wind.coordinate("surface_altitude").dimensions).toEqual([
      "time",
      "latitude",
      "longitude",
    ]);
    for (const [time, month] of months.entries()) {
      const alone = await orographyOf(windOf(await cubesOf(month)));
      const together = await orographyOf(wind.isel({ time }));
      expect(together.every((value, i) => value === alone[i])).toBe(true);
    }
  });

  it("claims every PP file and no other", () => {
    for (const kind of ["pp", "grib", "netcdf"]) {
      for (const name of readdirSync(shared("corpus", kind))) {
        const head = new Uint8Array(65_536);
        const file = openSync(shared("corpus", kind, name), "r");
        const length = readSync(file, head);
        closeSync(file);
        expect(pp.detect(head.subarray(0, length)), name).toBe(kind === "pp");
      }
    }
  });
});
