import { dense, stack, toFloat64 } from "@grib/array";
import { gridSize, WGS84 } from "@grib/geo";
import { Coordinate, Cube, horizontalGrid, transposeCube } from "@grib/model";
import { describe, expect, it } from "vitest";
import {
  cubeOn,
  GLOBAL,
  largestGap,
  PLAIN,
  POLAR,
  rectilinear,
  REGIONAL,
  sampled,
  smooth,
  steps,
  valuesOf,
} from "./grids.fixture";
import { project, regrid, regridAxes } from "./regrid";
import { namedGrid } from "./targets";

async function withWarnings(...[cube, target, options]) {
  const codes = [];
  const result = await regrid(cube, target, {
    ...options,
    onWarning: ({ code }) => codes.push(code),
  });
  return { result, codes };
}

describe("regrid", () => {
  it.each(["gaussian", "octahedral", "healpix"])(
    "[E4] gives a pole one value, from the %s grid",
    async (name) => {
      for (const method of ["linear", "nearest"]) {
        const values = await valuesOf(await regrid(cubeOn(GLOBAL[name]), "5x5", { method }));
        for (const row of [values.slice(0, 72), values.slice(-72)])
          expect(largestGap(row, row.toReversed())).toBeLessThan(1e-12);
        expect(largestGap(values, sampled(namedGrid("5x5")))).toBeLessThan(
          method === "linear" ? 0.06 : 0.4,
        );
      }
    },
  );

  it.each(["linear", "nearest", "conservative"])(
    "[E5] is missing outside the source, by %s",
    async (method) => {
      const source = cubeOn(namedGrid("1x1", [-12, 38, 22, 62]), () => 7);
      const values = await valuesOf(await regrid(source, "10x10", { method }));
      const inside = sampled(namedGrid("10x10"), (x, y) =>
        Number((x <= 20 || x >= 350) && y >= 40 && y <= 60),
      );
      expect(values.map((value) => Math.round(value))).toEqual(inside.map((is) => (is ? 7 : NaN)));
    },
  );

  it("warns when nothing overlaps", async () => {
    const { result, codes } = await withWarnings(cubeOn(REGIONAL.polar), "1x1", {
      box: { west: 0, south: -50, east: 1, north: -50 },
    });
    expect([codes, [...(await valuesOf(result))]]).toEqual([["no-overlap"], [NaN, NaN]]);
  });

  it("[E6] takes one figure of the Earth for both grids", async () => {
    const crs = { ...PLAIN, ellipsoid: WGS84 };
    expect(horizontalGrid(await regrid(cubeOn({ ...GLOBAL.regular, crs }), "O8")).grid.crs).toEqual(
      crs,
    );
    expect((await withWarnings(cubeOn(GLOBAL.regular), { ...GLOBAL.gaussian, crs })).codes).toEqual(
      ["earth-assumed"],
    );
  });

  it("takes formula terms along, and keeps the order of the axes", async () => {
    const flat = cubeOn(GLOBAL.regular);
    const orography = new Coordinate({
      name: "orog",
      units: "m",
      points: await flat.read(),
      dimensions: flat.dimensions,
    });
    const level = (name, points) =>
      new Coordinate({ name, units: "1", points, dimensions: ["level"] });
    const cube = flat.with({
      data: stack([flat.data, flat.data], 2),
      dimensions: [...flat.dimensions, "level"],
      coordinates: [...flat.coordinates, orography, level("a", [10, 20]), level("b", [1, 0.5])],
      formulas: [
        {
          standardName: "atmosphere_hybrid_height_coordinate",
          terms: { a: "a", b: "b", orog: "orog" },
        },
      ],
    });
    const result = await regrid(
      transposeCube(cube, ["longitude", "latitude", "level"]),
      cubeOn(GLOBAL.healpix),
    );
    expect([result.dimensions, result.formulas]).toEqual([["cell", "level"], cube.formulas]);
    const moved = (await result.coordinate("orog").load()).values;
    expect(largestGap(moved, await valuesOf(result.isel({ level: 1 })))).toBeLessThan(1e-12);
    expect(largestGap(moved, sampled(GLOBAL.healpix))).toBeLessThan(0.02);
  });

  it("regrids to a cube of one point", async () => {
    const point = cubeOn(GLOBAL.regular).isel({ latitude: 4, longitude: 3 });
    const result = await regrid(cubeOn(namedGrid("5x5")), point);
    expect([result.shape, ...(await valuesOf(result))]).toEqual([[], smooth(30, 50)]);
  });

  it("gives categories their nearest value, and keeps their type", async () => {
    const codes = Int8Array.from(sampled(GLOBAL.regular, (_x, _y, at) => (at % 2 ? 1 : 5)));
    const cube = cubeOn(GLOBAL.regular).with({
      data: dense(codes, [19, 36]),
      flags: { meanings: ["rain", "snow"], values: [1, 5] },
    });
    const { result, codes: said } = await withWarnings(cube, "3x3", { method: "conservative" });
    expect([new Set(await valuesOf(result)), result.dtype, said]).toEqual([
      new Set([1, 5]),
      "int8",
      ["categorical"],
    ]);
    expect((await regrid(cube, "3x3", { asScalars: true })).flags).toBeUndefined();
  });

  it("interpolates directions across north", async () => {
    const names = { standardName: "wind_from_direction", units: "degree" };
    const cube = cubeOn(GLOBAL.regular, (_x, _y, at) => (at % 2 ? 20 : 330), names);
    expect(
      (
        await valuesOf(await regrid(cube, "5x5", { box: { west: 5, south: 0, east: 5, north: 0 } }))
      )[0],
    ).toBeCloseTo(355, 9);
  });
});

describe("namedGrid", () => {
  it.each([
    ["N320", 542080],
    ["O96", 40320],
    ["F80", 51200],
    ["H8", 768],
    ["0.25x0.25", 1038240],
  ])("gives %s %d points", (name, count) => {
    expect(gridSize(namedGrid(name))).toBe(count);
  });

  it("[E7] shapes a grid by a box across the date line", () => {
    const { x, y } = namedGrid("10x0.1", [170, 0, -170, 0.3]);
    expect([[...x], [...y]]).toEqual([
      [170, 180, 190],
      [0.3, 0.2, 0.1, 0],
    ]);
  });

  it.each([
    ["0.0001x0.0001", "past the limit"],
    ["F9999", "past the limit"],
    ["0x1", "above 0"],
    ["N321", "N320, N400"],
    ["T63", "names no grid"],
  ])("refuses %s", (name, reason) => {
    expect(() => namedGrid(name)).toThrow(reason);
  });
});

describe("project", () => {
  it("spans the source in the new system", async () => {
    const result = await project(cubeOn(namedGrid("2x2", [0, 50, 358, 90])), POLAR, {
      shape: [41, 41],
    });
    const { grid } = horizontalGrid(result);
    expect(grid.x[40]).toBeCloseTo(2 * 6371229 * Math.tan(Math.PI / 9), 3);
    const errors = (await valuesOf(result)).map((value, at, _, exact = sampled(grid)) =>
      Math.abs(value - exact[at]),
    );
    expect(errors[0]).toBeNaN();
    expect(Math.max(...errors.filter((error) => error >= 0))).toBeLessThan(1e-3);
  });

  it("keeps a region across the date line in one piece", async () => {
    const source = cubeOn(rectilinear(steps(11, 2, 170), steps(6, 2, 0)));
    expect([
      ...(await project(source, PLAIN, { shape: [2, 3] })).coordinate("longitude").values,
    ]).toEqual([170, 180, 190]);
  });
});

describe("regridAxes", () => {
  const depth = new Coordinate({
    name: "depth",
    units: "m",
    points: [5, 20, 45],
    bounds: [0, 10, 10, 30, 30, 60],
  });
  const band = new Coordinate({ name: "band", units: "1", points: [2, 1] });
  const cube = new Cube({
    data: dense([1, 10, 4, 40, 7, 70], [3, 2]),
    dimensions: ["depth", "band"],
    coordinates: [depth, band],
  });

  it("is linear along several axes, and missing outside", async () => {
    expect([
      ...(await valuesOf(await regridAxes(cube, { band: [1.5], depth: [12.5, 50] }))),
    ]).toEqual([13.75, NaN]);
  });

  it("is conservative between bounds in other units", async () => {
    const layer = new Coordinate({ name: "depth", units: "km", points: [0.03], bounds: [0, 0.06] });
    const result = await regridAxes(cube, { depth: layer }, { method: "conservative" });
    expect([result.shape, result.coordinate("depth").units]).toEqual([[1, 2], "km"]);
    expect(largestGap(toFloat64(await result.read()), [5, 50])).toBeLessThan(1e-12);
  });

  it("finds the nearest point within the bounds", async () => {
    const result = await regridAxes(
      cube.isel({ band: 0 }),
      { depth: [1, 59, 61] },
      { method: "nearest" },
    );
    expect([...(await valuesOf(result))]).toEqual([1, 7, NaN]);
  });
});

it("refuses too many weights before it makes any", async () => {
  await expect(regrid(cubeOn(namedGrid("30x30")), "O5000")).rejects.toThrow("400720000 weights");
});
