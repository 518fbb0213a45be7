import { dense, reduceGroups } from "@grib/array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sum } from "../functions";
import { outcome, range, series } from "../time/series.fixture";
import { passing } from "./counts";
import { extremePosition, leastMagnitude } from "./extremes";
import { relation, spread } from "./moments";
import { severalTerms } from "./several";
import { sumOfTerms } from "./sums";

const [STEPS, POINTS] = [40, 150];
const positions = Float64Array.from(range(STEPS, 0.25, 1e6));
const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const average = (numbers) => total(numbers) / numbers.length;
// Two passes, and a third for what rounding left of the mean.
const centred = (numbers) => numbers.map((value) => value - average(numbers));
const deviations = (numbers) => centred(centred(numbers));
const products = (a, b) => total(deviations(a).map((value, i) => value * deviations(b)[i]));

const CASES = {
  variance: [spread, (y) => products(y, y) / (y.length - 1)],
  trend: [{ ...relation, positions }, (y, x) => products(x, y) / products(x, x)],
  count: [{ ...passing, test: { above: 1e9 } }, (y) => y.filter((value) => value > 1e9).length],
  fraction: [
    { ...passing, fraction: true, test: { atLeast: 1e9, below: 1e9 + 0.25 } },
    (y) => average(y.map((value) => Number(value >= 1e9 && value < 1e9 + 0.25))),
  ],
  rms: [
    { ...sumOfTerms, form: "rootMeanSquare" },
    (y) => Math.sqrt(average(y.map((value) => value * value))),
  ],
  least: [leastMagnitude, (y) => Math.min(...y)],
  position: [{ ...extremePosition, positions }, (y, x) => x[y.indexOf(Math.max(...y))]],
  several: [
    { ...severalTerms, parts: [spread], outputs: 1 },
    (y) => products(y, y) / (y.length - 1),
  ],
};

/** Quarters around a thousand million: the sum of their squares has none of their variance left. */
const valueAt = (step, point, gap) =>
  (step * 3 + point) % gap === 1 ? NaN : 1e9 + Math.round(3 * Math.sin(step * step + point)) / 4;

function expectPlain(got, plain, { indices, point, gap }) {
  const valid = indices.filter((step) => !Number.isNaN(valueAt(step, point, gap)));
  const wanted = plain(
    valid.map((step) => valueAt(step, point, gap)),
    valid.map((step) => positions[step]),
  );
  expect(Math.abs(got - wanted)).toBeLessThanOrEqual(1e-12 * Math.max(1, Math.abs(wanted)));
}

describe.each(Object.entries(CASES))(
  "%s of a small spread on a large mean",
  (_, [reducer, plain]) => {
    const gaps = fc.constantFrom(4, 7, 1e9);

    it("is right along either axis, whole or in moving windows", async () => {
      await fc.assert(
        fc.asyncProperty(gaps, fc.nat(1), fc.constantFrom(15, STEPS), async (gap, axis, width) => {
          const values = Float64Array.from({ length: STEPS * POINTS }, (_, at) =>
            axis === 0
              ? valueAt(Math.floor(at / POINTS), at % POINTS, gap)
              : valueAt(at % STEPS, Math.floor(at / STEPS), gap),
          );
          const groups = range(STEPS + 1 - width).map((first) => ({
            indices: range(width, 1, first),
          }));
          const shape = axis === 0 ? [STEPS, POINTS] : [POINTS, STEPS];
          const { data } = await reduceGroups(dense(values, shape), {
            axis,
            groups,
            reducer,
          }).read();
          groups.forEach(({ indices }, k) => {
            for (const point of [0, 77, POINTS - 1]) {
              const at = axis === 0 ? k * POINTS + point : point * groups.length + k;
              expectPlain(data[at], plain, { indices, point, gap });
            }
          });
        }),
        { numRuns: 8 },
      );
    });

    it("is right from the merged states of two parts", () => {
      fc.assert(
        fc.property(gaps, fc.nat(STEPS), (gap, cut) => {
          const values = Float64Array.from(range(STEPS), (step) => valueAt(step, 0, gap));
          const [first, later] = [range(cut), range(STEPS - cut, 1, cut)].map((steps) => {
            const indices = Float64Array.from(steps);
            const group = { indices, weights: indices.map(() => 1) };
            const state = { group, points: 1, values: new Float64Array(reducer.slots(STEPS)) };
            const samples = { values, companions: [], origin: 0, first: 0, points: 1 };
            reducer.start?.(state);
            reducer.add(state, { ...samples, from: 0, to: steps.length });
            return state;
          });
          reducer.merge(first, later);
          const output = new Float64Array(1);
          reducer.finish(first, output, { count: () => STEPS });
          expectPlain(output[0], plain, { indices: range(STEPS), point: 0, gap });
        }),
        { numRuns: 20 },
      );
    });
  },
);

describe("a sum of running totals", () => {
  it("is missing where the total of one run is", async () => {
    const times = [
      [0, 6],
      [0, 12],
      [12, 18],
      [12, 24],
    ];
    const sumOf = async (values) =>
      (await outcome(sum, series(times, values, { methods: "time: sum", units: "m" }))).values;
    expect([await sumOf([1, 3, 2, 7]), await sumOf([1, 3, 2, NaN])]).toEqual([[10], [NaN]]);
  });
});
