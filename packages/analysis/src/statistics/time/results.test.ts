import { convertUnits, select } from "@grib/model";
import { describe, expect, it } from "vitest";
import {
  anomaly,
  count,
  eachVariable,
  max,
  mean,
  min,
  statistics,
  sum,
  toRate,
  toUnits,
  trend,
} from "../..";
import { methodsOf, months, spansOf, valuesOf } from "../collapse/cubes.fixture";
import { outcome, range, series } from "./series.fixture";

const rain = {
  methods: "time: sum",
  units: "mm",
  standardName: "lwe_thickness_of_precipitation_amount",
};
const steps = (count, length = 1, first = 0) =>
  range(count, length, first).map((start) => [start, start + length]);
const close = (...values) => values.map((value) => expect.closeTo(value, 9));
const notesOf = (run) => {
  const notes = [];
  run(({ message }) => notes.push(message));
  return notes;
};

describe("a mean of totals", () => {
  const monthly = series(months(36), (_, i) => [1000, 1100, 1200][Math.floor(i / 12)] / 12, rain);
  const yearly = sum(monthly, { by: "year" });

  it("is a total of the same period, with the right rate and the right sum", async () => {
    const average = mean(yearly);
    expect([await valuesOf(average), average.units]).toEqual([close(1100), "mm"]);
    expect(methodsOf(average)).toBe("time: sum (each over 1 year) time: mean (interval: 1 year)");
    expect(await valuesOf(convertUnits(average, "mm/day"))).toEqual(close(3300 / 1096));
    expect(await valuesOf(sum(average))).toEqual(close(3300));
    expect(await valuesOf(mean(mean(monthly, { by: "year" })))).toEqual(close(1100 / 12));
  });

  it("leaves out a missing month, alone or among other statistics", async () => {
    const cube = series(months(3), [10, NaN, 20], rain);
    expect(await valuesOf(mean(cube))).toEqual([15]);
    expect(await valuesOf(statistics(cube, ["mean", "max"])[0])).toEqual([15]);
  });

  it("counts a total that is cut short for its share, or skips it, or refuses it", async () => {
    const daily = sum(
      series(steps(60), () => 1, rain),
      { by: "day" },
    );
    expect(await outcome(mean, daily)).toMatchObject({
      values: close(24),
      warnings: [expect.stringContaining("covers less than the 1 day")],
    });
    expect(await valuesOf(sum(mean(daily)))).toEqual(close(60));
    expect(await valuesOf(min(daily, { incomplete: "skip" }))).toEqual([24]);
    expect(() => min(daily, { incomplete: "error" })).toThrow("covers less");
  });

  it("of unequal steps is a rate, and its units say so", async () => {
    const spans = [...steps(4, 3), ...steps(2, 6, 12)];
    const result = mean(series(spans, ([start, end]) => 2 * (end - start), rain));
    expect([await valuesOf(result), result.units]).toEqual([close(2), "mm h-1"]);
  });

  it("with gaps between them adds up to their sum and no more", async () => {
    const thinned = series(
      range(124, 6).map((at) => [at, at + 1]),
      () => 1,
      rain,
    );
    expect(await outcome(sum, mean(thinned, { by: "month" }))).toMatchObject({
      values: [124],
      warnings: [expect.stringContaining("only 1 hour in 6 hours")],
    });
    expect(await valuesOf(toUnits(sum(thinned), "mm/day"))).toEqual(close(24));
  });

  it("that was stored as an amount per day still adds up", async () => {
    const methods = "time: sum (each over 1 day) time: mean (interval: 1 month)";
    expect(await valuesOf(sum(series([[0, 8784]], [2], { ...rain, methods })))).toEqual([732]);
  });

  it("round a climatology counts each month alike, and a sum has each month's days", async () => {
    const cycle = mean(
      series(months(24), (_, i) => (i % 12 === 1 ? 12 : 0), rain),
      { by: "month-of-year" },
    );
    expect(await valuesOf(mean(cycle))).toEqual(close(1));
    const methods = "time: sum (each over 1 day) time: mean (interval: 1 day)";
    const perDay = series(months(24, 12), () => 1, { ...rain, methods });
    const normal = mean(mean(perDay, { by: "month" }), { by: "month-of-year" });
    expect(await valuesOf(sum(normal))).toEqual(close(365));
  });
});

describe("rates", () => {
  const running = series(
    range(4, 6, 6).map((end) => [0, end]),
    [6, 6, 18, 18],
    rain,
  );

  it("of running totals are those of each step", async () => {
    expect(await valuesOf(toUnits(running, "mm/h"))).toEqual(close(1, 0, 2, 0));
  });

  it("serve as thresholds for amounts, and masses for depths", async () => {
    expect(await valuesOf(count(running, { above: "30 mm/day" }))).toEqual([1]);
    const monthly = series(months(2), [30, 30], rain);
    expect(await valuesOf(count(monthly, { above: "1 mm/day" }))).toEqual([1]);
    expect(await valuesOf(count(monthly, { atLeast: "30 kg m-2" }))).toEqual([2]);
    expect(() => count(monthly, { above: "1 mm/day", below: 40 })).toThrow("mix amounts and rates");
  });

  it.each([sum, mean, anomaly, toRate])("and more are refused where totals may run (%#)", (of) => {
    const cube = series(steps(48), () => 1, { ...rain, codes: { GRIB_accumulation: "unknown" } });
    expect(() => of(cube)).toThrow('`accumulation: "running"` or `accumulation: "interval"`');
    expect(of(cube, { accumulation: "interval" }).codes).toEqual({});
  });
});

describe("sparse samples", () => {
  const afternoons = series(
    range(31, 24, 12).map((at) => [at, at + 6]),
    (_, i) => i,
    { methods: "time: maximum" },
  );

  it("of one 6-hour maximum a day are no day's maximum", async () => {
    const { spans, warnings } = await outcome(max, afternoons, { by: "day" });
    expect(spans[0]).toBe("2020-01-01T12:00/2020-01-01T18:00");
    expect(warnings).toEqual([expect.stringContaining("only 6 hours of each day")]);
    expect(methodsOf(max(afternoons, { by: "month" }))).toBe(
      "time: maximum (each over 6 hours) time: maximum (interval: 1 day)",
    );
    for (const by of ["day", "month"]) {
      expect(() => max(afternoons, { by, incomplete: "error" })).toThrow("steps");
    }
  });

  it("of one noon a month are no month's mean", async () => {
    const noons = series(
      months(3).map(([start]) => start + 14 * 24 + 12),
      () => 1,
    );
    const { spans, warnings } = await outcome(mean, noons, { by: "month" });
    expect(spans[1]).toBe("2020-02-15T12:00/2020-02-15T12:00");
    expect(warnings).toEqual([expect.stringContaining("a single reading")]);
    expect(() => mean(noons, { by: "month", incomplete: "error" })).toThrow("a single step");
  });
});

describe("results as inputs", () => {
  it("give the wettest day, though the first and last days are cut short", async () => {
    const daily = sum(
      series(steps(738, 1, 5), () => 1, rain),
      { by: "day" },
    );
    expect(await outcome(max, daily, { by: "month" })).toMatchObject({
      values: [24],
      methods: "time: sum (each over 1 day) time: maximum (interval: 1 day)",
    });
  });

  it("give the mean and the trend of each year's wettest five days", async () => {
    const daily = series(steps(1096, 24), (_, i) => (i % 366 === 100 ? 10 + i / 366 : 0), rain);
    const wettest = await outcome(max, sum(daily, { window: 5 }), { by: "year" });
    expect([wettest.spans[1], wettest.warnings]).toEqual(["2021-01-01/2022-01-01", []]);
    const yearly = max(sum(daily, { window: 5 }), { by: "year" });
    expect((await valuesOf(mean(yearly)))[0]).toBeCloseTo(11.27, 2);
    expect((await valuesOf(trend(yearly)))[0]).toBeCloseTo(1, 2);
    expect(() => sum(mean(sum(daily, { window: 5 })))).toThrow("overlap");
  });

  it.each([3, 6, 12])(
    "let sums of %i months be standardized and selected by month",
    async (window) => {
      const totals = sum(
        series(months(window + 35), (_, i) => i, rain),
        { window },
      );
      const expected = [-1, 0, 1].flatMap((value) => new Array(12).fill(value));
      expect(await valuesOf(anomaly(totals, { standardize: true }))).toEqual(close(...expected));
      const first = 14 - Math.floor(window / 2);
      const march = range(window, 1, first).reduce((a, b) => a + b);
      expect(await valuesOf(select(totals, { time: "2021-03" }))).toEqual([march]);
      expect(select(totals, { time: { month: 3 } }).shape).toEqual([3]);
      expect(() => toRate(mean(totals, { by: "month-of-year" }))).toThrow("no amounts");
    },
  );

  it.each([-11, 1, "+05:30", 14])("keep the local dates of UTC offset %s", async (utcOffset) => {
    const offset = utcOffset === "+05:30" ? 5.5 : utcOffset;
    const hourly = series(range(24 * 60, 1, -offset), (_, i) => Math.floor(i / 24) + 1);
    const daily = max(hourly, { by: "day", utcOffset });
    expect(await valuesOf(select(daily, { time: "2020-02-01" }))).toEqual([32]);
    expect(await valuesOf(select(daily, { time: { month: 1, day: 31 } }))).toEqual([31]);
    expect(await outcome(min, daily, { by: "month" })).toMatchObject({
      values: [1, 32],
      warnings: [],
    });
  });
});

describe("the rain before the first midnight", () => {
  const download = series(steps(744, 1, -1), () => 1, rain);

  it("makes no December, and a note says so", () => {
    expect(spansOf(mean(download, { by: "month" }))).toEqual(["2020-01-01/2020-01-31T23:00"]);
    const notes = notesOf((onWarning) => sum(download, { by: "month", onWarning }));
    expect(notes.filter((note) => note.includes("2019-12"))).toEqual([
      expect.stringContaining("2019-12 is left out"),
    ]);
    expect(sum(download, { by: "month", incomplete: "keep" }).shape).toEqual([2]);
  });

  it("is not blamed for the last day that daily values lack", async () => {
    const { warnings } = await outcome(
      sum,
      series(steps(30, 24), () => 1, rain),
      { by: "month" },
    );
    expect(warnings).toEqual([
      "v 2020-01: 30 of 31 steps; the result covers 2020-01-01 to 2020-01-31",
    ]);
  });

  it("makes no month before any of several downloads", async () => {
    const two = series([...steps(744, 1, -1), ...steps(744, 1, 1439)], () => 1, rain);
    expect(await valuesOf(sum(two, { by: "month" }))).toEqual([743, 743]);
  });

  it("stays where every day has that hour alone, as does a whole December", () => {
    const midnights = series(
      range(5, 24).map((at) => [at - 1, at]),
      () => 1,
      rain,
    );
    expect(sum(midnights, { by: "day" }).shape).toEqual([5]);
    expect(
      sum(
        series(months(13, -1), () => 1, rain),
        { by: "year" },
      ).shape,
    ).toEqual([2]);
  });

  it("does not fail the other variables when it has no whole period to keep", () => {
    const cubes = [series(range(744), () => 1, { varName: "2t" }), download];
    const job = (incomplete) => ({
      inTime: true,
      copies: true,
      compute: (cube) => [mean(cube, { by: "month", incomplete })],
    });
    const notes = notesOf((onWarning) =>
      expect(eachVariable(cubes, job("skip"), { incomplete: "skip", onWarning })).toHaveLength(1),
    );
    expect(notes).toEqual([expect.stringMatching(/^left out: v .*no whole period/)]);
    expect(() => eachVariable(cubes, job("error"), { incomplete: "error" })).toThrow("743 of 744");
  });
});
