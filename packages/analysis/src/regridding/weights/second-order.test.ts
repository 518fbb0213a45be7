import { gridAreas } from "@grib/geo";
import { describe, expect, it } from "vitest";
import {
  cubeOn,
  GLOBAL,
  largestGap,
  REGIONAL,
  rectilinear,
  smooth,
  steps,
  valuesOf,
} from "../grids.fixture";
import { createRegridder, regrid } from "../regrid";

const method = "conservative-2nd";
const integral = (grid, values) =>
  gridAreas(grid).reduce((sum, area, at) => sum + area * (values[at] || 0), 0);
const cells = (step) =>
  rectilinear(steps(360 / step, step, step / 2), steps(180 / step, step, step / 2 - 90));

/** The exact means of cos(latitude) × cos(longitude) over square cells. */
const meansOfX = (step) => (longitude, latitude) => {
  const [x, y, side] = [longitude, latitude, step].map((angle) => (angle * Math.PI) / 180);
  const across = (side + Math.cos(2 * y) * Math.sin(side)) / (4 * Math.cos(y) * Math.sin(side / 2));
  return (across * Math.cos(x) * Math.sin(side / 2)) / (side / 2);
};

describe("second-order conservative regridding", () => {
  it("quarters its error when the cells are halved, where first order halves it", async () => {
    const exact = await valuesOf(cubeOn(cells(3), meansOfX(3)));
    const error = async (step, method) =>
      largestGap(
        await valuesOf(await regrid(cubeOn(cells(step), meansOfX(step)), cells(3), { method })),
        exact,
      );
    expect((await error(20, method)) / (await error(10, method))).toBeGreaterThan(3.5);
    expect(await error(10, method)).toBeLessThan((await error(10, "conservative")) / 10);
  });

  it("gives a field that equals its longitude back in every smaller cell", async () => {
    const source = cubeOn(rectilinear(steps(5, 1, 9), steps(5, 1, 39)), (x) => x);
    const target = rectilinear(steps(8, 0.25, 10.125), steps(2, 1, 40));
    const result = await valuesOf(await regrid(source, target, { method }));
    // Distances are chords, which are short by a sixth of the square of the angle.
    expect(largestGap(result, await valuesOf(cubeOn(target, (x) => x)))).toBeLessThan(
      0.375 * (Math.PI / 180) ** 2,
    );
  });

  it.each([
    ["regular", "shifted"],
    ["gaussian", "octahedral"],
    ["octahedral", "mesh"],
    ["rotated", "regular"],
    ["healpix", "regular"],
    ["mesh", "rotated"],
  ])(
    "keeps the integral from %s to %s, and is closer than first order",
    async (from, to) => {
      const [source, target] = [GLOBAL[from], GLOBAL[to]];
      // Means over cells, from a grid that is fine enough for first order.
      const meansOn = (grid) => regrid(cubeOn(cells(3)), grid, { method: "conservative" });
      const [cube, exact] = [await meansOn(source), await valuesOf(await meansOn(target))];
      const [first, second] = await Promise.all(
        ["conservative", method].map(async (method) =>
          valuesOf(await regrid(cube, target, { method })),
        ),
      );
      expect(integral(target, second) / integral(source, await valuesOf(cube))).toBeCloseTo(1, 12);
      expect(largestGap(second, exact)).toBeLessThan(largestGap(first, exact) / 3);
    },
    30_000,
  );

  it.each(Object.keys(REGIONAL))("follows the slopes of a %s source", async (name) => {
    const target =
      name === "polar"
        ? rectilinear(steps(9, 1, 0), steps(9, 1, 72))
        : rectilinear(steps(9, 1, 0), steps(9, 1, 50));
    const exact = await valuesOf(cubeOn(target));
    const error = async (method) =>
      largestGap(await valuesOf(await regrid(cubeOn(REGIONAL[name]), target, { method })), exact);
    expect(await error(method)).toBeLessThan((await error("conservative")) / 10);
  });

  it("keeps the integral of a masked field, and takes no slope across a coast", async () => {
    const cube = cubeOn(cells(10), (x, y) => (x > 100 && x < 160 && y > 0 ? NaN : smooth(x, y)));
    const values = await valuesOf(await regrid(cube, cells(5), { method }));
    expect(values.filter(Number.isNaN).length).toBe(4 * 6 * 9);
    expect(integral(cells(5), values) / integral(cells(10), await valuesOf(cube))).toBeCloseTo(
      1,
      12,
    );
  });

  it("gives the same from saved weights", async () => {
    const cube = cubeOn(GLOBAL.rotated);
    const regridder = await createRegridder("20x20", { method });
    const values = await valuesOf(await regridder.regrid(cube));
    const weights = regridder.toBytes();
    expect(await valuesOf(await regrid(cube, "20x20", { method, weights }))).toEqual(values);
    await expect(regrid(cube, "20x20", { method: "conservative", weights })).rejects.toThrow(
      /another method/,
    );
  });
});
