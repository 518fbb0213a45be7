import { expect, it } from "vitest";
import {
  findGaussianNumber,
  gaussianLatitudes,
  gaussianWeights,
  nearestGaussianRow,
  octahedralGrid,
  regularGaussianGrid,
} from "./gaussian";
import { gridShape } from "./shape";

it("integrates polynomials exactly, up to degree 4n - 1", () => {
  const sines = gaussianLatitudes(8).map((latitude) => Math.sin((latitude * Math.PI) / 180));
  for (const power of [0, 2, 30]) {
    const sum = gaussianWeights(8).reduce(
      (total, weight, i) => total + weight * sines[i] ** power,
      0,
    );
    expect(sum).toBeCloseTo(2 / (power + 1), 13);
  }
});

it("hands out copies", () => {
  gaussianLatitudes(32).fill(0);
  expect(gaussianLatitudes(32)[0]).toBeCloseTo(87.863799, 6);
});

it.each([1, 2, 8, 47, 48, 640])("finds N%d from all its rows, or from a band of them", (n) => {
  const all = gaussianLatitudes(n);
  all.forEach((latitude, row) => expect(nearestGaussianRow(n, latitude)).toBe(row));
  for (const rows of [all, all.toReversed(), all.slice(0, 2), all.slice(n - 1, n + 9)]) {
    expect(findGaussianNumber(rows, 1e-9)).toBe(n);
  }
  expect(findGaussianNumber(Float32Array.from(all))).toBe(n);
});

it("finds no Gaussian number for other latitudes", () => {
  const regular = Array.from({ length: 180 }, (_, i) => 89.5 - i);
  for (const rows of [regular, [10], [], [5, 5], gaussianLatitudes(8).with(5, 31)]) {
    expect(findGaussianNumber(rows)).toBeUndefined();
  }
});

it("builds the regular and octahedral families", () => {
  expect(gridShape(regularGaussianGrid(80))).toEqual([160, 320]);
  expect(gridShape(octahedralGrid(1280))).toEqual([6599680]);
});

it("refuses a number that is not whole, or is past the limit", () => {
  expect(() => gaussianLatitudes(1.5)).toThrow(/whole number/);
  expect(() => gaussianLatitudes(1e9)).toThrow(/past the limit/);
});

it("tells neighbouring numbers apart from three rows at a pole", () => {
  expect(findGaussianNumber(gaussianLatitudes(2250).slice(-3), 6e-4)).toBe(2250);
});
