import { readFileSync } from "node:fs";
import { regrid } from "@grib/analysis";
import { applyWeights, pointWeights } from "@grib/analysis/internal";
import { toFloat64 } from "@grib/array";
import { horizontalGrid } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";
import { firstField, valuesOf } from "./peers";

const steps = (count, first) => new Float64Array(count).map((_, at) => first + 10 * at);
const TARGET = {
  kind: "rectilinear",
  crs: { kind: "latitude_longitude" },
  x: steps(36, 4),
  y: steps(18, -85),
};

async function sampleOcean(cube) {
  const places = { latitudes: [10, -45, 75, 0], longitudes: [-30, 100, 5, 179.9] };
  const weights = pointWeights(horizontalGrid(cube).grid, places, "nearest");
  return toFloat64(await applyWeights(cube.data, weights, { axes: [0, 1] }).read());
}

conformance("regridding against Iris's results", { shared: true }, () => {
  it.each([
    ["bilinear regrid", async (cube) => valuesOf(await regrid(cube, TARGET)), 1e-6],
    [
      "first-order conservative",
      async (cube) => valuesOf(await regrid(cube, TARGET, { method: "conservative" })),
      1e-6,
    ],
    ["first level: nearest neighbour", sampleOcean, 1e-6],
  ])("matches the case of %s", async (start, compute, tolerance) => {
    const { cases } = JSON.parse(readFileSync(shared("corpus/expected/analysis.json"), "utf8"));
    const { input, shape, samples, mean } = cases.find(({ operation }) =>
      operation.startsWith(start),
    );
    const values = await compute(await firstField(input));
    expect(values.length).toBe(shape.reduce((a, b) => a * b));
    for (const [index, value] of samples) {
      const at = index.reduce((sum, each, axis) => sum * shape[axis] + each);
      expect(Math.abs(values[at] / value - 1)).toBeLessThan(tolerance);
    }
    expect(Math.abs(values.reduce((a, b) => a + b) / values.length / mean - 1)).toBeLessThan(
      tolerance,
    );
  });
});
