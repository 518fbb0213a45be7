import { correlation, percentile } from "@grib/analysis";
import { toFloat64 } from "@grib/array";
import { Cube } from "@grib/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { conformance, python } from "../environment";

const METHODS = [
  "linear",
  "lower",
  "higher",
  "nearest",
  "midpoint",
  "inverted_cdf",
  "hazen",
  "weibull",
  "median_unbiased",
];
const PERCENTS = [0, 2.5, 12.5, 25, 33, 50, 75, 97.5, 100];
const cubeOf = (values) => new Cube({ data: Float64Array.from(values), dimensions: ["x"] });
const closeTo = (values) => values.map((value) => expect.closeTo(value, 9));

conformance("statistics against NumPy", { python: ["numpy"] }, () => {
  const value = fc.oneof(
    fc.integer({ min: -3, max: 3 }),
    fc.integer({ min: -1e6, max: 1e6 }).map((each) => each / 997),
  );
  const lists = fc.sample(fc.array(value, { minLength: 1, maxLength: 150, size: "max" }), {
    numRuns: 40,
    seed: 1,
  });

  it("percentiles, by every method", async () => {
    const expected = python(
      `import json, sys, numpy as np
lists, percents, methods = json.load(sys.stdin)
print(json.dumps([[np.percentile(np.array(each, float), percents, method=method).tolist() for method in methods] for each in lists]))`,
      [lists, PERCENTS, METHODS],
    );
    for (const [i, list] of lists.entries()) {
      for (const [j, method] of METHODS.entries()) {
        const result = percentile(cubeOf([NaN, ...list]), { over: "x", percent: PERCENTS, method });
        expect([...toFloat64(await result.read())], `${method} of ${list.length}`).toEqual(
          closeTo(expected[i][j]),
        );
      }
    }
  });

  it("weighted percentiles and correlation", async () => {
    const values = lists.find(({ length }) => length > 50);
    const weights = values.map((_, i) => 1 + (i % 4));
    const others = values.map((each, i) => each + 300 * Math.sin(i));
    const [ranks, [r]] = python(
      `import json, sys, numpy as np
x, y, w, percents = json.load(sys.stdin)
c = np.cov(x, y, aweights=w)
print(json.dumps([np.percentile(np.repeat(x, w), percents, method="inverted_cdf").tolist(), [c[0, 1] / np.sqrt(c[0, 0] * c[1, 1])]]))`,
      [values, others, weights, PERCENTS],
    );
    const result = percentile(cubeOf(values), {
      over: "x",
      percent: PERCENTS,
      weights,
      method: "inverted_cdf",
    });
    expect([...toFloat64(await result.read())]).toEqual(closeTo(ranks));
    expect(
      (await correlation(cubeOf(values), cubeOf(others), { over: "x", weights }).read()).data[0],
    ).toBeCloseTo(r, 12);
  });
});
