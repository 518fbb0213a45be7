import { describe, expect, it } from "vitest";
import { fromSouthPole } from "../rotation";
import { octahedralGrid } from "./gaussian";
import { healpixGrid } from "./healpix";
import { gridPositions } from "./positions";
import { sameGrid } from "./same-grid";
import { gridSize } from "./shape";

const crs = { kind: "latitude_longitude" };
const plain = {
  kind: "rectilinear",
  crs,
  x: Float64Array.of(-10, 0, 10.1),
  y: Float64Array.of(60, 50),
};
const rotated = {
  ...plain,
  crs: fromSouthPole({ latitude: -40, longitude: 10, angleOfRotation: 0 }),
};
const points = { kind: "points", crs, shape: [2, 3], ...gridPositions(plain) };
const GRIDS = [plain, rotated, points, octahedralGrid(2), healpixGrid(2)];

describe("gridPositions", () => {
  it("runs along rows", () => {
    expect([...gridPositions(plain).longitudes]).toEqual([-10, 0, 10.1, -10, 0, 10.1]);
    expect([...gridPositions(plain).latitudes]).toEqual([60, 60, 60, 50, 50, 50]);
  });

  it.each(GRIDS)("gives any range of a $kind grid", (grid) => {
    const all = gridPositions(grid);
    const stop = gridSize(grid) - 1;
    expect(gridPositions(grid, stop >> 1, stop)).toEqual({
      latitudes: all.latitudes.slice(stop >> 1, stop),
      longitudes: all.longitudes.slice(stop >> 1, stop),
    });
  });

  it("says why there are none", () => {
    expect(() => gridPositions({ kind: "spectral", j: 1, k: 1, m: 1 })).toThrow(/coefficients/);
    expect(() => gridPositions({ kind: "unstructured", crs, count: 2 })).toThrow(/grid file/);
    expect(() => gridPositions(plain, 0, 7)).toThrow(/not a range in a grid of 6/);
  });
});

it("counts triangular, rhomboidal and trapezoidal truncations", () => {
  const sizes = [
    [63, 63, 63],
    [15, 30, 15],
    [3, 3, 1],
  ].map(([j, k, m]) => gridSize({ kind: "spectral", j, k, m }));
  expect(sizes).toEqual([64 * 65, 2 * 16 * 16, 2 * (4 + 3)]);
});

describe("sameGrid", () => {
  it("tells each grid from the others", () => {
    GRIDS.forEach((a, i) =>
      GRIDS.forEach((b, j) => expect(sameGrid(a, structuredClone(b))).toBe(i === j)),
    );
    expect(sameGrid(healpixGrid(2), healpixGrid(2, "nested"))).toBe(false);
    expect(sameGrid(octahedralGrid(2), octahedralGrid(3))).toBe(false);
  });

  it("[C3] allows for float32 and for whole turns, and for more on request", () => {
    expect(sameGrid(plain, { ...plain, x: plain.x.map((x) => Math.fround(x + 360)) })).toBe(true);
    const shifted = { ...plain, y: plain.y.map((y) => y + 5e-4) };
    expect([sameGrid(plain, shifted), sameGrid(plain, shifted, 1e-3)]).toEqual([false, true]);
  });
});
