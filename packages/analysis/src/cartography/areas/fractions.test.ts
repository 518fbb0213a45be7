import { gridAreas } from "@grib/geo";
import { describe, expect, it } from "vitest";
import { fieldOn, GRIDS, PLAIN, rows, sin, steps, valuesOf } from "../fields.fixture";
import { fractionFinder } from "./fractions";
import { regionMeans } from "./region-means";

const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];
const boxArea = (west, south, east, north) =>
  ((east - west) * Math.PI * (sin(north) - sin(south)) * 6371229 ** 2) / 180;
const region = (name, ...rings) => ({ name, polygons: [rings] });

function coveredArea(grid, covering) {
  const { cells, fractions } = fractionFinder(grid)(covering);
  const areas = gridAreas(grid);
  return cells.reduce((sum, cell, at) => sum + areas[cell] * fractions[at], 0);
}

describe("the shares of cells", () => {
  const kinds = ["regular", "repeated", "gaussian", "reduced", "healpix", "rotated", "lambert"];
  it.each([...kinds, "curvilinear"])("add up to a polygon's area on a %s grid", (kind) => {
    const [outline, hole] = [
      [-7.3, 45.2, 9.1, 57.7],
      [-0.4, 50.1, 2.2, 51.3],
    ];
    const area = coveredArea(GRIDS[kind], region("a", box(...outline), box(...hole)));
    expect(area / (boxArea(...outline) - boxArea(...hole))).toBeCloseTo(1, 4);
  });

  it.each(["regular", "reduced", "healpix", "polar"])("do so round a pole on a %s grid", (kind) => {
    for (const limits of [
      [-180, 80, 180, 90],
      [150, 89.7, 250, 90],
    ]) {
      const area = coveredArea(GRIDS[kind], region("cap", box(...limits).reverse()));
      expect(area / boxArea(...limits)).toBeCloseTo(1, 3);
    }
  });
});

describe("means over regions", () => {
  const cube = fieldOn(rows(PLAIN, steps(0, 10, 4), steps(0, 10, 3)), (x) => x);
  const small = region("small", box(4, 11, 8, 12));
  const large = region("large", box(-1, 0, 13, 20));

  async function means(regions, options) {
    const codes = [];
    const onWarning = ({ code }) => codes.push(code);
    const values = await valuesOf(regionMeans(cube, regions, { ...options, onWarning }));
    return [values.map((value) => Number(value.toFixed(9))), codes];
  }

  it("weigh part cells when asked, or where a region holds no point", async () => {
    expect(await means([small, large])).toEqual([[7.5, 5], ["small-region"]]);
    expect(await means([small, large], { partCells: true })).toEqual([[7.5, 5.714285714], []]);
    expect(await means([small], { partCells: false })).toEqual([[NaN], ["empty-region"]]);
  });

  it("say where the grid lacks some or all of a region", async () => {
    const regions = [region("half", box(30, 0, 40, 5)), region("none", box(100, 0, 110, 5))];
    expect(await means(regions, { partCells: true })).toEqual([
      [30, NaN],
      ["empty-region", "region-off-grid"],
    ]);
  });
});
