import { describe, expect, it } from "vitest";
import { gridAreas } from "./areas";
import { WGS84 } from "./ellipsoid";
import { gaussianWeights, octahedralGrid, regularGaussianGrid } from "./grids/gaussian";
import { healpixGrid } from "./grids/healpix";

const EARTH = 4 * Math.PI * 6371229 ** 2;
const total = (values) => values.reduce((a, b) => a + b, 0);
const steps = (count, step, first) => new Float64Array(count).map((_, i) => first + i * step);
const plain = {
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: steps(36, 10, 0),
  y: steps(19, -10, 90),
};

describe("gridAreas", () => {
  it.each([
    ["a grid with points at the poles", plain],
    ["a grid that repeats its first meridian", { ...plain, x: steps(37, 10, 0) }],
    [
      "bounds across Greenwich",
      { ...plain, x: steps(2, 180, 0), xBounds: Float64Array.of(350, 10, 10, 350) },
    ],
    ["a regular Gaussian grid", regularGaussianGrid(8)],
    ["an octahedral grid", octahedralGrid(8)],
    ["HEALPix", healpixGrid(4)],
  ])("[D7] covers the Earth once with %s", (_, grid) => {
    expect(total(gridAreas(grid)) / EARTH).toBeCloseTo(1, 12);
  });

  it("[D7] divides a reduced row's quadrature weight among its points", () => {
    expect((gridAreas(octahedralGrid(8))[0] * 20) / EARTH).toBeCloseTo(
      gaussianWeights(8)[0] / 2,
      14,
    );
  });

  it("gives WGS 84 its 510 065 622 km²", () => {
    const areas = gridAreas({ ...plain, crs: { ...plain.crs, ellipsoid: WGS84 } });
    expect(total(areas) / 1e6).toBeCloseTo(510065622, 0);
  });

  it("refuses a single row without bounds", () => {
    expect(() => gridAreas({ ...plain, y: Float64Array.of(10) })).toThrow("single latitude");
  });
});
