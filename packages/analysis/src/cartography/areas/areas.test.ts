import { dense, fromChunks } from "@grib/array";
import { gridAreas, gridPositions, wrapLongitude } from "@grib/geo";
import { horizontalGrid } from "@grib/model";
import { describe, expect, it } from "vitest";
import {
  fieldOn,
  GRIDS,
  largestError,
  PLAIN,
  positionsOf,
  ROTATED,
  rows,
  sin,
  steps,
  valuesOf,
} from "../fields.fixture";
import { selectBox } from "./box";
import { maskRegion, selectRegion } from "./region";
import { regionMeans } from "./region-means";

const label = (x, y) => sin(x) + 2 * sin(3 * y);
const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
const valid = async (cube) => (await valuesOf(cube)).filter((value) => !Number.isNaN(value));
const coarse = fieldOn(rows(PLAIN, steps(0, 10, 36), steps(80, -10, 17)), label);

describe.each(Object.entries({ ...GRIDS, rotatedReduced: { ...GRIDS.reduced, crs: ROTATED } }))(
  "on a %s grid",
  (name, grid) => {
    const [south, north] = name === "polar" ? [75.1, 85.1] : [45.1, 58.1];
    const cube = fieldOn(grid, label);
    const { longitudes, latitudes } = gridPositions(grid);
    const inside = [...latitudes.keys()].filter(
      (at) =>
        latitudes[at] > south &&
        latitudes[at] < north &&
        Math.abs(wrapLongitude(longitudes[at] - 1)) < 10.1,
    );

    it("a box keeps its points with their values, on the same kind of grid", async () => {
      const box = { west: -9.1, south, east: 11.1, north };
      const part = selectBox(cube, box);
      expect(await largestError(part, label)).toBeLessThan(1e-9);
      expect(horizontalGrid(part).grid.kind).toBe(name === "healpix" ? "points" : grid.kind);
      expect((await valuesOf(part)).length).toBeLessThan(4 * inside.length);
      expect(await valid(selectBox(cube, box, { mask: true }))).toHaveLength(inside.length);
    });

    it("a polygon keeps the same points, and averages them by area", async () => {
      const region = polygon(ring(-9.1, south, 11.1, north));
      expect(await valid(selectRegion(cube, region))).toHaveLength(inside.length);
      if (name === "scattered") return;
      const areas = gridAreas(grid);
      const total = (of) => inside.reduce((sum, at) => sum + areas[at] * of(at), 0);
      const mean = total((at) => label(longitudes[at], latitudes[at])) / total(() => 1);
      expect(await valuesOf(regionMeans(cube, region))).toEqual([expect.closeTo(mean, 10)]);
    });
  },
);

it.each([1, -1])(
  "[E7] a box across a seam comes back whole and in order, with latitude running %d",
  async (step) => {
    const cube = coarse.isel({ latitude: { step } });
    const longitudesIn = (west, east) => [
      ...selectBox(cube, { west, east, south: 0, north: 20 }).coordinate("longitude").values,
    ];
    expect(longitudesIn(-10, 30)).toEqual([-10, 0, 10, 20, 30]);
    expect(longitudesIn(350, 30)).toEqual([-10, 0, 10, 20, 30]);
    expect(longitudesIn(170, -170)).toEqual([170, 180, 190]);
    expect(longitudesIn(-180, 180)).toEqual([...steps(-180, 10, 36)]);
    expect(
      await largestError(selectBox(cube, { west: -10, east: 30, south: 0, north: 20 }), label),
    ).toBeLessThan(1e-12);
  },
);

it("[E7] does not split a regional grid that a box holds whole", () => {
  const pacific = fieldOn(rows(PLAIN, steps(170, 10, 3), steps(0, 10, 3)), label);
  expect([
    ...selectBox(pacific, { west: -180, east: 180, south: 0, north: 10 }).coordinate("longitude")
      .values,
  ]).toEqual([170, 180, 190]);
});

it("cuts a zonal mean, says what a projected box brings along, and refuses an empty box", () => {
  const box = { west: -5, east: 20, south: 45, north: 60 };
  expect(
    selectBox(coarse.isel({ longitude: 0 }).withoutCoordinate("longitude"), box).shape,
  ).toEqual([2]);
  const warnings = [];
  selectBox(fieldOn(GRIDS.lambert, label), box, { onWarning: ({ code }) => warnings.push(code) });
  expect(warnings).toEqual(["beyond-box"]);
  expect(() => selectBox(coarse, { ...box, south: 51, north: 52 })).toThrow(/no point of field/);
  expect(() => selectBox(coarse, { ...box, south: 70 })).toThrow(/south below north/);
});

it("leaves out holes, joins polygons, and can invert", async () => {
  const frame = polygon(ring(0, 0, 40, 40), ring(5, 5, 35, 35));
  expect(await valid(maskRegion(coarse, frame))).toHaveLength(16);
  expect(await valid(maskRegion(coarse, frame, { invert: true }))).toHaveLength(36 * 17 - 16);
  const both = { type: "MultiPolygon", coordinates: [frame.coordinates, [ring(15, 15, 45, 25)]] };
  expect(await valid(maskRegion(coarse, both))).toHaveLength(18);
  expect(
    await valid(
      maskRegion(
        coarse,
        polygon([
          [0, 0],
          [40, 0],
          [0, 40],
        ]),
      ),
    ),
  ).toHaveLength(15);
});

it.each([
  polygon(ring(165, 5, 195, 15)),
  polygon(ring(165, 5, -165, 15)),
  { type: "MultiPolygon", coordinates: [[ring(165, 5, 180, 15)], [ring(-180, 5, -165, 15)]] },
])("crosses the date line however it is written", (region) => {
  expect([...positionsOf(selectRegion(coarse, region)).longitudes]).toEqual([170, 180, 190]);
});

it("takes a ring round a pole, and a band round the Earth", async () => {
  expect(
    await valid(
      maskRegion(
        coarse,
        polygon(
          [
            [0, -65],
            [120, -65],
            [-120, -65],
          ].flatMap(([x, y]) => [
            [x, y],
            [wrapLongitude(x + 50), y],
          ]),
        ),
      ),
    ),
  ).toHaveLength(72);
  expect(await valid(maskRegion(coarse, polygon(ring(-180, -5, 180, 5))))).toHaveLength(36);
});

it("averages each feature over its valid points, with areas that are still in a file", async () => {
  const features = Object.entries({ A: ring(-1, -1, 11, 11), Tiny: ring(1, 1, 2, 2) }).map(
    ([NAME, outline]) => ({ type: "Feature", properties: { NAME }, geometry: polygon(outline) }),
  );
  const grid = rows(PLAIN, steps(0, 10, 2), steps(0, 10, 2));
  const data = fromChunks({ dtype: "float64", shape: [2, 2] }, () =>
    dense([
      [1, 3],
      [4, 9],
    ]),
  );
  const cube = fieldOn(grid, label, {
    data: [
      [8, 0],
      [1, NaN],
    ],
    cellMeasures: [{ measure: "area", units: "m2", data, dimensions: ["latitude", "longitude"] }],
  });
  const warnings = [];
  const means = regionMeans(
    cube,
    { type: "FeatureCollection", features },
    { onWarning: ({ message }) => warnings.push(message) },
  );
  expect(await valuesOf(means)).toEqual([expect.closeTo(1.5, 12), 8]);
  expect(means.coordinate("region").labels).toEqual(["A", "Tiny"]);
  expect(means.cellMethods).toEqual([{ method: "mean", coordinates: ["area"] }]);
  expect(warnings).toEqual([expect.stringContaining("Tiny")]);
});
