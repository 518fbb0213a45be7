import { dense } from "@grib/array";
import { gridSize } from "@grib/geo";
import { DEGREE } from "@grib/geo/internal";
import { Cube, gridDomain } from "@grib/model";
import { describe, expect, it } from "vitest";
import { GLOBAL, largestGap, REGIONAL, sampled, valuesOf } from "../grids.fixture";
import { regrid } from "../regrid";
import { namedGrid } from "../targets";

const RADIUS = 6371229;
const sin = (degrees) => Math.sin(degrees * DEGREE);
const cos = (degrees) => Math.cos(degrees * DEGREE);

/** A spectral cube with some terms: degree, order, real part, imaginary part. */
function spectral(truncation, terms, metadata = {}) {
  const grid = { kind: "spectral", j: truncation, k: truncation, m: truncation };
  const data = new Float64Array(gridSize(grid));
  for (const [n, m, ...parts] of terms) data.set(parts, m * (2 * truncation + 3 - m) + 2 * (n - m));
  const { shape, ...domain } = gridDomain(grid);
  return new Cube({ varName: "t", units: "s-1", ...domain, data: dense(data, shape), ...metadata });
}

describe("spherical harmonics", () => {
  const cube = spectral(21, [
    [0, 0, 5],
    [1, 0, 2],
    [2, 1, 1, -3],
  ]);
  const exact = (x, y) =>
    5 + 2 * Math.sqrt(3) * sin(y) + 2 * Math.sqrt(7.5) * sin(y) * cos(y) * (cos(x) + 3 * sin(x));

  it.each([
    ["a regular grid", GLOBAL.regular, 1e-11],
    ["descending longitudes", GLOBAL.shifted, 1e-11],
    ["a box", namedGrid("0.7x0.3", [-10, -3, 5, 8]), 1e-11],
    ["an octahedral grid", GLOBAL.octahedral, 1e-11],
    ["nested HEALPix", GLOBAL.healpix, 1e-11],
    ["a map, by way of a Gaussian grid", REGIONAL.polar, 1e-3],
  ])("are summed on %s", async (_, grid, tolerance) => {
    expect(largestGap(await valuesOf(await regrid(cube, grid)), sampled(grid, exact))).toBeLessThan(
      tolerance,
    );
  });

  it("keep their accuracy at T1279", async () => {
    // By the addition theorem, the squares of one degree's functions add up to 2n + 1 everywhere.
    const n = 1279;
    const terms = Array.from({ length: n + 1 }, (_, m) => [n, m, 1]);
    const values = await valuesOf(
      await regrid(spectral(n, terms), "0.125x22", {
        box: { west: 0, south: 1, east: 360, north: 89 },
      }),
    );
    for (let row = 0; row < 5; row++) {
      const squares = values
        .subarray(row * 2880, (row + 1) * 2880)
        .reduce((sum, value) => sum + value * value, 0);
      expect(squares / 2880 / (2 * n + 1)).toBeCloseTo(1, 9);
    }
  });

  it("[E4] give winds from vorticity and divergence, at the poles too", async () => {
    // A rotation about the axis through 0°E, and a flow from pole to pole.
    const vorticity = spectral(5, [[1, 1, 2 / RADIUS / Math.sqrt(6)]], { varName: "vo" });
    const divergence = spectral(5, [[1, 0, -2 / RADIUS / Math.sqrt(3)]], { varName: "d" });
    const [v, u] = await regrid([divergence, vorticity], GLOBAL.regular, { winds: true });
    expect([u.name, v.name, u.units]).toEqual(["eastward_wind", "northward_wind", "m s-1"]);
    expect(
      largestGap(
        await valuesOf(u),
        sampled(GLOBAL.regular, (x, y) => -sin(y) * cos(x)),
      ),
    ).toBeLessThan(1e-11);
    expect(
      largestGap(
        await valuesOf(v),
        sampled(GLOBAL.regular, (x, y) => sin(x) + cos(y)),
      ),
    ).toBeLessThan(1e-11);
    await expect(regrid(vorticity, "F8", { winds: true })).rejects.toThrow("need the divergence");
  });

  it("take the cosine out of ECMWF's spectral winds", async () => {
    const names = { standardName: "eastward_wind", codes: { GRIB_centre: "ecmf" } };
    const scaled = spectral(
      5,
      [
        [0, 0, 2 / 3],
        [2, 0, -2 / 3 / Math.sqrt(5)],
      ],
      names,
    );
    const values = await valuesOf(await regrid(scaled, GLOBAL.regular));
    expect(
      largestGap(
        values,
        sampled(GLOBAL.regular, (_, y) => cos(y)),
      ),
    ).toBeLessThan(1e-11);
  });
});
