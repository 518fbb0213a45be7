import { existsSync, readdirSync, readFileSync } from "node:fs";
import { toFloat64 } from "@grib/array";
import {
  derivedCoordinates,
  formatCellMethods,
  loadCoordinates,
  parseCellMethods,
} from "@grib/model";
import { parseCalendar, sameUnits } from "@grib/units";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";
import { readCubes, roundTripDifferences } from "./files.fixture";

const FOLDER = shared("corpus/netcdf");
const FILES = existsSync(FOLDER) ? readdirSync(FOLDER) : [];

function expectUnits(got, wanted) {
  // Iris has "unknown" for units that it cannot parse, and plain degrees for both directions.
  if (wanted === "unknown" || wanted === "no_unit") return;
  if (wanted === "degrees") expect(got).toMatch(/^degree/);
  else expect(got === wanted || sameUnits(got, wanted), `${got} for ${wanted}`).toBe(true);
}

async function expectStatistics(cube, wanted) {
  const values = toFloat64(await cube.read()).filter((value) => !Number.isNaN(value));
  expect(values.length).toBe(wanted.points - wanted.missing);
  if (wanted.mean === undefined) return;
  const got = {
    min: values.reduce((a, b) => Math.min(a, b)),
    max: values.reduce((a, b) => Math.max(a, b)),
    mean: values.reduce((a, b) => a + b) / values.length,
  };
  const tolerance = 5e-7 * Math.max(Math.abs(wanted.min), Math.abs(wanted.max));
  for (const key in got) expect(Math.abs(got[key] - wanted[key])).toBeLessThanOrEqual(tolerance);
}

async function expectCoordinate(cube, wanted) {
  const dimensions = wanted.axes.map((axis) => cube.dimensions[axis]);
  const named = [...cube.coordinates, ...derivedCoordinates(cube)].filter((each) =>
    [each.name, each.standardName, each.longName].includes(wanted.name),
  );
  // Iris ignores bounds that only the formula terms of other bounds name (CF 7.1).
  const isTerm = ({ name }) =>
    cube.formulas.some(({ terms }) => Object.values(terms).includes(name));
  const isDerived = (each) => !cube.coordinates.includes(each);
  const found =
    named.find((each) => !!each.bounds === wanted.bounds) ??
    named.find((each) => isTerm(each) || isDerived(each));
  expect(found, `coordinate ${wanted.name}`).toBeDefined();
  const coordinate = await found.load();
  expect(coordinate.dimensions).toEqual(dimensions);
  expectUnits(coordinate.units, wanted.units);
  expect(coordinate.calendar).toBe(wanted.calendar && parseCalendar(wanted.calendar));
  if (wanted.crs) expect(coordinate.crs?.kind).toBe(wanted.crs);
  const values = coordinate.isText ? coordinate.labels : coordinate.values;
  for (const [got, value] of [
    [values[0], wanted.first],
    [values.at(-1), wanted.last],
  ]) {
    if (typeof value === "string") expect(got).toBe(value.trimEnd());
    else if (typeof value === "number")
      expect(Math.abs(got - value)).toBeLessThanOrEqual(1e-7 * Math.abs(value));
  }
}

conformance("CF in the netCDF corpus", { shared: true }, () => {
  it.each(FILES)("reads %s as netCDF4-python and Iris do", async (file) => {
    const { cubes: expected } = JSON.parse(
      readFileSync(shared("corpus/expected/netcdf", `${file}.json`), "utf8"),
    );
    const cubes = await readCubes(`${FOLDER}/${file}`);
    for (const wanted of expected) {
      const found = cubes.find(({ varName }) => varName === wanted.varName);
      expect(found, wanted.varName).toBeDefined();
      if (wanted.points !== undefined) await expectStatistics(found, wanted);
      if (!wanted.name) continue;
      const cube = await loadCoordinates(found);
      expect(cube.name).toBe(wanted.name);
      expectUnits(cube.units, wanted.units);
      expect(cube.shape).toEqual(wanted.shape);
      // Iris repeats a single interval or comment for each name, and drops `comment:`.
      const spelt = (methods) =>
        formatCellMethods(
          methods.map((each) => ({
            ...each,
            intervals: [...new Set(each.intervals)],
            comment: each.comment?.replace(" comment:", "").replace(/^(.+) \1$/, "$1"),
          })),
        );
      expect(spelt(cube.cellMethods)).toBe(spelt(parseCellMethods(wanted.cellMethods.join(" "))));
      for (const coordinate of wanted.coords) await expectCoordinate(cube, coordinate);
    }
  });

  it.each(FILES)("writes the cubes of %s and reads them back unchanged", async (file) => {
    const cubes = await readCubes(`${FOLDER}/${file}`);
    expect(await roundTripDifferences(cubes)).toEqual([]);
    expect(await roundTripDifferences(cubes, { flavour: "NETCDF3_64BIT" })).toEqual([]);
  });
});
