import {
  arrayOperations,
  computeTogether,
  dense,
  fromChunks,
  lazy,
  LazyArray,
  reducers,
  toFloat64,
} from "@grib/array";
import { describePlan, revivePlan } from "@grib/array/internal";
import { Coordinate, Cube, gridDomain } from "@grib/model";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { field, methodsOf, valuesOf } from "./collapse/cubes.fixture";
import * as all from "..";
import { range, series } from "./time/series.fixture";

const {
  aggregate,
  correlation,
  count,
  longestRun,
  max,
  mean,
  median,
  percentile,
  statistics,
  std,
  trend,
} = all;
const VALUES = [2, -4, NaN, 4, 4, 9];
const sample = series(range(6, 24), VALUES, { units: "m" });
const close = (values) =>
  values.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 10)));

const CASES = [
  ["mean", 3, "m"],
  ["sum", 15, "m"],
  ["min", -4, "m"],
  ["max", 9, "m"],
  ["range", 13, "m"],
  ["midRange", 2.5, "m"],
  ["minAbs", 2, "m"],
  ["maxAbs", 9, "m"],
  ["meanAbs", 4.6, "m"],
  ["variance", 22, "m2"],
  ["std", Math.sqrt(22), "m"],
  ["rms", Math.sqrt(133 / 5), "m"],
  ["sumOfSquares", 133, "m2"],
  ["integral", 15 * 86400, "m s"],
  ["geometricMean", NaN, "m"],
  ["harmonicMean", NaN, "m"],
  ["median", 4, "m"],
  ["mode", 4, "m"],
  ["meanOfUpperDecile", 9, "m"],
  ["sampleSize", 5, "1"],
  ["count", 3, "1"],
  ["proportion", 0.6, "1"],
  ["longestRun", 3, "1"],
  ["sumOfWeights", 5 * 86400, "s"],
  ["sumOfSquaredWeights", 5 * 86400 ** 2, "s2"],
  ["positionOfMax", 120, "hours since 2020-01-01"],
  ["positionOfMin", 24, "hours since 2020-01-01"],
  ["trend", 30 / 17.2, "m day-1"],
  ["trendIntercept", 3 - (30 / 17.2) * 2.6, "m"],
];
const NAMES = CASES.map(([name]) => name);
const settings = { above: 3, per: "day" };

describe("each statistic", () => {
  it.each(CASES)("%s gives %d in %s", async (name, value, units) => {
    const result = all[name](sample, settings);
    expect([await valuesOf(result), result.units]).toEqual([close([value]), units]);
  });

  it("[D3] is missing where every sample is, but for counts of samples and weights", async () => {
    const empty = sample.with({ data: new Float64Array(6).fill(NaN) });
    const values = await Promise.all(
      statistics(empty, NAMES, settings).map((cube) => valuesOf(cube)),
    );
    expect(NAMES.filter((_, i) => !Number.isNaN(values[i][0]))).toEqual([
      "sampleSize",
      "sumOfWeights",
      "sumOfSquaredWeights",
    ]);
  });

  it("[D3] needs the least valid fraction at each point", async () => {
    for (const statistic of [mean, all.sum, median, std]) {
      expect(await valuesOf(statistic(sample, { minValid: 0.9 }))).toEqual([NaN]);
      expect(await valuesOf(statistic(sample, { minValid: 0.8 }))).not.toEqual([NaN]);
    }
  });

  it("gives the geometric and harmonic means of positive values", async () => {
    const cube = series(range(3), [1, 4, 16]);
    expect(await valuesOf(all.geometricMean(cube))).toEqual(close([4]));
    expect(await valuesOf(all.harmonicMean(cube))).toEqual(close([48 / 21]));
  });

  it("[D6] loses nothing in ten million float32 values", async () => {
    const data = new Float32Array(1e7).fill(290.1234);
    const cube = new Cube({ data: dense(data, [2500, 4000]), dimensions: ["y", "x"] });
    const [[average], [spread]] = await Promise.all(
      statistics(cube, ["mean", "std"], { over: ["y", "x"] }).map((each) => valuesOf(each)),
    );
    expect([average, spread]).toEqual([Math.fround(290.1234), 0]);
  });

  it("[D6] keeps a small spread around a large value", async () => {
    expect(
      await valuesOf(
        all.variance(
          series(
            range(4),
            [4, 7, 13, 16].map((x) => 1e9 + x),
          ),
        ),
      ),
    ).toEqual([30]);
  });

  it("keeps the codes of a quantity only while it is that quantity", () => {
    const cube = field(4, () => 1, { units: "degC" });
    expect(all.variance(cube)).toMatchObject({
      units: "K2",
      codes: { GRIB_paramId: 167 },
      varName: "2t",
    });
    const hot = count(cube, { above: "303.15 K" });
    expect([hot.standardName, hot.codes, hot.varName]).toEqual([undefined, {}, "2t_count"]);
    expect(hot.longName).toBe("number of values of air_temperature above 303.15 K");
  });

  it("converts a threshold, and compares it as the values are stored", async () => {
    const cube = series(range(3), [0, 0, 0], { units: "m" }).with({
      data: Float32Array.of(0.1, 0.2, 0.05),
    });
    expect(await valuesOf(count(cube, { above: "100 mm" }))).toEqual([1]);
    expect(() => count(cube, { above: "1 K" })).toThrow(/K.*m/);
    expect(() => count(cube, { above: "1,5" })).toThrow("threshold");
  });

  it("ends a run at a gap in time", async () => {
    expect(
      await valuesOf(
        longestRun(
          series([0, 1, 3, 4, 5, 7], () => 1),
          { above: 0 },
        ),
      ),
    ).toEqual([3]);
  });

  it("gives a trend per year of the cube's calendar", async () => {
    const cube = series(range(5, 360 * 24), (_, i) => 2 * i, { calendar: "360_day", units: "K" });
    expect([await valuesOf(trend(cube)), trend(cube).units]).toEqual([close([2]), "K year-1"]);
    expect(await valuesOf(trend(cube, { per: "decade" }))).toEqual(close([20]));
  });

  it("finds where in an area the extreme is", async () => {
    const cube = field(1, (_, y, x) => Number(y === 2 && x === 1));
    expect(
      await valuesOf(all.positionOfMax(cube, { over: "area", coordinate: "longitude" })),
    ).toEqual([90]);
    expect(() => all.positionOfMax(cube, { over: "area" })).toThrow("one axis");
  });

  it("puts a list of percentiles on an axis, and weighs them if asked", async () => {
    const cube = series(range(4), [1, 2, 3, 4]);
    const result = percentile(cube, { percent: [0, 25, 100] });
    expect([result.dimensions, await valuesOf(result)]).toEqual([
      ["time_percentile"],
      [1, 1.75, 4],
    ]);
    expect(await valuesOf(median(cube, { weights: [1, 1, 1, 3] }))).toEqual([3.25]);
    expect(await valuesOf(median(cube, { weights: [1, 1, 1, 4], method: "inverted_cdf" }))).toEqual(
      [4],
    );
    expect(() => percentile(cube, { percent: 101 })).toThrow("0 to 100");
  });

  it("correlates a field with an index, where both are valid", async () => {
    const cube = field(4, (t, y) => (y - 1) * [1, 2, 4, 100][t]);
    const signal = series(range(4, 6), [2, 4, 8, NaN]);
    expect(await valuesOf(correlation(signal, cube).isel({ longitude: 0 }))).toEqual(
      close([-1, NaN, 1]),
    );
    expect(() =>
      correlation(
        cube,
        series(range(4, 12), () => 1),
      ),
    ).toThrow("time points differ");
  });

  it("can be a user's function or reducer", async () => {
    const last = aggregate(
      sample,
      { name: "last", reduce: (values) => values.at(-1) },
      { by: "3d" },
    );
    expect([await valuesOf(last), last.varName]).toEqual([[-4, 9], "v_last"]);
    expect(await valuesOf(aggregate(sample, { name: "top", reduce: reducers.maximum }))).toEqual([
      9,
    ]);
  });
});

describe("values that are not plain numbers", () => {
  const wind = series(range(4, 12), [350, 10, 90, 270], {
    standardName: "wind_from_direction",
    units: "degree",
  });

  it("[D8] average directions as vectors, and have none where those cancel", async () => {
    expect(await valuesOf(mean(wind, { by: "day" }))).toEqual(close([0, NaN]));
    expect((await valuesOf(std(wind, { by: "day" })))[0]).toBeCloseTo(10.0256, 3);
    expect(await valuesOf(mean(wind, { treatAs: "number" }))).toEqual([180]);
    expect(() => max(wind)).toThrow("directions");
  });

  it("give categories a mode and no mean", async () => {
    const types = series(range(3), [1, 5, 5], { units: "Code table 4.201" });
    expect(() => mean(types)).toThrow("categories");
    expect(await valuesOf(all.mode(types))).toEqual([5]);
  });

  it("give spectral coefficients a mean in time, and nothing that is not linear", async () => {
    const { coordinates } = gridDomain({ kind: "spectral", j: 0, k: 0, m: 0 });
    const time = new Coordinate({
      standardName: "time",
      units: "days since 2020-01-01",
      points: [0, 1],
    });
    const cube = new Cube({
      data: dense([
        [1, 0],
        [3, 0],
      ]),
      dimensions: ["time", "coefficient"],
      coordinates: [time, ...coordinates],
    });
    expect(await valuesOf(mean(cube))).toEqual([2, 0]);
    expect(() => max(cube)).toThrow("spectral");
    expect(() => mean(cube, { over: "area" })).toThrow("spectral");
  });
});

describe("several statistics", () => {
  function counted() {
    const reads = { count: 0 };
    const data = fromChunks({ dtype: "float64", shape: [8, 3, 4], chunks: [1] }, ({ position }) => {
      reads.count++;
      return dense(new Float64Array(12).fill(position[0]), [1, 3, 4]);
    });
    return {
      reads,
      cubes: statistics(
        field(8, () => 0, { data }),
        ["mean", "std", "p50"],
        { by: "day" },
      ),
    };
  }

  it("read their input once, one after another or together", async () => {
    const [apart, together] = [counted(), counted()];
    const values = [];
    for (const cube of apart.cubes) values.push(await valuesOf(cube));
    const arrays = await computeTogether(together.cubes.map(({ data }) => data));
    expect(arrays.map((array) => [...toFloat64(array)])).toEqual(values);
    expect(values.map((each) => each[12])).toEqual(close([5.5, Math.sqrt(5 / 3), 5.5]));
    expect([apart.reads.count, together.reads.count]).toEqual([8, 8]);
    expect(apart.cubes.map(({ varName }) => varName)).toEqual(["2t_mean", "2t_std", "2t_p50"]);
  });

  it("keep the lengths that a mean weighs by out of a weighted sum", async () => {
    const cube = series(
      [
        [0, 1],
        [1, 4],
      ],
      [2, 6],
    );
    const results = statistics(cube, ["mean", "sum"], { window: { weights: [1, 1] } });
    expect(await Promise.all(results.map((each) => valuesOf(each)))).toEqual([[5], [8]]);
  });

  it("travel to other threads", async () => {
    const library = [...arrayOperations, ...all.analysisOperations];
    for (const cube of [
      ...statistics(sample, NAMES, settings),
      mean(
        field(2, (t) => t),
        { over: ["time", "area"] },
      ),
    ]) {
      const { description } = describePlan(cube.data.plan, library);
      const plan = revivePlan(structuredClone(description), {
        library,
        openSource: () => undefined,
      });
      expect([...toFloat64(await new LazyArray(plan).read())]).toEqual(await valuesOf(cube));
    }
  });
});

describe("any chunking", () => {
  const value = fc.oneof(
    { arbitrary: fc.double({ min: 0.5, max: 300, noNaN: true }), weight: 6 },
    fc.constant(NaN),
  );
  const ways = fc.constantFrom(
    {},
    { by: "day" },
    { by: "hour-of-day" },
    { window: 3 },
    { over: "latitude" },
    { over: "longitude", window: 3 },
    { over: "area" },
    { over: ["time", "area"], by: "day" },
    { over: ["time", "longitude"], minValid: 0.8 },
  );
  const chunks = fc.tuple(...[8, 3, 4].map((length) => fc.integer({ min: 1, max: length })));

  it("[D6] gives the same bits, in any memory, alone or among several", async () => {
    const values = fc.array(value, { minLength: 96, maxLength: 96 });
    await fc.assert(
      fc.asyncProperty(
        values,
        ways,
        chunks,
        fc.constantFrom(2000, 1e8),
        async (list, way, sizes, memory) => {
          const whole = field(8, (t, y, x) => list[12 * t + 4 * y + x]);
          const pieces = whole.with({ data: lazy(whole.data, sizes) });
          const isLine = !Array.isArray(way.over) && way.over !== "area";
          const names = NAMES.filter((name) => isLine || !/^(position|trend|longest)/.test(name));
          const options = { ...way, above: 100 };
          const together = statistics(pieces, names, options);
          for (const [i, name] of names.entries()) {
            const expected = await valuesOf(all[name](whole, options));
            expect(await valuesOf(all[name](pieces, options), { memory }), name).toEqual(expected);
            expect(await valuesOf(together[i], { memory }), name).toEqual(expected);
          }
        },
      ),
      { numRuns: 18 },
    );
  });

  it("refuses at once a median that cannot fit", async () => {
    const data = fromChunks({ dtype: "float32", shape: [4000, 3, 4000], chunks: [1] }, () =>
      expect.unreachable(),
    );
    const [time, latitude] = field(4000, () => 0).coordinates;
    const cube = new Cube({
      data,
      dimensions: ["time", "latitude", "x"],
      coordinates: [time, latitude],
    });
    await expect(median(cube, { over: ["time", "latitude", "x"] }).read()).rejects.toThrow(
      "memory",
    );
    expect(methodsOf(median(cube, { over: ["time", "x"] }))).toBe("time: x: median");
  });
});
