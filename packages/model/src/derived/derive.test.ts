import { expect, it } from "vitest";
import { cubeOn, fullCube } from "../cube/cubes.fixture";
import { Coordinate, derivedCoordinate, merge, slicesOver } from "../index";

const withTerms = (standardName, terms) =>
  cubeOn(
    Object.entries(terms).map(
      ([name, points]) =>
        new Coordinate({ name, points, dimensions: Array.isArray(points) ? ["k"] : [] }),
    ),
    {
      formulas: [
        { standardName, terms: Object.fromEntries(Object.keys(terms).map((name) => [name, name])) },
      ],
    },
  );
const derived = async (cube) => [...(await derivedCoordinate(cube).load()).values];

it("computes hybrid heights and their bounds lazily, in one unit", async () => {
  const altitude = derivedCoordinate(fullCube(), "altitude");
  expect([altitude.isLazy, altitude.units, altitude.dimensions]).toEqual([
    true,
    "m",
    ["level", "face"],
  ]);
  const { values, boundValues } = await altitude.load();
  expect([...values.slice(2)]).toEqual([70, NaN]);
  expect([...boundValues.slice(0, 2), ...boundValues.slice(4, 6)]).toEqual([100, 85, 85, 30]);
});

const sea = { eta: 1, depth: 100, depth_c: 10 };
it.each([
  ["atmosphere_ln_pressure_coordinate", { p0: 1000, lev: Math.LN2 }, 500],
  ["atmosphere_sigma_coordinate", { sigma: 0.5, ps: 1000, ptop: 100 }, 550],
  ["atmosphere_hybrid_sigma_pressure_coordinate", { ap: 50, b: 0.5, ps: 1000 }, 550],
  ["atmosphere_hybrid_sigma_pressure_coordinate", { a: 0.1, p0: 900, b: 0.5, ps: 1000 }, 590],
  ["atmosphere_hybrid_sigma_ln_pressure_coordinate", { lev: 0.5, p0: 1000, b: 0.5, ps: 640 }, 400],
  ["atmosphere_sleve_coordinate", { a: 0.5, ztop: 100, b1: 2, zsurf1: 3, b2: 4, zsurf2: 5 }, 76],
  ["ocean_sigma_coordinate", { sigma: -0.5, eta: 1, depth: 100 }, -49.5],
  ["ocean_s_coordinate", { s: -0.5, a: 4, b: 1, ...sea }, -49.5],
  ["ocean_s_coordinate", { s: -1, a: 4, b: 0.3, ...sea }, -100],
  ["ocean_s_coordinate_g1", { s: -0.5, C: -0.2, ...sea }, -22.23],
  ["ocean_s_coordinate_g2", { s: -0.5, C: -0.2, ...sea }, 1 - (101 * 25) / 110],
])("computes %s", async (form, terms, expected) => {
  expect((await derived(withTerms(form, terms)))[0]).toBeCloseTo(expected, 9);
});

it("remembers which levels are sigma levels after slicing", async () => {
  const cube = withTerms("ocean_sigma_z_coordinate", {
    sigma: [-0.5, 0, 0],
    zlev: [0, -20, -30],
    nsigma: 1,
    ...sea,
  });
  expect(await derived(cube)).toEqual([-4.5, -20, -30]);
  expect(await derived(cube.isel({ k: [1, 2] }))).toEqual([-20, -30]);
  expect(await derived(cube.isel({ k: 0 }))).toEqual([-4.5]);
});

it("names a term that is needed and absent", () => {
  const cube = withTerms("atmosphere_hybrid_sigma_pressure_coordinate", { ap: 1, b: 1 });
  expect(() => derivedCoordinate(cube)).toThrow("lacks its term ps");
});

// The boundary between the layers is 60 + 40 tanh((depth - 200) / 40): 60 m where the sea is 200 m.
const layers = { z1: 100, z2: 20, a: 1, href: 200, k_c: 2, sigma: [0.25, 0.75, 1.5, 2] };
const doubleSigma = (terms) => withTerms("ocean_double_sigma_coordinate", { ...layers, ...terms });

it.each([
  [200, [15, 45, 130, 200]],
  [240, [22.615941559557648, 67.84782467867294, 165.2318831191153, 240]],
  [NaN, [NaN, NaN, NaN, NaN]],
])("computes double sigma levels over a sea floor at %d m", async (depth, expected) => {
  const near = expected.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 9)));
  expect(await derived(doubleSigma({ depth }))).toEqual(near);
});

it("keeps each double sigma level in its layer through indexing and merging", async () => {
  const cube = doubleSigma({ depth: 200 });
  expect(await derived(cube.isel({ k: [2, 3] }))).toEqual([130, 200]);
  expect(await derived(cube.isel({ k: { step: -1 } }))).toEqual([200, 130, 45, 15]);
  expect(await derived(merge([...slicesOver(cube, "k")]))).toEqual([15, 45, 130, 200]);
});

it("calls double sigma levels depths, unless their lengths are negative", async () => {
  const up = doubleSigma({ depth: -200, z1: -100, z2: -20, href: -200 });
  expect(derivedCoordinate(doubleSigma({ depth: 200 }))).toMatchObject({
    name: "depth",
    attributes: { positive: "down" },
  });
  expect([derivedCoordinate(up).name, await derived(up)]).toEqual([
    "altitude",
    [-15, -45, -130, -200],
  ]);
});

it("takes a level boundary between the layers, and refuses a sigma that has no lower layer", async () => {
  expect(await derived(doubleSigma({ depth: 200, z1: 40, z2: 40 }))).toEqual([10, 30, 120, 200]);
  const restarts = doubleSigma({ depth: 200, sigma: [0.25, 0.75, 0.25, 0.75] });
  expect(() => derivedCoordinate(restarts)).toThrow("must run from 1 to 2");
});
