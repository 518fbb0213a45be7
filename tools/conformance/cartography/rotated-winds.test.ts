import { readFileSync } from "node:fs";
import { rotateWinds } from "@grib/analysis/cartography";
import { dense, toFloat64 } from "@grib/array";
import { load } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";

const DEGREE = Math.PI / 180;
/** The true latitude of the file's north pole, and the wind along its axes. */
const POLE = 37.5 * DEGREE;
const [U, V] = [10, -4];

/** The true longitude, less a constant, and latitude of a rotated position. All in radians. */
function unrotated(x, y) {
  const [a, b, c] = [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
  return [
    Math.atan2(b, a * Math.sin(POLE) - c * Math.cos(POLE)),
    Math.asin(a * Math.cos(POLE) + c * Math.sin(POLE)),
  ];
}

/** The closed form, from the angle at a point between the great circles to the two poles. */
function exact(x, y) {
  const angle = Math.atan2(
    Math.cos(POLE) * Math.sin(x),
    Math.sin(POLE) * Math.cos(y) - Math.cos(POLE) * Math.sin(y) * Math.cos(x),
  );
  return [U * Math.cos(angle) + V * Math.sin(angle), V * Math.cos(angle) - U * Math.sin(angle)];
}

/**
 * Iris finds each axis by one step of 1/360 000 of its range. The step in x goes backwards past
 * 180°, as all of this grid is. That misses the closed form by up to a few times 1e-4 m/s.
 */
function bySteps(x, y) {
  const [longitude, latitude] = unrotated(x, y);
  const towards = (dx, dy) => {
    const [there, up] = unrotated(x + dx * DEGREE, y + dy * DEGREE);
    const step = [(there - longitude) * Math.cos(latitude), up - latitude];
    return step.map((part) => part / Math.hypot(...step));
  };
  const [west, north] = [towards(-0.001, 0), towards(0, 0.0005)];
  return [0, 1].map((part) => V * north[part] - U * west[part]);
}

conformance("winds on a rotated grid", { shared: true }, () => {
  it.each([
    ["eastward", 0],
    ["northward", 1],
  ])("the %s part is the closed form's, and Iris's but for its steps", async (name, part) => {
    const { cases } = JSON.parse(readFileSync(shared("corpus/expected/analysis.json"), "utf8"));
    const expected = cases.find(({ operation }) => operation.startsWith(`${name} wind`));
    const [cube] = await load(shared("corpus", expected.input));
    const [ys, xs] = cube.dimensions.map((each) => [...cube.coordinate(each).values]);
    const places = ys.flatMap((y) => xs.map((x) => [x * DEGREE, y * DEGREE]));
    const component = (standardName, value) =>
      cube.with({
        standardName,
        units: "m s-1",
        data: dense(
          Float64Array.from(places, () => value),
          cube.shape,
        ),
      });
    const turned = rotateWinds(component("x_wind", U), component("y_wind", V));
    const ours = toFloat64(await turned[part].read());

    const errors = ours.map((value, at) => Math.abs(value - exact(...places[at])[part]));
    expect(Math.max(...errors)).toBeLessThan(1e-11);

    // Rounding of 1e-16 in a step of 1e-5 radians is all that is left.
    const asIris = ours.map(
      (value, at) => value + bySteps(...places[at])[part] - exact(...places[at])[part],
    );
    const pairs = [
      [asIris.reduce((a, b) => a + b) / asIris.length, expected.mean],
      [Math.min(...asIris), expected.min],
      [Math.max(...asIris), expected.max],
      ...expected.samples.map(([[row, column], value]) => [
        asIris[row * xs.length + column],
        value,
      ]),
    ];
    expect(Math.max(...pairs.map(([a, b]) => Math.abs(a - b)))).toBeLessThan(1e-8);
  });
});
