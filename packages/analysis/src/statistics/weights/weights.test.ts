import { dense } from "@grib/array";
import { gridPositions, octahedralGrid } from "@grib/geo";
import { Coordinate, Cube, gridDomain, loadCoordinates } from "@grib/model";
import { describe, expect, it } from "vitest";
import { field, methodsOf, months, valuesOf } from "../collapse/cubes.fixture";
import { integral, mean, std, sum } from "../functions";
import { series } from "../time/series.fixture";

const EARTH = 4 * Math.PI * 6371229 ** 2;
const one = async (cube) => (await valuesOf(cube))[0];
// The rows cover a quarter, a half and a quarter of the Earth.
const tropics = field(2, (_, y) => Number(y === 1));

describe("weights", () => {
  it("[D7] are areas by default, and the result says so", async () => {
    const result = mean(tropics, { over: "area" });
    expect(await one(result)).toBeCloseTo(0.5, 14);
    expect(methodsOf(result)).toBe("area: mean (weighted by area)");
    expect([...result.coordinate("longitude").boundValues]).toEqual([-45, 315]);
    const plain = mean(tropics, { over: ["latitude", "longitude"], weights: "none" });
    expect([await one(plain), methodsOf(plain)]).toEqual([1 / 3, "area: mean (unweighted)"]);
  });

  it("[D7] hold for one axis at a time, and for a single row", async () => {
    expect(await one(mean(mean(tropics, { over: "longitude" }), { over: "latitude" }))).toBeCloseTo(
      0.5,
      14,
    );
    expect(
      await one(
        mean(tropics.isel({ longitude: 0 }).withoutCoordinate("longitude"), { over: "latitude" }),
      ),
    ).toBeCloseTo(0.5, 14);
    expect(await one(mean(tropics.isel({ latitude: 1 }), { over: "area" }))).toBe(1);
    expect(await one(mean(tropics.isel({ latitude: 1, longitude: 0 }), { over: "area" }))).toBe(1);
  });

  it("[D7] give a reduced grid, and any part of it, its own areas", async () => {
    const grid = octahedralGrid(32);
    const data = gridPositions(grid).latitudes.map((latitude) => Number(latitude > 30));
    const cube = new Cube({ ...gridDomain(grid), data, units: "1" });
    expect(Math.abs((await one(mean(cube, { over: "area" }))) - 0.25)).toBeLessThan(0.01);
    const north = cube.isel({ cell: { stop: data.length / 2 } });
    expect(await one(integral(north, { over: "area" }))).toBeCloseTo(
      await one(integral(cube, { over: "area" })),
      -1,
    );
  });

  it("do not take a reduced grid's whole area for a zonal mean", async () => {
    const grid = octahedralGrid(2);
    const cube = await loadCoordinates(
      new Cube({ ...gridDomain(grid), data: gridPositions(grid).latitudes.map(Math.sign) }),
    );
    expect(() => mean(cube, { over: "longitude" })).toThrow('`by: "latitude"`');
    expect(await valuesOf(mean(cube, { by: "latitude" }))).toEqual([-1, -1, 1, 1]);
  });

  it("that are all zero leave no result", async () => {
    expect(await one(mean(tropics, { weights: [0, 0] }))).toBeNaN();
  });

  it("[D3] divide by the valid weight over time and area together", async () => {
    const cube = field(2, (t, y) => (t === 0 ? 1 : y === 1 ? 4 : NaN));
    const result = mean(cube, { over: ["time", "area"] });
    expect(await one(result)).toBeCloseTo(2, 14);
    expect(methodsOf(result)).toBe("time: mean (interval: 6 hours) area: mean (weighted by area)");
  });

  it("[D1] may be equal for months, which the result says", async () => {
    const cube = series(months(12), (_, i) => Number(i === 1), { methods: "time: mean" });
    const result = mean(cube, { weights: "none" });
    expect([await one(result), methodsOf(result)]).toEqual([1 / 12, "time: mean (unweighted)"]);
  });

  it("come from another cube, whose missing points are left out", async () => {
    const mask = field(1, (_, y) => [1, 3, NaN][y], { varName: "lsm", units: "1" }).isel({
      time: 0,
    });
    expect(await one(mean(tropics, { over: "area", weights: mask }))).toBe(0.75);
    expect(await one(mean(tropics, { over: "area", weights: ["area", mask] }))).toBeCloseTo(
      6 / 7,
      14,
    );
    expect(() =>
      mean(tropics, { over: "area", weights: mask.isel({ latitude: [2, 1, 0] }) }),
    ).toThrow("latitude points differ");
  });

  it("come from a cell measure before the grid", async () => {
    const data = field(1, (_, y) => [1, 8, 1][y]).isel({ time: 0 }).data;
    const cube = tropics.with({
      cellMeasures: [
        { measure: "area", units: "km2", data, dimensions: ["latitude", "longitude"] },
      ],
    });
    expect(await one(mean(cube, { over: "area" }))).toBeCloseTo(0.8, 14);
    expect(await one(integral(cube, { over: "area" }))).toBe(32e6);
  });

  it("are volumes from areas and the thickness of levels", async () => {
    const depth = new Coordinate({
      standardName: "depth",
      units: "m",
      points: [5, 25],
      bounds: [0, 10, 10, 40],
    });
    const [, ...horizontal] = tropics.coordinates;
    const cube = field(2, (level) => level, {
      dimensions: ["depth", "latitude", "longitude"],
      coordinates: [depth, ...horizontal],
    });
    for (const weights of [undefined, "volume"]) {
      const options = { over: ["level", "area"], weights };
      expect(await one(mean(cube, options))).toBeCloseTo(0.75, 14);
      expect((await one(integral(cube, options))) / EARTH).toBeCloseTo(30, 12);
      expect(integral(cube, options).units).toBe("K m3");
    }
  });

  it("make a sum a new quantity only if they have units", async () => {
    expect(sum(tropics, { over: "area" })).toMatchObject({ units: "K", varName: "2t" });
    expect(sum(tropics, { over: "area", weights: "area" })).toMatchObject({
      units: "K m2",
      codes: {},
    });
  });

  it("of any scale give the same standard deviation", async () => {
    const cube = series([0, 1, 2], [1, 2, 4]);
    expect(await one(std(cube, { weights: [0.5, 0.25, 0.25] }))).toBeCloseTo(
      Math.sqrt(1.5 / 0.625),
      14,
    );
    expect(await one(std(cube, { weights: [2, 1, 1] }))).toBeCloseTo(Math.sqrt(1.5 / 0.625), 14);
  });

  it("name what is wrong", () => {
    expect(() => mean(tropics, { over: "height" })).toThrow("it has time, latitude, longitude");
    expect(() => mean(tropics, { weights: "mass" })).toThrow("choose from area, length");
    expect(() => mean(tropics, { weights: [1, 2, 3] })).toThrow("time (2)");
    expect(() => mean(tropics, { weights: dense([1, -1]).data })).toThrow("negative");
  });
});

it("integrates over levels from the first to the last, as the result's bounds say", async () => {
  const points = [1000, 850, 700, 500, 400, 300];
  const level = new Coordinate({ standardName: "air_pressure", units: "hPa", points });
  const cube = new Cube({
    data: points,
    dimensions: ["air_pressure"],
    coordinates: [level],
    units: "1",
  });
  const result = integral(cube, { over: "air_pressure" });
  expect(await valuesOf(result)).toEqual([(1000 ** 2 - 300 ** 2) / 2]);
  expect([...result.coordinate("air_pressure").boundValues].sort((a, b) => a - b)).toEqual([
    300, 1000,
  ]);
});
