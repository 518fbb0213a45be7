import { dense, toFloat64 } from "@grib/array";
import { gridPositions, gridShape } from "@grib/geo";
import { chordSquared, toVector } from "@grib/geo/internal";
import { describe, expect, it } from "vitest";
import { applyWeights } from "../apply/apply";
import {
  cubedSphere,
  curvilinear,
  GLOBAL,
  largestGap,
  PLAIN,
  rectilinear,
  REGIONAL,
  sampled,
  smooth,
  steps,
} from "../grids.fixture";
import { namedGrid } from "../targets";
import { pointWeights } from "./points";

const ALL = {
  ...GLOBAL,
  ...REGIONAL,
  closed: curvilinear(GLOBAL.rotated),
  stations: { ...cubedSphere(8), corners: undefined },
};
const SCATTER = {
  longitudes: [...steps(1500, 137.50776, -720).map((at) => at % 500), 0, 77, 180],
  latitudes: [
    ...steps(1500, 2 / 1500, -0.9997).map((z) => (Math.asin(z) * 180) / Math.PI),
    90,
    -90,
    0,
  ],
};

async function sample(grid, places, method, { values = sampled(grid), ...options } = {}) {
  const shape = gridShape(grid);
  const weights = pointWeights(grid, places, method, options);
  return toFloat64(
    await applyWeights(dense(values, shape), weights, { axes: [...shape.keys()] }).read(),
  );
}

describe.each(Object.entries(ALL))("weights on the %s grid", (name, grid) => {
  it.each(["linear", "nearest"])("return the grid's own values by %s", async (method) => {
    expect(largestGap(await sample(grid, gridPositions(grid), method), sampled(grid))).toBeLessThan(
      1e-7,
    );
  });

  it("[E3] interpolate a smooth field, with no gap in a global grid", async () => {
    const values = await sample(grid, SCATTER, "linear");
    const errors = values.map((value, at) =>
      Math.abs(value - smooth(SCATTER.longitudes[at], SCATTER.latitudes[at])),
    );
    const found = errors.filter((error) => !Number.isNaN(error));
    expect(Math.max(...found)).toBeLessThan(name in REGIONAL ? 2e-3 : 0.06);
    if (name in REGIONAL) expect(found.length / values.length).toBeCloseTo(0.04, 1);
    else expect(found.length).toBe(values.length);
  });

  it("find the nearest point on the sphere", async () => {
    const { longitudes, latitudes } = gridPositions(grid);
    const points = Array.from(latitudes, (latitude, at) => toVector(longitudes[at], latitude));
    const cells = await sample(grid, SCATTER, "nearest", { values: steps(points.length, 1, 0) });
    const excess = Array.from(cells).flatMap((cell, at) => {
      const place = toVector(SCATTER.longitudes[at], SCATTER.latitudes[at]);
      const distances = points.map((point) => chordSquared(point, place));
      return Number.isNaN(cell) ? [] : distances[cell] - Math.min(...distances);
    });
    expect(Math.max(...excess)).toBeLessThan(1e-12);
    expect(excess.length).toBeGreaterThan(name in REGIONAL ? 30 : 1490);
  });
});

describe("pointWeights", () => {
  const europe = namedGrid("5x5", [-10, 40, 20, 60]);

  it("[E5] leaves places outside missing, unless told to extrapolate", async () => {
    const places = { longitudes: [350, 21, 23, NaN], latitudes: [40, 50, 50, 50] };
    const edge = smooth(20, 50);
    expect([...(await sample(europe, places, "linear"))]).toEqual([smooth(-10, 40), NaN, NaN, NaN]);
    expect([...(await sample(europe, places, "nearest"))].slice(1)).toEqual([edge, NaN, NaN]);
    expect([...(await sample(europe, places, "linear", { extrapolate: true }))].slice(1)).toEqual([
      edge,
      edge,
      NaN,
    ]);
  });

  it("interpolates between stations, and not beyond their hull", async () => {
    const stations = {
      kind: "points",
      crs: PLAIN,
      shape: [3],
      longitudes: Float64Array.of(0, 0.01, 0),
      latitudes: Float64Array.of(0, 0, 0.01),
    };
    const places = { longitudes: [0.0025, 0.009], latitudes: [0.005, 0.009] };
    const values = await sample(stations, places, "linear", { values: Float64Array.of(0, 4, 20) });
    expect(values[0]).toBeCloseTo(11, 5);
    expect(values[1]).toBeNaN();
  });

  it("[E3] closes the seam of a Mercator map of the whole globe", async () => {
    const step = (2 * Math.PI * 6371229) / 36;
    const map = rectilinear(steps(36, step, 0), steps(5, step, -2 * step), {
      kind: "mercator",
      longitudeOfProjectionOrigin: 0,
    });
    const [value] = await sample(map, { longitudes: [-5], latitudes: [0] }, "linear");
    expect(value).toBeCloseTo((smooth(350, 0) + smooth(0, 0)) / 2, 9);
  });

  it("refuses a latitude past the pole", () => {
    expect(() => pointWeights(europe, { longitudes: [51], latitudes: [120] }, "linear")).toThrow(
      "not 120",
    );
  });
});
