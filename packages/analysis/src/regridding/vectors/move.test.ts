import { DEGREE } from "@grib/geo/internal";
import { Coordinate } from "@grib/model";
import { describe, expect, it } from "vitest";
import {
  cubeOn,
  curvilinear,
  GLOBAL,
  largestGap,
  POLAR,
  rectilinear,
  REGIONAL,
  sampled,
  steps,
  valuesOf,
} from "../grids.fixture";
import { regrid } from "../regrid";
import { namedGrid } from "../targets";

const wind = (grid, standardName, field) => cubeOn(grid, field, { standardName, units: "m s-1" });
const ARCTIC = namedGrid("20x5", [0, 75, 340, 90]);
// A rotation about an axis in the equator, which blows straight across both poles.
const ACROSS = [
  (x, y) => Math.sin(y * DEGREE) * Math.cos(x * DEGREE),
  (x) => -Math.sin(x * DEGREE),
];
// Along the x axis of the polar map, whose y axis points away from 40°W.
const ALONG_X = [(x) => Math.cos((x + 40) * DEGREE), (x) => -Math.sin((x + 40) * DEGREE)];

describe("regridding vectors", () => {
  it.each([
    ["its own grid", REGIONAL.polar, REGIONAL.polar],
    [
      "a staggered grid",
      REGIONAL.polar,
      rectilinear(steps(21, 3e5, -2.85e6), steps(18, 3e5, -2.65e6), POLAR),
    ],
    ["a curvilinear grid", curvilinear(REGIONAL.polar), curvilinear(REGIONAL.polar)],
  ])("[E1] [E2] turns a grid-relative pair in any order, with v on %s", async (_, uGrid, vGrid) => {
    const given = [wind(vGrid, "y_wind", () => 0), cubeOn(uGrid), wind(uGrid, "x_wind", () => 1)];
    const [v, , u] = await regrid(given, ARCTIC);
    expect([u.name, v.name]).toEqual(["eastward_wind", "northward_wind"]);
    expect(largestGap(await valuesOf(u), sampled(ARCTIC, ALONG_X[0]))).toBeLessThan(2e-3);
    expect(largestGap(await valuesOf(v), sampled(ARCTIC, ALONG_X[1]))).toBeLessThan(2e-3);
  });

  it("[E1] turns winds on a rotated grid once", async () => {
    // The rotated pole is at 177.5°E, so on that meridian and south of it the axes are true.
    const pair = [wind(GLOBAL.rotated, "x_wind", () => 3), wind(GLOBAL.rotated, "y_wind", () => 4)];
    const once = await regrid(pair, "2.5x5");
    const twice = await regrid(once, "1x1", {
      box: { west: 177.5, south: -20, east: 177.5, north: -20 },
    });
    expect(largestGap(await Promise.all(twice.map(valuesOf)), [3, 4])).toBeLessThan(0.05);
  });

  it("[E2] refuses a grid-relative component without its partner on the same level", async () => {
    const at = (name, height) =>
      wind(REGIONAL.polar, name, () => 1).withCoordinate(
        new Coordinate({ name: "height", units: "m", points: height, dimensions: [] }),
      );
    await expect(regrid([at("x_wind", 10), at("y_wind", 100)], ARCTIC)).rejects.toThrow(
      "its other component",
    );
    expect((await regrid(at("x_wind", 10), ARCTIC, { asScalars: true })).name).toBe("x_wind");
    expect(
      (await regrid(at("x_wind", 10), rectilinear(steps(2, 1e5, 0), steps(2, 1e5, 0), POLAR))).name,
    ).toBe("x_wind");
  });

  it.each(["gaussian", "octahedral", "healpix", "mesh"])(
    "[E4] carries a flow across the pole of the %s grid",
    async (name) => {
      const pair = ["eastward_wind", "northward_wind"].map((each, axis) =>
        wind(GLOBAL[name], each, ACROSS[axis]),
      );
      const target = namedGrid("20x5", [0, 85, 340, 90]);
      for (const [axis, result] of (await regrid(pair, target)).entries()) {
        expect(largestGap(await valuesOf(result), sampled(target, ACROSS[axis]))).toBeLessThan(
          0.03,
        );
      }
    },
  );

  it("[E4] warns of a lone true component at a pole, and only there", async () => {
    const codes = [];
    const lone = wind(GLOBAL.gaussian, "eastward_wind", ACROSS[0]);
    const onWarning = ({ code }) => codes.push(code);
    await regrid(lone, "10x10", { onWarning, box: { west: 0, south: -60, east: 90, north: 60 } });
    await regrid(lone, "10x10", { onWarning });
    expect(codes).toEqual(["vector-near-pole"]);
  });
});
