import { expect, it } from "vitest";
import { reducedRows } from "./reduced-rows";

function rows(west, east, more, points) {
  const limits = { longitudeOfFirstGridPoint: west * 1000, longitudeOfLastGridPoint: east * 1000 };
  const found = reducedRows({ ...limits, scanningMode: 0, ...more }, 1000, points);
  return found.map(({ firstLongitude, step, count }) => [firstLongitude, step, count]);
}

const gaussian = { N: 9, pl: [12, 36] };

it("[A15] counts the points inside the limits of a sub-area", () => {
  expect(rows(10, 45, gaussian)).toEqual([
    [30, 30, 1],
    [10, 10, 4],
  ]);
  expect(rows(340, 10, gaussian)).toEqual([
    [0, 30, 1],
    [-20, 10, 4],
  ]);
  expect(rows(5, 25, gaussian)).toEqual([
    [30, 30, 0],
    [10, 10, 2],
  ]);
});

it("[A15] uses ECMWF's older rule where that gives the stated total", () => {
  expect(rows(10, 45, gaussian, 6)).toEqual([
    [30, 30, 2],
    [10, 10, 4],
  ]);
});

it("[A15] refuses a total that no rule gives", () => {
  expect(() => rows(10, 45, gaussian, 7)).toThrow(/hold 5 points, but it is said to have 7/);
});

it("[A15] takes whole parallels from a last longitude that is rounded, or a regular grid's", () => {
  expect(rows(0, 349.999, gaussian).map((row) => row[2])).toEqual([12, 36]);
  expect(rows(0, 345, gaussian, 48).map((row) => row[2])).toEqual([12, 36]);
});

it("reads latitude/longitude rows that are global, empty, or run from limit to limit", () => {
  expect(rows(0, 270, { pl: [0, 2, 4] })).toEqual([
    [0, 0, 0],
    [0, 180, 2],
    [0, 90, 4],
  ]);
  expect(rows(-30, 60, { pl: [1, 2, 4] })).toEqual([
    [-30, 0, 1],
    [-30, 90, 2],
    [-30, 30, 4],
  ]);
});

it("[A14] starts westward rows in the east", () => {
  expect(rows(45, 10, { ...gaussian, scanningMode: 0x80 })).toEqual([
    [30, -30, 1],
    [40, -10, 4],
  ]);
});
