import { expect, it } from "vitest";
import { latitudeAxis, longitudeAxis } from "./axes";

function read(axisOf, [first, last, count, increment, direction = 1], perDegree = 1000) {
  const warnings = [];
  const reading = { perDegree, onWarning: ({ code }) => warnings.push(code) };
  return { axis: [...axisOf({ first, last, count, increment, direction }, reading)], warnings };
}

it.each([
  ["[B7] across Greenwich", [350000, 20000, 4, 10000], [-10, 0, 10, 20]],
  ["[B7] signed", [-10000, 20000, 4, 10000], [-10, 0, 10, 20]],
  ["[B7] westwards across Greenwich", [20000, 350000, 4, 10000, -1], [20, 10, 0, -10]],
  ["[B7] across the date line", [170000, -170000, 3, 10000], [170, 180, 190]],
  ["[A16] up to a negative longitude", [0, -90000, 4, null], [0, 90, 180, 270]],
  ["from the date line to itself", [180000, 180000, 3, 180000], [-180, 0, 180]],
  ["to 360° where the increments stop short of it", [0, 360000, 4, 90000], [0, 90, 180, 270]],
  ["[A14] to where an alternating row ends", [5000, 5000, 3, 1000], [5, 6, 7]],
  ["in clean decimals", [100, 400, 4, 100], [0.1, 0.2, 0.3, 0.4]],
])("reads longitudes %s", (_, stored, axis) => {
  expect(read(longitudeAxis, stored)).toEqual({ axis, warnings: [] });
});

it.each([1, 1000])("[A16] takes the spacing from the end points (millidegrees × %d)", (factor) => {
  const { axis, warnings } = read(
    longitudeAxis,
    [0, 10000 * factor, 241, 42 * factor],
    1000 * factor,
  );
  expect([axis[24], axis[240], warnings]).toEqual([1, 10, []]);
});

it("[A16] closes a circle whose last longitude is rounded", () => {
  expect(read(longitudeAxis, [0, 359438, 640, 563]).axis[639]).toBe(359.4375);
});

it("warns where the increment or the scanning mode contradicts the end points", () => {
  expect(read(latitudeAxis, [0, 2000, 3, 3000])).toEqual({
    axis: [0, 1, 2],
    warnings: ["grid-increment"],
  });
  expect(read(latitudeAxis, [2000, 0, 3, 1000])).toEqual({
    axis: [2, 1, 0],
    warnings: ["grid-direction"],
  });
});

it("refuses axes that cannot be placed", () => {
  expect(() => read(longitudeAxis, [20000, -10000, 4, 10000])).toThrow(/against its scanning mode/);
  expect(() => read(latitudeAxis, [0, 95000, 3, null])).toThrow(/latitude of 95°/);
  expect(() => read(latitudeAxis, [0, 0, 3, null])).toThrow(/same place/);
});
