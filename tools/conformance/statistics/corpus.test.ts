import { readFileSync } from "node:fs";
import * as analysis from "@grib/analysis";
import { toFloat64 } from "@grib/array";
import { load } from "@grib/io";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";

const area = { over: "area" };
const equal = { weights: "none" };
const first240 = (cube) => cube.isel({ time: { stop: 240 } });
const APRIL_FIRST = [3, 4, 5, 6, 7, 8, 9, 10, 11, 0, 1, 2];

/** The start of each operation's description, and the same operation here. */
const CASES = {
  "area weights in m2": analysis.cellAreas,
  "area-weighted mean": (cube) => analysis.mean(cube, area),
  "area-weighted root mean square": (cube) => analysis.rms(cube, area),
  "unweighted standard deviation": (cube) => analysis.std(cube, { ...area, ...equal }),
  "median over": (cube) => analysis.median(cube, area),
  "unweighted geometric mean": (cube) => analysis.geometricMean(cube, { ...area, ...equal }),
  "unweighted harmonic mean": (cube) => analysis.harmonicMean(cube, { ...area, ...equal }),
  "90th percentile": (cube) => analysis.percentile(cube, { ...area, percent: 90 }),
  "variance over longitude": (cube) => analysis.variance(cube, { over: "longitude" }),
  "unweighted mean by season": (cube) => analysis.mean(cube, { by: "season", ...equal }),
  "unweighted mean by month of year": (cube) =>
    analysis.mean(cube, { by: "month-of-year" }).isel({ time: APRIL_FIRST }),
  "maximum over time": analysis.max,
  "proportion of times": (cube) => analysis.proportion(cube, { above: "301 K", ...equal }),
  "unweighted mean over longitude": (cube) =>
    analysis.mean(cube, { over: "longitude", minValid: 0.75 }),
  "first 240 steps: rolling mean": (cube) =>
    analysis.mean(first240(cube), { window: 12, ...equal }),
  "first 240 steps: rolling sum": (cube) =>
    analysis.sum(first240(cube), {
      window: { weights: [1, 2, 3, 2, 1].map((weight) => weight / 9) },
    }),
};

conformance("statistics against Iris's results", { shared: true }, () => {
  it.each(Object.keys(CASES))("%s", async (start) => {
    const { cases } = JSON.parse(readFileSync(shared("corpus/expected/analysis.json"), "utf8"));
    const expected = cases.find(({ operation }) => operation.startsWith(start));
    const [cube] = await load(shared("corpus", expected.input));
    const result = CASES[start](cube);
    const values = toFloat64(await result.read());
    const valid = values.filter((value) => !Number.isNaN(value));
    expect([result.shape, values.length - valid.length]).toEqual([
      expected.shape,
      expected.missing,
    ]);
    if (expected.units) expect(result.units).toBe(expected.units);

    // Iris holds this file's coordinates as float32, and we as float64. Near 360° those are 2^-15
    // apart, which shows in the width of a 3.75° cell and mostly averages out of a mean.
    const ofCells = start.startsWith("area weights") ? 2 ** -15 / 3.75 : 1e-6;
    const relative = start.startsWith("area") ? ofCells : 1e-12;
    const scale = Math.max(Math.abs(expected.min), Math.abs(expected.max));
    const agrees = (value, wanted) =>
      wanted === null
        ? expect(value).toBeNaN()
        : expect(Math.abs(value - wanted)).toBeLessThanOrEqual(relative * scale);
    agrees(valid.reduce((a, b) => a + b) / valid.length, expected.mean);
    agrees(
      valid.reduce((a, b) => Math.min(a, b)),
      expected.min,
    );
    agrees(
      valid.reduce((a, b) => Math.max(a, b)),
      expected.max,
    );
    for (const [position, wanted] of expected.samples) {
      agrees(
        values[position.reduce((at, index, axis) => at * result.shape[axis] + index, 0)],
        wanted,
      );
    }
  });
});
