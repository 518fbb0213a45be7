import { Coordinate } from "@grib/model";
import { expect, it } from "vitest";
import {
  cos,
  fieldOn,
  GRIDS,
  LAMBERT,
  largestError,
  positionsOf,
  ROTATED,
  rows,
  sin,
  steps,
  valuesOf,
} from "../fields.fixture";
import { earthWinds, rotateWinds } from "./winds";

const codes = { GRIB_edition: 2, GRIB_uvRelativeToGrid: 1 };
const component = (grid, value, names) =>
  fieldOn(grid, () => value, { longName: undefined, units: "m s-1", codes, ...names });
const pair = (grid, u = 1, v = 0) => [
  component(grid, u, { standardName: "x_wind" }),
  component(grid, v, { standardName: "y_wind" }),
];
const at = (cube, height) =>
  cube.withCoordinate(new Coordinate({ standardName: "height", units: "m", points: height }));

it("[E1] turns a grid-relative pair, keeps its speed, and never turns it twice", async () => {
  const turned = earthWinds(pair(GRIDS.rotated));
  const [u, v] = await Promise.all(turned.map(valuesOf));
  expect(turned.map(({ name }) => name)).toEqual(["eastward_wind", "northward_wind"]);
  expect(turned[0].codes).toEqual({ GRIB_edition: 2 });
  expect(Math.min(...v)).toBeLessThan(-0.3);
  for (const [i, east] of u.entries()) expect(Math.hypot(east, v[i])).toBeCloseTo(1, 12);
  expect(earthWinds(turned)).toEqual(turned);
  expect(rotateWinds(...turned)[0]).toBe(turned[0]);
});

it("turns a polar map's winds by the longitude", async () => {
  const [u, v] = rotateWinds(...pair(GRIDS.polar));
  expect(await largestError(u, (x) => cos(x + 45))).toBeLessThan(1e-5);
  expect(await largestError(v, (x) => -sin(x + 45))).toBeLessThan(1e-5);
});

it("loses no vector on an ellipsoid, and agrees with a curvilinear copy of the map", async () => {
  expect(
    (await valuesOf(rotateWinds(...pair(GRIDS.ellipsoidal, 3, 4))[0])).some(Number.isNaN),
  ).toBe(false);
  const [exact, byRows] = await Promise.all(
    [GRIDS.lambert, GRIDS.curvilinear].map((grid) => valuesOf(rotateWinds(...pair(grid, 3, 4))[0])),
  );
  for (const [i, value] of exact.entries()) expect(Math.abs(byRows[i] - value)).toBeLessThan(0.02);
});

it("goes to a third system and back", async () => {
  const there = rotateWinds(...pair(GRIDS.rotated, 10, -4), LAMBERT);
  expect([there[0].name, there[0].standardName, there[0].codes]).toEqual([
    "transformed_x_wind",
    undefined,
    {},
  ]);
  expect(there[0].coordinate("transformed_x").shape).toEqual([41, 41]);
  expect(() => rotateWinds(...there)).toThrow(/nothing says which way/);
  const back = rotateWinds(...there, ROTATED, { from: LAMBERT });
  expect(await largestError(back[1], () => -4)).toBeLessThan(1e-5);
});

it("masks vectors whose length would change by over 0.1%", async () => {
  const crs = { kind: "sinusoidal", longitudeOfProjectionOrigin: 0 };
  const warnings = [];
  const [u] = rotateWinds(...pair(rows(crs, steps(0, 2e6, 2), steps(5e6, 1, 1)), 1, 1), "earth", {
    onWarning: ({ code }) => warnings.push(code),
  });
  expect(await valuesOf(u)).toEqual([expect.closeTo(1, 5), NaN]);
  expect(warnings).toEqual(["skewed-axes"]);
});

it("[E2] pairs components by metadata, whatever their order", async () => {
  const [u, v] = pair(GRIDS.lambert);
  const [strongU, strongV] = pair(GRIDS.lambert, 5);
  const temperature = component(GRIDS.lambert, 280, { standardName: "air_temperature" });
  const result = earthWinds([
    at(v, 10),
    at(strongU, 100),
    temperature,
    at(u, 10),
    at(strongV, 100),
  ]);
  expect(result[2]).toBe(temperature);
  expect(await valuesOf(result[0])).toEqual(await valuesOf(rotateWinds(u, v)[1]));
  expect(await valuesOf(result[4])).toEqual(await valuesOf(rotateWinds(strongU, strongV)[1]));
});

it("[E2] refuses a lone component, and says why another does not fit", () => {
  const [u, v] = pair(GRIDS.rotated);
  expect(() => earthWinds([u])).toThrow(/without its other component, and the input has none/);
  expect(() => earthWinds([at(u, 10), at(v, 100)])).toThrow(/differ in height/);
  const [, staggered] = pair({ ...GRIDS.rotated, y: steps(-19.5, 1, 41) });
  expect(() => earthWinds([u, staggered])).toThrow(/staggered/);
  const greatest = (cube) =>
    cube.with({ cellMethods: [{ method: "maximum", coordinates: ["time"] }] });
  expect(() => earthWinds([u, v].map(greatest))).toThrow(/maximum of each component/);
  expect(() => rotateWinds(v, u)).toThrow(/eastward component first/);
});

it("[E2] tells apart levels that have only a name", () => {
  const on = (level) => pair(GRIDS.lambert).map((cube) => cube.with({ attributes: { level } }));
  const all = [...on("tropopause"), ...on("maxWind")];
  expect(earthWinds(all).map(({ name }) => name[0])).toEqual(["e", "n", "e", "n"]);
  expect(() => earthWinds([all[0], all[3]])).toThrow(/different levels/);
});

it("knows components by their long names, and passes over what only mentions a direction", async () => {
  const named = (longName) => component(GRIDS.lambert, 1, { longName });
  const given = [
    "V-component of storm motion",
    "Covariance of U component and temperature",
    "U-component of storm motion",
  ].map(named);
  const result = earthWinds(given);
  expect(result.map(({ codes }) => codes.GRIB_uvRelativeToGrid)).toEqual([0, 1, 0]);
  expect((await valuesOf(result[0]))[0]).not.toBeCloseTo(1, 1);
  expect(earthWinds(result)).toEqual(result);
});

it("only renames on a plain grid, and warns where nothing says which way components point", () => {
  const [u] = pair(GRIDS.regular);
  const current = u.with({ standardName: "sea_water_x_velocity" });
  expect(earthWinds([u, current]).map(({ name }) => name)).toEqual([
    "eastward_wind",
    "eastward_sea_water_velocity",
  ]);
  const warnings = [];
  const bare = component(GRIDS.lambert, 1, { varName: "U10", codes: {} });
  expect(earthWinds([bare], { onWarning: ({ code }) => warnings.push(code) })).toEqual([bare]);
  expect(warnings).toEqual(["unknown-axes"]);
});

it("gives one vector for a whole row at a rotated grid's own pole", async () => {
  const grid = rows(ROTATED, steps(0, 90, 4), steps(90, -90, 1));
  const [u, v] = pair(grid);
  const across = [u.with({ data: [[0, -1, 0, 1]] }), v.with({ data: [[-1, 0, 1, 0]] })];
  const values = await valuesOf(rotateWinds(...across)[1]);
  expect(positionsOf(u).latitudes[0]).toBeCloseTo(37.5);
  expect(Math.abs(values[0])).toBeCloseTo(1);
  for (const value of values) expect(value).toBeCloseTo(values[0]);
});
