import { describe, expect, it } from "vitest";
import { max, mean, min, sum } from "../functions";
import { outcome, range, series } from "./series.fixture";

const month = { by: "month" };
const JANUARY = "2020-01-01/2020-02-01";
const FEBRUARY = "2020-02-01/2020-03-01";
const totals = { methods: "time: sum" };
const hourly = (count, first = 0) => range(count, 1, first).map((start) => [start, start + 1]);

function monthBounds(lengths) {
  let start = 0;
  return lengths.map((days) => [start, (start += days * 24)]);
}
const leapYear = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

describe("instants", () => {
  it("[D5] give each month its bounds and its method", async () => {
    expect(
      await outcome(
        mean,
        series(range(240, 6), (_, i) => i),
        month,
      ),
    ).toEqual({
      values: [61.5, 181.5],
      spans: [JANUARY, FEBRUARY],
      methods: "time: mean (interval: 6 hours)",
      warnings: [],
    });
  });

  it("[D2] give a partial month the span that it covers, or skip it, or refuse it", async () => {
    const cube = series(range(124 + 40, 6), () => 1);
    const kept = await outcome(mean, cube, month);
    expect(kept.spans).toEqual([JANUARY, "2020-02-01/2020-02-11"]);
    expect(kept.warnings).toEqual([expect.stringContaining("2020-02: 40 of 116 steps")]);
    expect((await outcome(mean, cube, { ...month, incomplete: "skip" })).spans).toEqual([JANUARY]);
    expect(() => mean(cube, { ...month, incomplete: "error" })).toThrow("40 of 116 steps");
  });

  it("[D2] notice one absent step in the middle, and a whole absent month", async () => {
    const times = range(91 * 4, 6).filter((hour) => hour !== 300 && (hour < 744 || hour >= 1440));
    expect(
      (
        await outcome(
          mean,
          series(times, () => 1),
          month,
        )
      ).warnings,
    ).toEqual([
      expect.stringContaining("2020-01: 123 of 124 steps"),
      expect.stringContaining("no data from 2020-02-01 to 2020-03-01"),
    ]);
  });

  it("are complete by the series' own pattern, such as 06 and 09 UTC", async () => {
    const times = range(31, 24).flatMap((day) => [day + 6, day + 9]);
    expect(
      await outcome(
        mean,
        series(times, () => 1),
        month,
      ),
    ).toMatchObject({ spans: [JANUARY], warnings: [] });
  });

  it("do not take a few hours of one day for a whole day", async () => {
    expect(
      (
        await outcome(
          max,
          series(range(6), (hour) => hour),
          { by: "day" },
        )
      ).warnings,
    ).toEqual([expect.stringContaining("6 of 24 steps")]);
  });

  it("[D2] do not take one step for a month", async () => {
    const result = await outcome(mean, series([0, 6], [1, 2]).isel({ time: 1 }), month);
    expect(result).toMatchObject({
      values: [2],
      warnings: [expect.stringContaining("a single step")],
    });
  });

  it("[D3] leave out missing samples, and give missing where there is none", async () => {
    const cube = series(range(4, 12), [1, NaN, NaN, NaN]);
    for (const statistic of [mean, sum, min, max]) {
      expect((await outcome(statistic, cube, { by: "day" })).values).toEqual([1, NaN]);
    }
  });

  it("refuse a time that is there twice", () => {
    expect(() => mean(series([0, 6, 6], [1, 2, 3]), month)).toThrow(
      "two values for 2020-01-01T06:00",
    );
  });
});

describe("means over intervals", () => {
  it.each([
    ["standard", leapYear, 29 / 366],
    ["noleap", leapYear.with(1, 28), 28 / 365],
    ["360_day", leapYear.map(() => 30), 30 / 360],
  ])("[D1] weigh by length in the %s calendar", async (calendar, lengths, expected) => {
    const cube = series(monthBounds(lengths), (_, i) => Number(i === 1), {
      calendar,
      methods: "time: mean",
    });
    const result = await outcome(mean, cube, { by: "year" });
    expect(result).toMatchObject({
      spans: ["2020-01-01/2021-01-01"],
      methods: "time: mean",
      warnings: [],
    });
    expect(result.values[0]).toBeCloseTo(expected, 14);
  });

  it("count the months that a year lacks", async () => {
    const cube = series(monthBounds(leapYear.slice(0, 3)), () => 1, { methods: "time: mean" });
    expect((await outcome(mean, cube, { by: "year" })).warnings[0]).toContain(
      "2020: 3 of 12 steps",
    );
  });

  it("are taken apart where they run on from one start", async () => {
    const cube = series(
      [
        [0, 12],
        [0, 24],
        [0, 48],
      ],
      [2, 3, 5],
      { methods: "time: mean" },
    );
    expect((await outcome(mean, cube, { by: "day" })).values).toEqual([3, 7]);
  });

  it("add up to no total, and say what does", async () => {
    const rates = series(monthBounds(leapYear), () => 1, { methods: "time: mean", units: "m s-1" });
    expect((await outcome(sum, rates, { by: "year" })).warnings).toEqual([
      expect.stringContaining("integral"),
    ]);
  });

  it("cannot be cut into shorter periods", () => {
    expect(() => mean(series(monthBounds([31, 29]), [1, 2]), { by: "day" })).toThrow(
      "longer than the period",
    );
  });

  it("say that a mean of daily maxima is one", async () => {
    const daily = max(
      series(range(124, 6), (hour) => hour % 24),
      { by: "day" },
    );
    expect(await outcome(mean, daily, month)).toMatchObject({
      values: [18],
      methods: expect.stringMatching(/^time: maximum \(.*1 day\) time: mean \(interval: 1 day\)$/),
    });
  });
});

describe("amounts", () => {
  it("[A7] belong to the month that their bounds lie in", async () => {
    expect(
      await outcome(
        sum,
        series(hourly(1440), () => 1, totals),
        month,
      ),
    ).toEqual({
      values: [744, 696],
      spans: [JANUARY, FEBRUARY],
      methods: "time: sum",
      warnings: [],
    });
  });

  it("[A7] say when the month's last hour is in another file", async () => {
    const { warnings } = await outcome(
      sum,
      series(hourly(744, -1), () => 1, totals),
      month,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/2020-01: 743 of 744 steps.*start of the next period/),
    ]);
  });

  const running = series(
    [0, 24].flatMap((run) => range(24, 1, 1).map((step) => [run, run + step])),
    ([start, end]) => (end - start) ** 2,
    totals,
  );

  it.each([
    [sum, 576],
    [mean, 24],
    [max, 47],
    [min, 1],
  ])("[A8] are differenced within each run (%#)", async (statistic, expected) => {
    expect((await outcome(statistic, running, { by: "day" })).values).toEqual([expected, expected]);
  });

  it("are split between days where a run goes on", async () => {
    const cube = series(
      [
        [0, 12],
        [0, 24],
        [0, 36],
        [0, 48],
      ],
      [1, 3, 6, 10],
      totals,
    );
    expect((await outcome(sum, cube, { by: "day" })).values).toEqual([3, 7]);
  });

  it("[A11] remember the period that they cover, so that a mean sums to the total", async () => {
    const means = mean(
      series(hourly(1440), () => 2, totals),
      month,
    );
    expect(means.cellMethods[0]).toMatchObject({ method: "sum", period: "1 hour" });
    expect(await outcome(sum, means, month)).toMatchObject({
      values: [1488, 1392],
      methods: "time: sum",
    });
  });

  it("[A11] of whole months average to a month's amount", async () => {
    const result = mean(series(monthBounds([31, 29]), [31, 89], totals), { by: "year" });
    expect(result.cellMethods[0].period).toBe("1 month");
    expect((await result.read()).data[0]).toBe(60);
  });

  it("are never added where they overlap", () => {
    expect(() =>
      sum(
        series(
          [
            [0, 6],
            [3, 9],
          ],
          [1, 1],
          totals,
        ),
        month,
      ),
    ).toThrow("overlap");
  });

  it("[D8] that cover a sixth of the time make an incomplete total", async () => {
    const thinned = series(
      range(124, 6, 5).map((start) => [start, start + 1]),
      () => 1,
      totals,
    );
    expect(await outcome(sum, thinned, month)).toMatchObject({
      methods: "time: sum (each over 1 hour) time: sum (interval: 6 hours)",
      warnings: [expect.stringContaining("only 4 hours of each day")],
    });
    expect(() => sum(thinned, { ...month, incomplete: "error" })).toThrow("124 of 744 steps");
    expect((await outcome(mean, thinned, month)).spans).toEqual([JANUARY]);
  });

  it("that cross the month's edge show it in the bounds", async () => {
    const cube = series(
      range(31, 24, 6).map((start) => [start, start + 24]),
      () => 1,
      totals,
    );
    expect(await outcome(sum, cube, month)).toMatchObject({
      spans: ["2020-01-01T06:00/2020-02-01T06:00"],
      warnings: [expect.stringContaining("cross a period's edge")],
    });
  });
});
