import { expect, it } from "vitest";
import { axis, cubeOf, valuesOf } from "../../arithmetic/cubes.fixture";
import { peak, statistics } from "../..";

const along = (points, values) => cubeOf(values, [axis("height", points)]);
const peakOf = async (cube, options) => valuesOf(peak(cube, { over: "height", ...options }));
const quintic = (x) => 7 - (x - 2.3) ** 2 * (1 + 0.01 * x ** 3);

it.each([
  [[0, 1, 2, 3, 4, 5]],
  [[0, 0.5, 2, 3, 3.2, 5, 6, 8, 9]],
  [[9, 8, 6, 5, 3.2, 3, 2, 0.5, 0]],
])("finds the top of a polynomial between the points %j", async (points) => {
  expect((await peakOf(along(points, points.map(quintic))))[0]).toBeCloseTo(7, 10);
});

it("fits each run between missing values on its own", async () => {
  const cube = along([0, 1, 2, 3, 4, 5], [0, 3, 3, NaN, 3.2, 1]);
  expect((await peakOf(cube))[0]).toBeCloseTo(3.375, 12);
  expect(await peakOf(along([0, 1], [NaN, NaN]))).toEqual([NaN]);
  expect(await peakOf(along([0, 1, 2], [0.1, 0.1, 0.1]))).toEqual([0.1]);
});

it("works in windows, and beside other statistics", async () => {
  const cube = along([0, 1, 2, 3], [0, 3, 3, 0]);
  const windows = await peakOf(cube, { window: { size: 3, edges: "mirror" } });
  expect(windows).toEqual([3, 3.375, 3.375, 3].map((value) => expect.closeTo(value, 12)));
  const both = statistics(cube, ["max", "peak"], { over: "height" });
  expect(await Promise.all(both.map(valuesOf))).toEqual([[3], [expect.closeTo(3.375, 12)]]);
});
