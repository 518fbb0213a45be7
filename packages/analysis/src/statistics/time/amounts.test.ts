import { describe, expect, it } from "vitest";
import { field, forecasts, methodsOf, months, spansOf, valuesOf } from "../collapse/cubes.fixture";
import { integral, mean, median, sum } from "../functions";
import { clipNegatives, deaccumulate, toAmount, toRate } from "./amounts";
import { anomaly } from "./anomaly";
import { outcome, range, series } from "./series.fixture";

const rain = {
  methods: "time: sum",
  units: "m",
  standardName: "lwe_thickness_of_precipitation_amount",
};
const running = (values, more) =>
  series(
    values.map((_, i) => [0, 6 * i]),
    values,
    { ...rain, ...more },
  );
const close = (values) => values.map((value) => expect.closeTo(value, 12));

describe("running totals", () => {
  it("[A8] become the amounts of each step", async () => {
    const result = deaccumulate(running([0, 1, 3, 7]));
    expect([await valuesOf(result), spansOf(result)[1]]).toEqual([
      [1, 2, 4],
      "2020-01-01T06:00/2020-01-01T12:00",
    ]);
    expect(await valuesOf(median(running([0, 1, 3, 7])))).toEqual([2]);
    expect(await valuesOf(deaccumulate(forecasts([0, 12], (run, step) => run * step)))).toEqual([
      0, 0, 0, 0, 12, 12, 12, 12,
    ]);
    expect(() => deaccumulate(series(range(3), () => 1))).toThrow("no totals");
  });

  it("[A9] lose negatives only within the packing error", async () => {
    const cube = running([0, 2.25, 2, 0], { origin: { packingError: 0.2 } });
    expect(await valuesOf(deaccumulate(cube))).toEqual([2.25, -0.25, -2]);
    expect(await valuesOf(deaccumulate(cube, { clip: true }))).toEqual([2.25, 0, -2]);
  });

  it("[A9] of a quantity with either sign, or of unknown error, are not clipped", () => {
    const origin = { packingError: 1 };
    expect(() =>
      clipNegatives(running([0, 1], { standardName: "surface_upward_latent_heat_flux", origin })),
    ).toThrow("truly be negative");
    expect(() => clipNegatives(running([0, 1]))).toThrow("not known");
  });
});

describe("amounts and rates", () => {
  it("turn into each other", async () => {
    const rates = toRate(running([0, 21600, 64800]));
    expect(rates).toMatchObject({ units: "m s-1", standardName: "lwe_precipitation_rate" });
    expect([await valuesOf(rates), methodsOf(rates)]).toEqual([close([1, 2]), "time: mean"]);
    const amounts = toAmount(rates);
    expect(amounts).toMatchObject({ units: "m", standardName: rain.standardName });
    expect([await valuesOf(amounts), methodsOf(amounts)]).toEqual([
      close([21600, 43200]),
      "time: sum",
    ]);
  });

  it("[A11] give a mean daily amount its total and its rate", async () => {
    const february = series(months(1, 1), [0.001], {
      ...rain,
      methods: "time: sum (each over 1 day) time: mean",
    });
    expect(await valuesOf(toAmount(february))).toEqual(close([0.029]));
    expect((await valuesOf(toRate(february)))[0] * 86400).toBeCloseTo(0.001, 15);
    const perDay = toAmount(series(months(1, 1), [1], { methods: "time: mean", units: "mm/day" }));
    expect([await valuesOf(perDay), perDay.units]).toEqual([[29], "mm"]);
    expect(() => integral(february)).toThrow("take their sum");
  });
});

describe("totals without bounds", () => {
  const stamped = series(range(8, 6, 6), [1, 2, 3, 4, 1, 2, 3, 4], rain);

  it("[A7] are taken to end at their times, with a warning", async () => {
    expect(await outcome(sum, stamped, { by: "day" })).toMatchObject({
      values: [10, 10],
      warnings: [expect.stringContaining("no time bounds")],
    });
  });

  it("follow what the user says", async () => {
    expect((await outcome(sum, stamped, { by: "day", stamps: "start" })).values).toEqual([
      6, 10, 4,
    ]);
    expect(await outcome(sum, stamped, { by: "day", accumulation: "running" })).toMatchObject({
      values: [4, 4],
      warnings: [],
    });
  });
});

describe("anomalies", () => {
  const cube = series(months(36), (_, i) => (i % 12) * 10 + Math.floor(i / 12), {
    methods: "time: mean",
    standardName: "air_temperature",
    units: "degC",
    codes: { GRIB_paramId: 167 },
  });
  const byYear = (...values) => values.flatMap((value) => new Array(12).fill(value));

  it("depart from each month's mean in the base period", async () => {
    const result = anomaly(cube, { base: "2020/2021" });
    expect(await valuesOf(result)).toEqual(byYear(-0.5, 0.5, 1.5));
    expect([result.standardName, result.units, result.codes]).toEqual([
      "air_temperature_anomaly",
      "K",
      {},
    ]);
    expect(await valuesOf(anomaly(cube, { standardize: true }))).toEqual(byYear(-1, 0, 1));
  });

  it("take another series, or its climatology, as the base", async () => {
    const last = cube.isel({ time: { start: 24 } });
    for (const base of [cube, mean(cube, { by: "month-of-year" })]) {
      expect(await valuesOf(anomaly(last, { base }))).toEqual(byYear(1));
    }
  });

  it("[A11] compare amounts only with amounts over the same time", async () => {
    const daily = series(
      range(60, 24).map((start) => [start, start + 24]),
      (_, i) => i,
      rain,
    );
    const base = mean(daily, { by: "month-of-year" });
    expect((await valuesOf(anomaly(daily, { base })))[0]).toBe(-15);
    expect(() => anomaly(sum(daily, { by: "month" }), { base })).toThrow("different lengths");
  });

  it("work on a grid, by the hour of the day", async () => {
    const result = anomaly(
      field(8, (t, y) => t * y),
      { by: "hour-of-day" },
    );
    expect(await valuesOf(result.isel({ time: 7, longitude: 0 }))).toEqual([0, 2, 4]);
  });

  it("say where the base falls short", () => {
    const warnings = [];
    anomaly(cube, { base: "1991/2020", onWarning: ({ message }) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("only part of the base period")]);
    expect(() => anomaly(cube, { base: "1961/1990" })).toThrow("none of the base period");
    expect(() => anomaly(cube, { base: "2020-01/2020-06" })).toThrow("2020-07-01");
  });
});
