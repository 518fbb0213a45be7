import { gridAreas, healpixGrid } from "@grib/geo";
import { horizontalGrid } from "@grib/model";
import { describe, expect, it } from "vitest";
import {
  cubedSphere,
  cubeOn,
  GLOBAL,
  largestGap,
  rectilinear,
  REGIONAL,
  sampled,
  steps,
  valuesOf,
} from "../grids.fixture";
import { regrid } from "../regrid";
import { gridWeights } from "./between";

const method = "conservative";
const rough = (_x, _y, at) => 1 + ((at * 7919) % 101);
const integral = (values, grid) =>
  gridAreas(grid).reduce((sum, area, at) => sum + area * values[at], 0);
const names = Object.keys(GLOBAL);

describe("conservative regridding", () => {
  it.each(names)("gives the %s grid the area of the sphere", (name) => {
    const total = gridAreas(GLOBAL[name]).reduce((a, b) => a + b);
    expect(total / (4 * Math.PI * 6371229 ** 2)).toBeCloseTo(1, 12);
  });

  it.each(
    names.flatMap((from, at) =>
      names.slice(at).map((to, step) => (step % 2 ? [from, to] : [to, from])),
    ),
  )("keeps the global integral from the %s grid to the %s", async (from, to) => {
    const values = await valuesOf(
      await regrid(cubeOn(GLOBAL[from], rough), GLOBAL[to], { method }),
    );
    const ratio =
      integral(values, GLOBAL[to]) / integral(sampled(GLOBAL[from], rough), GLOBAL[from]);
    expect(Math.abs(ratio - 1)).toBeLessThan(1e-10);
  });

  it.each([
    ["regular", "polar"],
    ["octahedral", "curvilinear"],
    ["mesh", "polar"],
    ["healpix", "curvilinear"],
  ])("covers each cell once from the %s grid to the %s", (from, to) => {
    const [{ starts, weights }] = gridWeights(GLOBAL[from], REGIONAL[to], { method }).factors;
    const sums = Array.from(starts.subarray(1), (stop, row) =>
      weights.subarray(starts[row], stop).reduce((a, b) => a + b, 0),
    );
    expect(
      largestGap(
        sums,
        sums.map(() => 1),
      ),
    ).toBeLessThan(1e-10);
  });

  it("averages the four children of a HEALPix pixel", async () => {
    const source = cubeOn(healpixGrid(8, "nested"), (_x, _y, at) => at >> 2);
    const values = await valuesOf(await regrid(source, GLOBAL.healpix, { method }));
    expect(largestGap(values, steps(192, 1, 0))).toBeLessThan(0.05);
  });

  it("takes zonal means in cells that go round the globe", async () => {
    const bands = {
      ...rectilinear(Float64Array.of(0), steps(2, 90, -45)),
      xBounds: Float64Array.of(-180, 180),
    };
    const source = cubeOn(cubedSphere(4), (_x, latitude) => Math.sign(latitude));
    expect(
      largestGap(await valuesOf(await regrid(source, bands, { method })), [-1, 1]),
    ).toBeLessThan(1e-12);
  });

  it("keeps the exact cells of part of a reduced grid", async () => {
    const part = cubeOn(GLOBAL.octahedral, rough).isel({ cell: { start: 0, stop: 44 } });
    const { grid } = horizontalGrid(part);
    expect(gridAreas(grid)).toEqual(gridAreas(GLOBAL.octahedral).slice(0, 44));
    const back = await regrid(cubeOn(GLOBAL.octahedral, rough), part, { method });
    expect(largestGap(await valuesOf(back), await valuesOf(part))).toBeLessThan(1e-10);
  });

  it("refuses points that are not cells", async () => {
    const stations = cubeOn({ ...GLOBAL.mesh, corners: undefined });
    await expect(regrid(stations, "10x10", { method })).rejects.toThrow(
      "the source has points with no bounds",
    );
  });
});
