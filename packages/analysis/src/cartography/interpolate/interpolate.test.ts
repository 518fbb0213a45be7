import { dense } from "@grib/array";
import { Coordinate, Cube } from "@grib/model";
import { expect, it } from "vitest";
import { fieldOn, GRIDS, PLAIN, rows, steps, valuesOf } from "../fields.fixture";
import { samplePoints } from "../trajectory/sample";
import { interpolate } from "./interpolate";

const pressure = new Coordinate({
  standardName: "air_pressure",
  units: "Pa",
  points: [85000, 70000, 50000],
});
const profile = new Cube({
  data: [10, 4, 0],
  dimensions: ["air_pressure"],
  coordinates: [pressure],
});
const at = (values, options?) => valuesOf(interpolate(profile, { air_pressure: values }, options));

it("goes between points, in any units, and makes a scalar of a single value", async () => {
  expect(await at([60000, "800 hPa", 50000])).toEqual([2, 8, 0]);
  expect(await at({ values: [600], units: "hPa" })).toEqual([2]);
  expect(await at([61000, 59000], { method: "nearest" })).toEqual([4, 0]);
  const single = interpolate(profile, { air_pressure: "600 hPa" });
  expect([single.shape, [...single.coordinate("air_pressure").values]]).toEqual([[], [60000]]);
});

it("does what is asked outside", async () => {
  expect(() => at([100000])).toThrow(/air_pressure 100000 Pa is outside/);
  expect(await at([100000, 40000, 70000], { outside: "missing" })).toEqual([NaN, NaN, 4]);
  expect(await at([100000, 40000], { outside: "clamp" })).toEqual([10, 0]);
  expect(await at([100000, 40000], { outside: "extrapolate" })).toEqual([16, -2]);
  expect(() => at([60000], { outside: "nan" })).toThrow(/one of error, missing/);
});

it("is missing beside a missing value, but not on the point next to it", async () => {
  const holed = profile.with({ data: [10, NaN, 0] });
  expect(await valuesOf(interpolate(holed, { air_pressure: [85000, 80000, 50000] }))).toEqual([
    10,
    NaN,
    0,
  ]);
});

it("[E3] crosses the seam of a global grid, on two axes at once", async () => {
  const cube = fieldOn(rows(PLAIN, steps(0, 90, 4), steps(10, -10, 2)), (x, y) => x + 1000 * y);
  const result = interpolate(cube, { longitude: [315, -45, 405], latitude: [5, 0] });
  expect(await valuesOf(result)).toEqual([5135, 5135, 5045, 135, 135, 45]);
});

it("takes dates in the cube's calendar, and keeps the period of totals", async () => {
  const time = new Coordinate({
    standardName: "time",
    units: "days since 2000-02-28",
    calendar: "360_day",
    points: [1, 2, 3],
    bounds: [0, 1, 1, 2, 2, 3],
  });
  const step = new Coordinate({ longName: "step", points: [0, 24, 48], dimensions: ["time"] });
  const totals = new Cube({ data: [1, 2, 4], dimensions: ["time"], coordinates: [time, step] });
  const between = interpolate(totals, { time: "2000-02-30T06" });
  expect(await valuesOf(between)).toEqual([2.5]);
  expect([...between.coordinate("time").boundValues, ...between.coordinate("step").values]).toEqual(
    [1.25, 2.25, 30],
  );
  expect(
    await valuesOf(
      interpolate(
        totals,
        { time: ["2000-02-30T06", "2000-02-30", "2000-02-28T01"] },
        { method: "nearest" },
      ),
    ),
  ).toEqual([4, 2, 1]);
});

it("takes the nearest of codes, and goes between other integers", async () => {
  const codes = profile.with({
    data: dense(Int8Array.of(1, 2, 3)),
    flags: { meanings: ["a", "b", "c"], values: [1, 2, 3] },
  });
  expect(interpolate(codes, { air_pressure: [71000] }, { method: "nearest" }).dtype).toBe("int8");
  expect(await valuesOf(interpolate(codes, { air_pressure: [71000] }))).toEqual([2]);
  expect(
    await valuesOf(interpolate(codes.with({ flags: undefined }), { air_pressure: [60000] })),
  ).toEqual([2.5]);
});

it("goes the short way between compass directions", async () => {
  const directions = profile.with({
    data: [0, 350, 30],
    standardName: "wind_from_direction",
    units: "degree",
  });
  const at = { air_pressure: [60000] };
  for (const result of [interpolate(directions, at), samplePoints(directions, at)]) {
    expect(await valuesOf(result)).toEqual([expect.closeTo(10, 4)]);
  }
});

it("checks a scalar coordinate, and refuses positions that are not axes", async () => {
  const level = profile.isel({ air_pressure: 1 });
  expect(await valuesOf(interpolate(level, { air_pressure: "700 hPa" }))).toEqual([4]);
  expect(() => interpolate(level, { air_pressure: "701 hPa" })).toThrow(/outside/);
  expect(() =>
    interpolate(
      fieldOn(GRIDS.reduced, () => 0),
      { latitude: 50 },
    ),
  ).toThrow(/use samplePoints/);
});
