import { expect, it } from "vitest";
import { levelHeight, levelPressure, toLevels } from ".";
import { axis, cubeOf, valuesOf } from "../arithmetic/cubes.fixture";
import { calc } from "../arithmetic";

const level = axis("model_level_number", [1, 2, 3]);
const term = (name, units, halves) => {
  const cells = [0, 1, 2].map((k) => halves.slice(k, k + 2));
  const points = cells.map(([a, b]) => (a + b) / 2);
  return axis(undefined, points, {
    name,
    units,
    bounds: cells.flat(),
    dimensions: level.dimensions,
  });
};
const levels = [
  level,
  term("level_pressure", "Pa", [0, 20000, 10000, 0]),
  term("sigma", "1", [0, 0, 0.5, 1]),
  axis("time", 0),
];
const t = cubeOf([250, 250, 250], levels, { standardName: "air_temperature" });
const lnsp = cubeOf([Math.log(1e5)], [axis("model_level_number", 1), axis("time", 0)], {
  varName: "lnsp",
  units: "1",
});

it("[A25] finds the pressure of hybrid levels from lnsp of the same time", async () => {
  (await valuesOf(levelPressure(t, lnsp))).forEach((p, k) =>
    expect(p).toBeCloseTo([10000, 40000, 80000][k], 6),
  );
  expect(() => levelPressure(t)).toThrow(/sp or lnsp/);
  expect(() => levelPressure(t, lnsp.withCoordinate(axis("time", 6)))).toThrow(
    /do not match in time/,
  );
});

it("takes what is made from lnsp to be at the surface", async () => {
  const [sp] = calc("sp = exp(lnsp) * 1 Pa", [lnsp]);
  expect([sp.findCoordinate({ axis: "Z" }), sp.codes.GRIB_typeOfLevel]).toEqual([
    undefined,
    "surface",
  ]);
  expect((await valuesOf(levelPressure(t, sp)))[2]).toBeCloseTo(80000, 6);
});

it("interpolates in pressure or its logarithm, and not past the ends", async () => {
  const cube = t.with({ data: [1, 3, 7] });
  const options = { pressure: [900, 600, 200], support: lnsp };
  expect(await valuesOf(toLevels(cube, options))).toEqual([NaN, 5, 1.666666667]);
  expect((await valuesOf(toLevels(cube, { ...options, method: "log" })))[2]).toBe(2);
  expect((await valuesOf(toLevels(cube, { ...options, outside: "clamp" })))[0]).toBe(7);
  expect(toLevels(cube, options).coordinates.map(({ name }) => name)).toEqual([
    "time",
    "air_pressure",
  ]);
});

it("integrates heights from the ground, whichever way the levels run", async () => {
  const scale = (287.0597 * 250) / 9.80665;
  const expected = [
    Math.log(10),
    Math.log(1 / 0.6) + 1 - Math.log(3) / 2,
    1 - 1.5 * Math.log(1 / 0.6),
  ];
  const orography = cubeOf([100], [axis("time", 77)], {
    standardName: "surface_altitude",
    units: "m",
  });
  const heights = await valuesOf(levelHeight(t, [lnsp, orography]));
  heights.forEach((height, k) => expect(height).toBeCloseTo(100 + scale * expected[k], 6));
  const flipped = t.isel({ model_level_number: { step: -1 } });
  expect(await valuesOf(levelHeight(flipped, [lnsp, orography]))).toEqual(heights.toReversed());
  expect(() => levelHeight(t.isel({ model_level_number: [0, 2] }), lnsp)).toThrow(/in between/);
  expect(() => levelHeight(t.isel({ model_level_number: [0, 1] }), lnsp)).toThrow(/lowest/);
});

it("takes lsp for the logarithm of surface pressure only where it is not rain", async () => {
  const rain = cubeOf([0.001], [axis("time", 0)], { varName: "lsp", units: "m" });
  expect((await valuesOf(levelPressure(t, [rain, lnsp.with({ varName: "lsp" })])))[2]).toBeCloseTo(
    80000,
    6,
  );
  expect(() => levelPressure(t, rain)).toThrow(/sp or lnsp/);
});
