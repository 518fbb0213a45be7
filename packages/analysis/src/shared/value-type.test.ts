import { convertUnits } from "@grib/model";
import { describe, expect, it } from "vitest";
import { anomaly, count, mean, regrid, sampleSize, trendIntercept } from "..";
import { axis, cubeOf, valuesOf } from "../arithmetic/cubes.fixture";
import { convolve } from "../arithmetic";
import { binned } from "../binning";
import { toLevels } from "../vertical";
import { interpolate, regionMeans } from "../cartography";

const levels = [axis("air_pressure", [1000, 800])];
const square = [axis("latitude", [-1, 1]), axis("longitude", [0, 2])];
const ring = [
  [-5, -5],
  [5, -5],
  [5, 5],
  [-5, 5],
  [-5, -5],
];
const region = { type: "Polygon", coordinates: [ring] };

describe.each([
  [{ standardName: "wind_from_direction", units: "degree" }, 1],
  [{ varName: "mwd", units: "Degree true" }, 1],
  [{ longName: "Wave direction", units: "rad" }, Math.PI / 180],
])("directions known by %j", (names, degree) => {
  const on = (coordinates) =>
    cubeOf(
      [350, 30, 350, 30].slice(0, 2 * coordinates.length).map((each) => each * degree),
      coordinates,
      names,
    );

  it.each(
    Object.entries({
      mean: () => mean(on(square), { over: "area" }),
      interpolate: () => interpolate(on(levels), { air_pressure: 900 }),
      toLevels: () => toLevels(on(levels), { pressure: [900] }),
      regionMeans: () => regionMeans(on(square), region),
      convolve: () => convolve(on(levels), { along: "air_pressure", weights: [0.5, 0.5] }),
      regrid: () => regrid(on(square), "1x1", { box: { west: 1, south: 0, east: 1, north: 0 } }),
    }),
  )("go the short way round in %s", async (_, compute) => {
    expect((await valuesOf(await compute()))[0]).toBeCloseTo(10 * degree, 6);
  });

  it("have no mean in bins", () => {
    expect(() => binned(on(levels), { by: { cube: on(levels), edges: [0, 360] } })).toThrow(
      /directions/,
    );
  });
});

describe("categories", () => {
  const names = { longName: "Surface Precipitation Type", units: "1" };
  const types = cubeOf([1, 7, 1, 7], square, names);

  it("are never averaged", async () => {
    expect(() => mean(types, { over: "area" })).toThrow(/categories/);
    expect(() => regionMeans(types, region)).toThrow(/categories/);
    expect(await valuesOf(toLevels(cubeOf([1, 7], levels, names), { pressure: [850] }))).toEqual([
      7,
    ]);
  });

  it("have counts that are plain numbers, as yes and no are", async () => {
    const counts = sampleSize(types.with({ longName: "Soil type" }), { over: "longitude" });
    expect(await valuesOf(mean(counts, { over: "latitude" }))).toEqual([2]);
    const rain = cubeOf([0, 1, 1, 0], square, { longName: "Categorical rain", units: "1" });
    expect(await valuesOf(mean(rain, { over: "area" }))).toEqual([0.5]);
  });
});

describe("an anomaly of any temperature", () => {
  const sea = cubeOf([287, 293], [axis("time", [0, 1])], {
    standardName: "sea_surface_temperature",
  });
  const departures = anomaly(sea, { by: "all" });

  it("is the same in degC, and so is its intercept", async () => {
    expect(await valuesOf(convertUnits(departures, "degC"))).toEqual([-3, 3]);
    expect(await valuesOf(convertUnits(trendIntercept(departures), "degC"))).toEqual([-3]);
  });

  it("takes a threshold in degC as a difference", async () => {
    expect(await valuesOf(count(departures, { above: "2 degC" }))).toEqual([1]);
    expect(await valuesOf(count(sea, { above: "15 degC" }))).toEqual([1]);
  });
});
