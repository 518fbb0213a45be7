import { dense } from "@grib/array";
import { describe, expect, it } from "vitest";
import { atValidTimes, calc, subtract } from "../arithmetic";
import { axis, cubeOf, valuesOf } from "../arithmetic/cubes.fixture";
import { correlation, rms } from "../statistics";

const units = "hours since 2020-01-01";
const truth = (hour) => 270 + (hour / 24) ** 2;

/** Forecasts that are too warm by 1 K for each day of lead. */
function forecasts(runs, steps, more = {}) {
  const times = runs.flatMap((run) => steps.map((step) => run + step));
  return cubeOf(
    times.map((time, i) => truth(time) + steps[i % steps.length] / 24),
    [
      axis("forecast_reference_time", runs, { units }),
      axis("forecast_period", steps, { units: "hours" }),
      axis("time", dense(Float64Array.from(times), [runs.length, steps.length]), {
        dimensions: ["forecast_reference_time", "forecast_period"],
        ...more,
      }),
    ],
    { varName: "f" },
  );
}

const analyses = (times) =>
  cubeOf(
    times.map(truth),
    [
      axis("time", times),
      axis("forecast_reference_time", times, { units, dimensions: ["time"], role: "auxiliary" }),
      axis("forecast_period", 0, { units: "hours" }),
    ],
    { varName: "a" },
  );

const all = forecasts([0, 24, 48], [0, 24, 48]);
const week = analyses([0, 24, 48, 72, 96, 120, 144]);

describe("forecasts beside a series", () => {
  it("pair by valid time for all runs and steps, in either order", async () => {
    const errors = subtract(all, week);
    expect(errors.dimensions).toEqual(all.dimensions);
    expect(errors.coordinate("time").shape).toEqual([3, 3]);
    expect(await valuesOf(errors)).toEqual([0, 1, 2, 0, 1, 2, 0, 1, 2]);
    expect(await valuesOf(subtract(week, all))).toEqual([0, -1, -2, 0, -1, -2, 0, -1, -2]);
    expect(await valuesOf(rms(errors, { over: "run" }))).toEqual([0, 1, 2]);
    expect(await valuesOf(correlation(all, week, { over: "run" }))).toEqual([1, 1, 1]);
  });

  it("pair one step, be it an axis or not, and one run", async () => {
    const step = forecasts([0, 24, 48], [24]);
    expect(await valuesOf(subtract(step, week))).toEqual([1, 1, 1]);
    expect(await valuesOf(subtract(step, analyses([24, 48, 72])))).toEqual([1, 1, 1]);
    expect(await valuesOf(subtract(all.isel({ forecast_period: 2 }), week))).toEqual([2, 2, 2]);
    const run = all.isel({ forecast_reference_time: 1 });
    expect(await valuesOf(subtract(run, week))).toEqual([0, 1, 2]);
    expect(subtract(step, forecasts([0, 24, 48], [24])).coordinate("time").size).toBe(3);
  });

  it("do not take analyses on the days of the runs for the runs' own first step", async () => {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    const [errors] = calc("e = f - a", [all, analyses([0, 24, 48])], { onWarning });
    expect(await valuesOf(errors)).toEqual([0, 1, 2, 0, 1, NaN, 0, NaN, NaN]);
    expect(warnings).toEqual([expect.stringContaining("3 of the 9 valid times")]);
  });

  it("pair a step that was cut from the runs by run", async () => {
    const change = subtract(all, all.isel({ forecast_period: 0 }));
    expect(await valuesOf(change)).toEqual([0, 2, 6, 0, 4, 10, 0, 6, 14]);
  });

  it("give no missing value without a word", async () => {
    expect(() => subtract(all, analyses([0, 24, 48]))).toThrow("the first being 2020-01-04");
    const far = () => atValidTimes(analyses([240, 264]), all, { outside: "missing" });
    expect(far).toThrow("9 of the 9");
  });

  it("refuse totals over other intervals", () => {
    const running = forecasts([0, 24], [24, 48], { bounds: [0, 24, 0, 48, 24, 48, 24, 72] });
    const daily = cubeOf(
      [1, 1, 1],
      [axis("time", [24, 48, 72], { bounds: [0, 24, 24, 48, 48, 72] })],
    );
    expect(() => subtract(running, daily)).toThrow("take running totals apart");
  });
});
