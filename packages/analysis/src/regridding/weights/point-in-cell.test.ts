import { gridPositions } from "@grib/geo";
import { expect, it } from "vitest";
import {
  cubeOn,
  GLOBAL,
  largestGap,
  PLAIN,
  REGIONAL,
  rectilinear,
  steps,
  valuesOf,
} from "../grids.fixture";
import { regrid } from "../regrid";

const method = "point-in-cell";
const stations = ({ longitudes, latitudes }) => ({
  kind: "points",
  crs: PLAIN,
  shape: [latitudes.length],
  longitudes: Float64Array.from(longitudes),
  latitudes: Float64Array.from(latitudes),
});

it("averages the points in each cell, over the seam, with edges to the north and east", async () => {
  const grid = stations({
    longitudes: [359, 1, 5, 12, 15, 40, 2],
    latitudes: [0, 1, 0, 5, 15, 0, 0],
  });
  const cube = cubeOn(grid, (x, y, at) => [1, 3, 5, 7, 9, 11, NaN][at]);
  const target = rectilinear(steps(2, 10, 0), steps(2, 10, 0));
  const means = async (options) => [
    ...(await valuesOf(await regrid(cube, target, { method, ...options }))),
  ];
  expect(await means()).toEqual([2, 5, NaN, 8]);
  expect(await means({ minValid: 1 })).toEqual([NaN, 5, NaN, 8]);
});

// The shifted grid has one column twice, and a point is in one cell only.
it.each(Object.entries({ ...GLOBAL, ...REGIONAL }).filter(([name]) => name !== "shifted"))(
  "puts the points of a %s grid in their own cells",
  async (_, grid) => {
    const cube = cubeOn(stations(gridPositions(grid)), (x, y, at) => at);
    const result = await valuesOf(await regrid(cube, grid, { method }));
    expect(largestGap(result, await valuesOf(cube))).toBe(0);
  },
);

it("refuses a target with no cells", async () => {
  const target = stations({ longitudes: [0, 1], latitudes: [0, 1] });
  await expect(regrid(cubeOn(GLOBAL.regular), target, { method })).rejects.toThrow(/needs cells/);
});
