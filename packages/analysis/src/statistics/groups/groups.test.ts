import { dense } from "@grib/array";
import { Coordinate, datesOf } from "@grib/model";
import { describe, expect, it } from "vitest";
import { field, forecasts, methodsOf, months, spansOf, valuesOf } from "../collapse/cubes.fixture";
import { max, mean, std, sum } from "../functions";
import { outcome, range, series } from "../time/series.fixture";

const monthly = series(months(24), (_, i) => i, { methods: "time: mean" });
const intervals = (count, length) => range(count, length).map((start) => [start, start + length]);

describe("periods", () => {
  it("[D4] put December with the next January, and report or drop partial seasons", async () => {
    const kept = await outcome(max, monthly, { by: "season" });
    expect(kept.values).toEqual([1, 4, 7, 10, 13, 16, 19, 22, 23]);
    expect(kept.warnings).toEqual([
      expect.stringContaining("DJF 2020: 2 of 3"),
      expect.stringContaining("DJF 2022: 1 of 3"),
    ]);
    const whole = max(monthly, { by: "season", incomplete: "skip" });
    expect(spansOf(whole)[3]).toBe("2020-12-01/2021-03-01");
    expect([
      whole.coordinate("season").labels[3],
      whole.coordinate("season_year").values[3],
    ]).toEqual(["DJF", 2021]);
  });

  it.each([
    ["NDJFM", {}, ["2020-11-01/2021-04-01"]],
    ["nov-mar", {}, ["2020-11-01/2021-04-01"]],
    ["jjas", {}, ["2020-06-01/2020-10-01", "2021-06-01/2021-10-01"]],
    ["water-year", {}, ["2020-10-01/2021-10-01"]],
    ["year", { yearStart: 7 }, ["2020-07-01/2021-07-01"]],
    ["2 years", {}, ["2020-01-01/2022-01-01"]],
    ["10 months", { origin: "2020-03" }, ["2020-03-01/2021-01-01", "2021-01-01/2021-11-01"]],
  ])("[D4] may be %s", async (by, options, spans) => {
    const result = await outcome(mean, monthly, { by, ...options, incomplete: "skip" });
    expect(result.spans).toEqual(spans);
    expect(result.warnings.filter((warning) => !warning.includes("skipped"))).toEqual([]);
  });

  it("may be fixed spans from midnight, or weeks from Monday", () => {
    const hourly = series(range(24 * 12, 1, 3), () => 1);
    expect(spansOf(mean(hourly, { by: "6h" }))[1]).toBe("2020-01-01T06:00/2020-01-01T12:00");
    expect(spansOf(mean(hourly, { by: "5d" }))[1]).toBe("2020-01-06/2020-01-11");
    expect(spansOf(mean(hourly, { by: "week", incomplete: "skip" }))).toEqual([
      "2020-01-06/2020-01-13",
    ]);
  });

  it.each([
    [-5, "2020-01-01T05:00/2020-01-02T05:00", 28],
    ["+05:30", "2020-01-01T18:30/2020-01-02T18:30", 42],
  ])("follow a local clock at %s", async (utcOffset, span, last) => {
    const result = await outcome(
      max,
      series(range(48), (hour) => hour),
      { by: "day", utcOffset, incomplete: "skip" },
    );
    expect(result).toMatchObject({ spans: [span], values: [last] });
  });

  it("[D1] hold in a 360-day calendar", () => {
    const cube = series(range(720, 24), () => 1, { calendar: "360_day" });
    expect(spansOf(mean(cube, { by: "DJF", incomplete: "skip" }))).toEqual([
      "2020-12-01/2021-03-01",
    ]);
    expect(mean(cube, { by: "day-of-year" }).shape).toEqual([360]);
  });

  it("are refused with the choices", () => {
    expect(() => mean(monthly, { by: "mnth" })).toThrow(/season.*or a coordinate: time/);
    expect(() => mean(monthly, { by: "DJF,FMA" })).toThrow("share a month");
    expect(() => mean(monthly, { by: "day", utcOffset: "CET" })).toThrow("UTC offset");
    expect(() => mean(monthly, { by: "0h" })).toThrow("above zero");
  });
});

describe("climatologies", () => {
  it("[D5] date January in January, with climatological bounds", async () => {
    const result = mean(
      series(months(48, 3), (_, i) => i, { methods: "time: mean" }),
      { by: "month-of-year" },
    );
    const time = result.coordinate("time");
    expect([time.climatological, datesOf(time).map(({ month }) => month)]).toEqual([
      true,
      range(12, 1, 1),
    ]);
    expect(spansOf(result)[0]).toBe("2021-01-01/2024-02-01");
    expect(methodsOf(result)).toBe("time: mean within years time: mean over years");
    expect((await valuesOf(result)).slice(0, 4)).toEqual([27, 28, 29, 18]);
  });

  it("[A11] of monthly totals are mean monthly totals", async () => {
    const result = mean(
      series(months(24), (_, i) => i, { methods: "time: sum" }),
      { by: "month-of-year" },
    );
    expect([(await valuesOf(result))[1], methodsOf(result)]).toEqual([
      7,
      "time: sum within years time: mean over years",
    ]);
  });

  it("keep 1 March together across leap years", async () => {
    const result = mean(
      series(range(731, 24), (_, i) => i),
      { by: "day-of-year" },
    );
    expect((await valuesOf(result)).slice(58, 61)).toEqual([(58 + 424) / 2, 59, (60 + 425) / 2]);
  });

  it("go by the hour of the day", async () => {
    const result = mean(
      series(range(8, 6), (_, i) => i),
      { by: "hour-of-day" },
    );
    expect([await valuesOf(result), [...result.coordinate("hour_of_day").values]]).toEqual([
      [2, 3, 4, 5],
      [0, 6, 12, 18],
    ]);
    expect(methodsOf(result)).toBe("time: point within days time: mean over days");
    expect(methodsOf(std(monthly, { by: "season-of-year" }))).toContain(
      "over years (of all samples together)",
    );
  });

  it("of six-hour totals have four parts to the day", async () => {
    const result = mean(
      series(intervals(8, 6), (_, i) => i, { methods: "time: sum" }),
      { by: "hour-of-day" },
    );
    expect([await valuesOf(result), spansOf(result)[1]]).toEqual([
      [2, 3, 4, 5],
      "2020-01-01T06:00/2020-01-02T12:00",
    ]);
  });

  it("[D1] have a mean over the year that weighs their months", async () => {
    const cycle = mean(
      series(months(24, 12), (_, i) => Number(i % 12 === 1), { methods: "time: mean" }),
      { by: "month-of-year" },
    );
    expect((await valuesOf(mean(cycle)))[0]).toBeCloseTo(28 / 365, 14);
    expect(() => mean(cycle, { by: "year" })).toThrow("climatology");
  });
});

describe("categories", () => {
  it("group times by any label", async () => {
    const phase = new Coordinate({
      varName: "phase",
      dimensions: ["time"],
      points: ["warm", "cold", "warm", "cold"],
    });
    const result = mean(series(range(4), [1, 2, 3, 6]).withCoordinate(phase), { by: "phase" });
    expect([result.dimensions, result.coordinate("phase").labels, await valuesOf(result)]).toEqual([
      ["phase"],
      ["warm", "cold"],
      [2, 4],
    ]);
  });

  it("[D7] group a map by regions, weighted by area", async () => {
    const points = dense([
      [2, 2, 2, 2],
      [2, 2, 2, 2],
      [1, 1, NaN, NaN],
    ]);
    const region = new Coordinate({
      varName: "region",
      dimensions: ["latitude", "longitude"],
      points,
    });
    const result = mean(field(1, (_, y) => 3 * y).withCoordinate(region), { by: "region" });
    expect([result.dimensions, await valuesOf(result)]).toEqual([
      ["time", "region"],
      [6, expect.closeTo(2, 12)],
    ]);
  });
});

describe("moving windows", () => {
  const cube = series(range(4, 24), [1, 2, 4, 8]);

  it.each([
    ["drop", [7, 14]],
    ["missing", [NaN, 7, 14, NaN]],
    ["shrink", [3, 7, 14, 12]],
    ["nearest", [4, 7, 14, 20]],
    ["reflect", [4, 7, 14, 20]],
    ["mirror", [5, 7, 14, 16]],
    ["wrap", [11, 7, 14, 13]],
  ])("%s at the edges", async (edges, values) => {
    expect(await valuesOf(sum(cube, { window: { size: 3, edges } }))).toEqual(values);
  });

  it("take weights, and say what they cover", async () => {
    expect(await outcome(mean, cube, { window: { weights: [1, 2, 1] } })).toMatchObject({
      values: [2.25, 4.5],
      spans: ["2020-01-01/2020-01-04", "2020-01-02/2020-01-05"],
      methods: "time: mean (interval: 1 day comment: weighted moving window of 3)",
    });
  });

  it("go round a cyclic axis", async () => {
    const result = sum(
      field(1, (_, y, x) => 2 ** x),
      { over: "longitude", window: 3 },
    );
    expect((await valuesOf(result)).slice(0, 4)).toEqual([11, 7, 14, 13]);
    expect([...result.coordinate("longitude").boundValues].slice(0, 2)).toEqual([-90, 90]);
  });

  it("[D2] report a gap inside one", async () => {
    const result = await outcome(
      sum,
      series([0, 1, 2, 4, 5], () => 1),
      { window: 2, incomplete: "skip" },
    );
    expect([result.values, result.warnings]).toEqual([
      [2, 2, 2],
      [expect.stringContaining("2 of 3 steps")],
    ]);
  });

  it("of amounts have a greatest value, and never a sum", async () => {
    const totals = sum(series(intervals(6, 24), [1, 5, 0, 4, 3, 0], { methods: "time: sum" }), {
      window: 3,
    });
    expect(await valuesOf(max(totals))).toEqual([9]);
    expect(() => sum(totals)).toThrow("overlap");
  });

  it("must fit", () => {
    expect(() => mean(cube, { window: 5 })).toThrow("longer than the 4 steps");
    expect(() => mean(cube, { window: 2, by: "day" })).toThrow("cannot be combined");
  });
});

describe("runs by steps", () => {
  const total = (run, step) => (run + 1) * step ** 2;

  it("give the mean over runs at each step", async () => {
    const result = mean(forecasts([0, 24], total), { over: "run" });
    expect([result.dimensions, await valuesOf(result)]).toEqual([
      ["forecast_period"],
      [216, 864, 1944, 3456],
    ]);
    expect(methodsOf(result)).toBe("time: sum forecast_reference_time: mean");
  });

  it("give periods within each run", async () => {
    const result = sum(forecasts([0, 24], total), { over: "step", by: "day" });
    expect([result.dimensions, await valuesOf(result)]).toEqual([
      ["forecast_reference_time", "forecast_period"],
      [576, 1728, 1152, 3456],
    ]);
    expect(spansOf(result)[3]).toBe("2020-01-03/2020-01-04");
    expect([...result.coordinate("forecast_period").boundValues]).toEqual([0, 24, 24, 48]);
    expect(await valuesOf(max(forecasts([0, 24], total), { over: "step" }))).toEqual([1008, 2016]);
  });

  it("count a span from each start, and refuse days that fall differently", async () => {
    const cube = forecasts([0, 12], total);
    expect(await valuesOf(sum(cube, { over: "step", by: "24h" }))).toEqual([576, 1728, 1152, 3456]);
    expect(() => sum(cube, { over: "step", by: "day" })).toThrow("different steps");
    expect(() => sum(cube)).toThrow('`over: "step"`');
  });
});
