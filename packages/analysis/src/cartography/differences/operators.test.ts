import { stack } from "@grib/array";
import { transposeCube } from "@grib/model";
import { sameUnits } from "@grib/units";
import { describe, expect, it } from "vitest";
import {
  cos,
  fieldOn,
  GRIDS,
  largestError,
  PLAIN,
  rows,
  sin,
  steps,
  valuesOf,
} from "../fields.fixture";
import { rotateWinds } from "../vectors/winds";
import { divergence, gradient, laplacian, vorticity } from "./operators";

// Harmonics of degrees 1 and 2 that have a slope and a curvature at the poles.
const first = (x, y) => cos(y) * cos(x - 30);
const second = (_, y) => 1.5 * sin(y) ** 2 - 0.5;
const field = (x, y) => first(x, y) + second(x, y);
const east = (x) => -sin(x - 30);
const north = (x, y) => -sin(y) * cos(x - 30) + 3 * sin(y) * cos(y);
const curvature = (x, y) => -2 * first(x, y) - 6 * second(x, y);
const UNIT = { radius: 1 };

// The field's gradient, plus a solid rotation about an axis in the equator.
const wind = (grid) => [
  fieldOn(grid, (x, y) => east(x) - sin(y) * cos(x), {
    standardName: "eastward_wind",
    units: "m s-1",
  }),
  fieldOn(grid, (x, y) => north(x, y) + sin(x), { standardName: "northward_wind", units: "m s-1" }),
];
const spin = (x, y) => 2 * cos(y) * cos(x);

describe.each(Object.entries(GRIDS))(
  "on a %s grid, seam, poles and edges included",
  (name, grid) => {
    it("finds the gradient", async () => {
      const [eastward, northward] = gradient(fieldOn(grid, field), UNIT);
      expect(await largestError(eastward, east)).toBeLessThan(0.01);
      expect(await largestError(northward, north)).toBeLessThan(0.01);
    });

    it("finds the Laplacian", async () => {
      // Its values reach 8, and one-sided differences at an edge are of first order.
      expect(await largestError(laplacian(fieldOn(grid, field), UNIT), curvature)).toBeLessThan(
        0.15,
      );
    });

    it("finds divergence and vorticity", async () => {
      expect(await largestError(divergence(...wind(grid), UNIT), curvature)).toBeLessThan(0.04);
      expect(await largestError(vorticity(...wind(grid), UNIT), spin)).toBeLessThan(0.04);
    });

    it("takes grid-relative winds", async () => {
      const turned = rotateWinds(...wind(grid), name === "scattered" ? "earth" : "grid");
      expect(await largestError(vorticity(...turned, UNIT), spin)).toBeLessThan(0.04);
    });
  },
);

it("gives metres, units and names that no writer takes for the source's", async () => {
  const cube = fieldOn(GRIDS.regular, (_, y) => y, {
    units: "degC",
    varName: "2t",
    codes: { GRIB_paramId: 167 },
  });
  const [, northward] = gradient(cube);
  expect((await valuesOf(northward))[45 * 180]).toBeCloseTo(180 / Math.PI / 6371229, 12);
  expect(sameUnits(northward.units, "K m-1")).toBe(true);
  expect(sameUnits(laplacian(cube).units, "K m-2")).toBe(true);
  expect([northward.varName, northward.codes]).toEqual([undefined, {}]);
  const curl = vorticity(...wind(GRIDS.regular));
  expect([curl.name, sameUnits(curl.units, "s-1")]).toEqual([
    "atmosphere_relative_vorticity",
    true,
  ]);
});

it("keeps other axes, in any order", async () => {
  const one = fieldOn(GRIDS.rotated, field);
  const two = fieldOn(GRIDS.rotated, (x, y) => 2 * field(x, y));
  const cube = one.with({
    data: stack([one.data, two.data]),
    dimensions: ["member", ...one.dimensions],
  });
  const result = laplacian(transposeCube(cube));
  expect(result.dimensions).toEqual(["grid_longitude", "grid_latitude", "member"]);
  expect(await valuesOf(transposeCube(result.isel({ member: 1 })))).toEqual(
    await valuesOf(laplacian(two)),
  );
});

it("is missing beside a missing value, and at a pole that the grid does not surround", async () => {
  const grid = rows(PLAIN, steps(0, 1, 7), steps(90, -1, 7));
  const [eastward] = gradient(fieldOn(grid, (x, y) => (x === 3 && y === 86 ? NaN : x)));
  const missing = (await valuesOf(eastward)).flatMap((value, at) =>
    Number.isNaN(value) ? at : [],
  );
  expect(missing).toEqual([0, 1, 2, 3, 4, 5, 6, 30, 31, 32]);
});

it("refuses a grid that is too small", () => {
  expect(() => laplacian(fieldOn(rows(PLAIN, steps(0, 1, 2), steps(0, 1, 5)), field))).toThrow(
    /needs 3 rows/,
  );
});
