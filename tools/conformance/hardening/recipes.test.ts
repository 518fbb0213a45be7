// Pitfalls from bytes to result, where the packages' own tests each see one part only.
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRegridder, mean, regrid, sum } from "@grib/analysis";
import { toFloat64 } from "@grib/array";
import { readKeys } from "@grib/codec-common";
import { encode as encode1 } from "@grib/codec-grib1";
import { decode, encode as encode2 } from "@grib/codec-grib2";
import { fromSouthPole, gridAreas, regularGaussianGrid, sameCrs, sphere, WGS84 } from "@grib/geo";
import { load, loadCube, save } from "@grib/io";
import { expect, it } from "vitest";
import { zip } from "../../../packages/io/src/era.fixture";
import { ppFile } from "../../../packages/codec-pp/src/files.fixture";
import { scratchFolder } from "../environment";

const folder = scratchFolder();
const path = (name) => join(folder, name);
const gridOf = (x, y, crs = { kind: "latitude_longitude" }) => ({
  kind: "rectilinear",
  crs,
  x: Float64Array.from(x),
  y: Float64Array.from(y),
});
const FIELD = { grid: gridOf([0, 10], [60, 50]), values: [1, 2, 3, 4], date: "2020-01-01" };
const one = (code, keys = {}, more = {}) =>
  encode1({ ...FIELD, keys: { indicatorOfParameter: code, ...keys }, ...more });
const two = (more) => encode2({ ...FIELD, parameter: [0, 0, 0], ...more });
const total = (code, P1, P2, more) => one(code, { timeRangeIndicator: 4, P1, P2 }, more);
const day = (number) => one(167, {}, { date: `2020-01-${number + 10}`, values: [number, 0, 0, 0] });
const valuesOf = async (cube) => [...toFloat64(await cube.read())];

async function loaded(messages, options) {
  const warnings = [];
  const onWarning = ({ message }) => warnings.push(message);
  const cubes = await load(Buffer.concat(await Promise.all(messages)), { onWarning, ...options });
  return { cubes, warnings };
}

async function asGrib2(messages) {
  await save((await loaded(messages)).cubes, path("out.grib2"));
  return decode(readFileSync(path("out.grib2")));
}

async function asNetcdf(name, messages) {
  await save((await loaded(messages)).cubes, path(name));
  return path(name);
}

it("[A1] decides the edition and the grid for each message of a file", async () => {
  const wide = { grid: gridOf([0, 5, 10, 15], [60]) };
  const { cubes } = await loaded([one(167), two({ parameter: [0, 2, 2] }), one(151, {}, wide)]);
  expect(cubes.map(({ varName, shape }) => `${varName} ${shape}`)).toEqual([
    "2t 2,2",
    "u 2,2",
    "msl 1,4",
  ]);
});

it("[A2] has every field in a cube or in a warning, whatever its steps", async () => {
  const unknownGrid = Buffer.from(await two());
  unknownGrid.writeUInt16BE(999, 16 + 21 + 12);
  const steps = [0, 6, 12].map((P1) => one(167, { P1 }));
  const { cubes, warnings } = await loaded([
    ...steps,
    total(228, 0, 6),
    total(228, 6, 12),
    unknownGrid,
  ]);
  expect(cubes.map(({ shape }) => shape[0])).toEqual([3, 2]);
  expect(warnings).toEqual([expect.stringMatching(/1 in all.*3\.999/)]);
});

it("[A3] lets a callback split an ensemble, or drop what tells its members apart", async () => {
  const member = (number, type) =>
    one(167, {}, { mars: { class: "od", stream: "enfo", type, number, totalNumber: 51 } });
  const members = [member(0, "cf"), member(1, "pf"), member(2, "pf")];
  const kind = "ensemble_member_type";
  const shapesWith = async (callback) =>
    (await loaded(members, { callback })).cubes.map(({ shape }) => shape.join());
  expect(await shapesWith((cube) => cube.withoutCoordinate(kind))).toEqual(["3,2,2"]);
  const labelled = (cube) =>
    cube.with({
      standardName: undefined,
      longName: cube.coordinate(kind).labels[0],
      varName: undefined,
      codes: {},
    });
  expect(await shapesWith(labelled)).toEqual(["2,2", "2,2,2"]);
});

it("[A9] takes a period's total from the ends of packed running totals, and knows their error", async () => {
  const running = (step) => total(228, 0, 6 * step, { values: [2.2, 0, 0, 10 ** step], bits: 8 });
  const [cube] = (await loaded([1, 2, 3, 4].map(running))).cubes;
  const last = await valuesOf(cube.isel({ time: 3 }));
  expect(Math.abs(last[0] - 2.2)).toBeLessThanOrEqual(cube.origin.packingError);
  expect(await valuesOf(sum(cube, { by: "day" }))).toEqual(
    last.map((value) => expect.closeTo(value, 9)),
  );
});

it("[A21] keeps nothing about a path from one load to the next", async () => {
  writeFileSync(path("first.grib"), day(1));
  await load(path("first.grib"));
  renameSync(path("first.grib"), path("moved.grib"));
  writeFileSync(path("first.grib"), day(2));
  const firstOf = async (name) => (await valuesOf(await loadCube(path(name))))[0];
  expect([await firstOf("moved.grib"), await firstOf("first.grib")]).toEqual([1, 2]);
});

it("[A25] loads spherical harmonics beside a grid, and does not take them for its points", async () => {
  const harmonics = { grid: { kind: "spectral", j: 1, k: 1, m: 1 }, values: [280, 0, 0, 0, 0, 0] };
  const [spectral, gridded] = (await loaded([one(130, {}, harmonics), one(133)])).cubes;
  expect([spectral.shape, gridded.shape]).toEqual([[6], [2, 2]]);
  expect(() => mean(spectral, { over: "area" })).toThrow(/spectral|harmonic/);
  const transformed = await valuesOf(await regrid(spectral, regularGaussianGrid(2)));
  expect(transformed).toEqual(new Array(32).fill(expect.closeTo(280, 4)));
});

it("[B2] keeps ECMWF's sign of evaporation under ECMWF's name, and claims no CF name for it", async () => {
  const [field] = await asGrib2([total(182, 0, 1, { values: [-0.001, 0, 0, 0] })]);
  const { units, codes, standardName } = field.description.metadata;
  expect([(await field.values())[0], units, codes.GRIB_centre, standardName]).toEqual([
    expect.closeTo(-1, 4),
    "kg m-2",
    98,
    undefined,
  ]);
});

it("[B5] scales each field afresh, after a first one that is constant", async () => {
  const fields = await asGrib2([one(167, {}, { values: [5, 5, 5, 5] }), one(167, { P1: 6 })]);
  expect([...(await fields[0].values()), ...(await fields[1].values())]).toEqual([
    5, 5, 5, 5, 1, 2, 3, 4,
  ]);
});

it.each([
  [
    "[B9] a member's number, kind and ensemble, and its step",
    1,
    {
      perturbationNumber: 3,
      typeOfEnsembleForecast: 3,
      numberOfForecastsInEnsemble: 10,
      forecastTime: 24,
    },
  ],
  ["[B10] a negative step", 0, { forecastTime: -3 }],
])("writes %s to edition 2", async (_, template, keys) => {
  const stored = await readKeys((await asGrib2([two({ template, keys })]))[0]);
  expect(Object.keys(keys).map((name) => stored.get(name))).toEqual(Object.values(keys));
});

it("[C5] gives one point at one time all its coordinates", async () => {
  const [cube] = (await loaded([one(167, {}, { grid: gridOf([5], [50]), values: [7] })])).cubes;
  expect(cube.dimensions).toEqual(["latitude", "longitude"]);
  const points = ["time", "latitude", "longitude"].map((name) => [...cube.coordinate(name).values]);
  expect(points).toEqual([[Date.UTC(2020, 0) / 1000], [50], [5]]);
});

it("[C6] joins netCDF files of one step and of several, as it does GRIB", async () => {
  const pieces = [[3, 4], [0], [1, 2]];
  const paths = await Promise.all(
    pieces.map((days) => asNetcdf(`piece${days[0]}.nc`, days.map(day))),
  );
  const series = (await loadCube(paths)).isel({ latitude: 0, longitude: 0 });
  expect(await valuesOf(series)).toEqual([0, 1, 2, 3, 4]);
});

it("[D7] takes a rotated grid's areas from its own rows, and a projected one's from the map's scale", () => {
  const rotated = fromSouthPole({ latitude: -40, longitude: 10, angleOfRotation: 0 });
  const areas = gridAreas(gridOf([0, 1], [0, 60], rotated));
  expect(areas[2] / areas[0]).toBeCloseTo(0.5, 12);
  const ellipsoid = sphere(6371229);
  const mercator = { kind: "mercator", longitudeOfProjectionOrigin: 0, ellipsoid };
  const at60 = 6371229 * Math.log(Math.tan((75 * Math.PI) / 180));
  expect(gridAreas(gridOf([0, 1000], [at60, at60 + 1000], mercator))[0] / 1e6).toBeCloseTo(0.25, 4);
});

it("[E6] tells projections apart by their figures of the Earth", () => {
  const mercator = (ellipsoid) => ({ kind: "mercator", longitudeOfProjectionOrigin: 0, ellipsoid });
  expect(sameCrs(mercator(WGS84), mercator(sphere(6371229)))).toBe(false);
});

it("[F5] opens a zip, named .nc, of one netCDF file for each kind of step", async () => {
  const [instant, accum] = [
    await asNetcdf("instant.nc", [one(167)]),
    await asNetcdf("accum.nc", [total(228, 0, 1)]),
  ];
  writeFileSync(
    path("data.nc"),
    zip({ "accum.nc": readFileSync(accum), "instant.nc": readFileSync(instant) }),
  );
  expect(await Promise.all((await load(path("data.nc"))).map(valuesOf))).toEqual([
    FIELD.values,
    FIELD.values,
  ]);
});

it("[G4] chooses PP fields of many files by STASH code before any cube is made", async () => {
  mkdirSync(path("pp"));
  for (let lbyr = 2000; lbyr < 2100; lbyr++)
    writeFileSync(path(`pp/${lbyr}.pp`), ppFile([{ lbyr }, { lbyr, lbuser4: 25 }]));
  const seen = new Set();
  const callback = (cube) => void seen.add(cube.codes.um_stash_source);
  const cubes = await load(path("pp"), { variables: ["m01s00i025"], callback });
  expect([[...seen], cubes.map(({ shape }) => shape)]).toEqual([["m01s00i025"], [[100, 2, 3]]]);
});

it("[G5] keeps one set of weights for any number of fields, and for their two grids only", async () => {
  const [[few], [many]] = [
    (await loaded([day(0)])).cubes,
    (await loaded([0, 1, 2].map(day))).cubes,
  ];
  const target = gridOf([2, 8], [58, 52]);
  const regridder = await createRegridder(target);
  await regridder.regrid([few]);
  const weights = regridder.toBytes();
  await regridder.regrid([many, many]);
  expect(regridder.toBytes()).toEqual(weights);
  await expect(regrid(few, gridOf([3, 8], [58, 52]), { weights })).rejects.toThrow(/weights/);
  await expect(regrid(few.isel({ latitude: [1, 0] }), target, { weights })).rejects.toThrow(
    /weights/,
  );
});
