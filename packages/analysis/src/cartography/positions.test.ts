import { toNested } from "@grib/array";
import { expect, it } from "vitest";
import { fieldOn, GRIDS, PLAIN, rows, steps, valuesOf } from "./fields.fixture";
import {
  cosineLatitudeWeights,
  rotatePole,
  unrotatePole,
  wrapLongitudes,
  xyBoundGrids,
  xyGrids,
} from "./positions";

const small = fieldOn(rows(PLAIN, steps(0, 10, 3), steps(60, -60, 2)), () => 0);

it("wraps longitudes", () => {
  expect([...wrapLongitudes([190, 180, -180, -541])]).toEqual([-170, -180, -180, 179]);
  expect([...wrapLongitudes([-1, 25], 0, 24)]).toEqual([23, 1]);
});

it("rotates and unrotates a pole", () => {
  const pole = { longitude: 177.5, latitude: 37.5 };
  const { x, y } = rotatePole({ x: [-2.5], y: [53.5] }, pole);
  expect([x[0], y[0]]).toEqual([expect.closeTo(0, 10), expect.closeTo(1, 10)]);
  expect(unrotatePole({ x, y }, pole).y[0]).toBeCloseTo(53.5, 10);
  expect(() => rotatePole({ x, y }, { longitude: 37.5, latitude: 177.5 })).toThrow(/no pole/);
});

it("gives points and corners in the grid's system or another", () => {
  expect(toNested(xyGrids(small).y)).toEqual([
    [60, 60, 60],
    [0, 0, 0],
  ]);
  const { x, y } = xyBoundGrids(small);
  expect(toNested(x)[0]).toEqual([-5, 5, 15, 25]);
  expect(toNested(y).map(([edge]) => edge)).toEqual([90, 30, -30]);
  expect(
    toNested(
      xyGrids(
        fieldOn(GRIDS.lambert, () => 0),
        PLAIN,
      ).y,
    )[20][20],
  ).toBeCloseTo(50, 9);
  expect(() => xyBoundGrids(fieldOn(GRIDS.reduced, () => 0))).toThrow(/gridCorners/);
});

it("gives the cosine of latitude on the axes that latitude spans", async () => {
  expect(await valuesOf(cosineLatitudeWeights(small))).toEqual([expect.closeTo(0.5, 12), 1]);
  expect((await valuesOf(cosineLatitudeWeights(fieldOn(GRIDS.rotated, () => 0))))[20]).toBe(1);
  expect(cosineLatitudeWeights(fieldOn(GRIDS.lambert, () => 0)).shape).toEqual([41, 41]);
  expect(cosineLatitudeWeights(fieldOn(GRIDS.reduced, () => 0)).dimensions).toEqual(["cell"]);
});
