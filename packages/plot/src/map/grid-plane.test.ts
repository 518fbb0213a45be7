import { describe, expect, it } from "vitest";
import { gridPlane } from "./grid-plane";

const crs = { kind: "latitude_longitude" };
const steps = (first, step, length) => Float64Array.from({ length }, (_, i) => first + step * i);
const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 9));

describe("a grid's plane", () => {
  it("centres the globe on Greenwich, with north up", () => {
    const plane = gridPlane({
      kind: "rectilinear",
      crs,
      x: steps(0, 10, 36),
      y: steps(-90, 10, 19),
    });
    expect(plane.aspect).toBe(2);
    expect(plane.forward(270, 45)).toEqual(near(0.25, 0.25));
    expect(plane.inverse(0.75, 0.75)).toEqual(near(90, -45));
    expect(plane.inverse(1.1, 0.5)).toEqual([NaN, NaN]);
  });

  it("keeps points across the date line together", () => {
    const [longitudes, latitudes] = [Float64Array.of(170, -170, NaN), Float64Array.of(-5, 5, NaN)];
    const plane = gridPlane({ kind: "points", crs, shape: [3], longitudes, latitudes });
    expect(plane.forward(180, 0)).toEqual(near(0.5, 0.5));
    expect(plane.forward(-170, 0)[0]).toBeLessThan(1);
    expect(plane.degrees * plane.aspect).toBeLessThan(60);
  });
});
