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

/**
 * A global PP field with the axes that Iris gives it. It works out the points from the header in
 * float32, where we use float64, so near 360° its cells are up to 2^-15 degrees wider or narrower.
 * Its first and last cells meet half way across the seam.
 */
function withIrisAxes(cube) {
  const round = Math.fround;
  const [latitude, longitude] = ["latitude", "longitude"].map((name) => {
    const own = cube.coordinate(name);
    const [first, step] = [own.values[0], own.values[1] - own.values[0]].map(round);
    return own.with({ points: own.values.map((_, at) => round(first + round(step * at))) });
  });
  const x = [...longitude.values];
  const ring = [x.at(-1) - 360, ...x, x[0] + 360];
  const bounds = x.flatMap((point, at) => [(ring[at] + point) / 2, (point + ring[at + 2]) / 2]);
  return cube.withCoordinate(latitude).withCoordinate(longitude.with({ bounds }));
}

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
    const result = CASES[start](start.startsWith("area") ? withIrisAxes(cube) : cube);
    const values = toFloat64(await result.read());
    const valid = values.filter((value) => !Number.isNaN(value));
    expect([result.shape, values.length - valid.length]).toEqual([
      expected.shape,
      expected.missing,
    ]);
    if (expected.units) expect(result.units).toBe(expected.units);

    const scale = Math.max(Math.abs(expected.min), Math.abs(expected.max));
    const agrees = (value, wanted) =>
      wanted === null
        ? expect(value).toBeNaN()
        : expect(Math.abs(value - wanted)).toBeLessThanOrEqual(1e-12 * scale);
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

conformance("cell areas against the closed form", { shared: true }, () => {
  it("are R² Δλ Δsin φ, with edges half way between the header's points", async () => {
    const [cube] = await load(shared("corpus/pp/aPPglob1-global.pp"));
    // BZY, BDY and BDX, as the decimals that their float32 values stand for.
    const [zeroth, dy, dx] = [92.499985, -2.499999, 3.749999];
    const sine = (row) =>
      Math.sin((Math.max(-90, Math.min(90, zeroth + row * dy)) * Math.PI) / 180);
    const areas = toFloat64(await analysis.cellAreas(cube).read());
    const errors = areas.map((area, at) => {
      const [row, column] = [Math.floor(at / 96), at % 96];
      // The columns at the seam share what 96 steps lack of a full turn.
      const width = column % 95 === 0 ? dx + (360 - 96 * dx) / 2 : dx;
      const height = sine(row + 0.5) - sine(row + 1.5);
      return Math.abs(area / (6371229 ** 2 * ((width * Math.PI) / 180) * height) - 1);
    });
    expect(Math.max(...errors)).toBeLessThan(1e-11);
  });
});
