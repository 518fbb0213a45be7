import { Quantity } from "@grib/array/quantity";
import { convertUnits, formatCellMethods } from "@grib/model";
import { describe, expect, it } from "vitest";
import { accumulate, applyClimatology, applyCurve, calculate, deltas } from ".";
import { fillMissing, maskBy, stackMembers } from ".";
import { interpolateTime } from "../cartography";
import { anomaly, detrend, mean, regression, regressionIntercept } from "../statistics";
import { range, series } from "../statistics/time/series.fixture";
import { axis, chunked, cubeOf, valuesOf } from "./cubes.fixture";

const places = axis("longitude", [0, 10]);
const TOTALS = { methods: "time: sum", units: "mm" };
const T2M = { standardName: "air_temperature", varName: "2t", codes: { GRIB_paramId: 167 } };

describe("a climatology", () => {
  // Two days of readings at 00 and 12 UTC.
  const cube = series(range(4, 12), [280, 290, 282, 294], { ...T2M, units: "K" });
  const base = mean(cube, { by: "hour-of-day" });

  it("added to anomalies gives the parameter again, whatever its units", async () => {
    const restored = applyClimatology(anomaly(cube, { base }), "add", {
      base: convertUnits(base, "degC"),
    });
    expect(await valuesOf(restored)).toEqual([280, 290, 282, 294]);
    expect(restored).toMatchObject({ ...T2M, units: "K", cellMethods: [] });
    expect((await valuesOf(convertUnits(restored, "degC")))[0]).toBe(6.85);
  });

  it("divides, and multiplies the ratios back", async () => {
    const days = range(4, 12).map((hour) => [hour, hour + 12]);
    const rain = series(days, [1, 0, 3, 0], TOTALS);
    const ratios = applyClimatology(rain, "divide", { by: "hour-of-day" });
    expect(await valuesOf(ratios)).toEqual([0.5, NaN, 1.5, NaN]);
    expect(ratios).toMatchObject({ units: "1", varName: "v_ratio" });
    const back = applyClimatology(ratios, "multiply", { base: mean(rain, { by: "hour-of-day" }) });
    expect(await valuesOf(back)).toEqual([1, NaN, 3, NaN]);
    expect([back.units, back.cellMethods.map(({ method }) => method)]).toEqual(["mm", ["sum"]]);
  });

  it("by days is known as one, with or without the bounds that CDO gives it", async () => {
    const days = range(366, 24);
    const own = series([0, 24, 48], [0.5, 0.5, 2.5], { units: "K" });
    for (const times of [days, days.map((hour) => [hour, hour + 35064])]) {
      const daily = series(times, (_, day) => day, { units: "K" });
      expect(await valuesOf(applyClimatology(own, "above", { base: daily }))).toEqual([1, 0, 1]);
    }
  });

  it("compares, and corrects a bias without changing the parameter", async () => {
    expect(await valuesOf(applyClimatology(cube, "above", { base }))).toEqual([0, 0, 1, 1]);
    const bias = calculate("subtract", base, calculate("subtract", base, 2));
    const corrected = applyClimatology(cube, "subtract", { base: bias, by: "hour-of-day" });
    expect(await valuesOf(corrected)).toEqual([278, 288, 280, 292]);
    expect(corrected).toMatchObject(T2M);
  });
});

describe("lines", () => {
  const time = axis("time", [0, 1, 2, 4]);
  const field = cubeOf([1, 3, 5, 9, 0, NaN, 3, 0], [places, time], T2M);
  const index = cubeOf([0, 1, 2, 4], [time], { varName: "i", units: "hPa" });

  it("are taken from each point's series, past gaps and missing values", async () => {
    expect(await valuesOf(detrend(chunked(field, [1, 2])))).toEqual([0, 0, 0, 0, -1, NaN, 2, -1]);
    const kept = detrend(field, { keepMean: true });
    expect(await valuesOf(kept)).toEqual([4.5, 4.5, 4.5, 4.5, 0, NaN, 3, 0]);
    expect(kept).toMatchObject(T2M);
    expect(detrend(field).attributes.units_metadata).toBe("temperature: difference");
  });

  it("are fitted to a field and an index, either way round", async () => {
    expect(await valuesOf(regression(field, index))).toEqual([2, 0]);
    expect(await valuesOf(regressionIntercept(field, index))).toEqual([1, 1]);
    expect((await valuesOf(regression(index, field)))[0]).toBe(0.5);
    expect((await valuesOf(regressionIntercept(index, field)))[0]).toBe(-0.5);
    expect(regression(field, index).units).toBe("K hPa-1");
  });
});

describe("sums and differences in time", () => {
  const restarting = [
    [0, 12],
    [0, 24],
    [24, 36],
    [24, 48],
  ];
  const running = series(restarting, [1, 3, 2, 6], TOTALS);

  it("are right where running totals start again", async () => {
    expect(await valuesOf(deltas(running))).toEqual([1, 2, 2, 4]);
    expect(await valuesOf(accumulate(running))).toEqual([1, 3, 5, 9]);
  });

  it("multiply out means of daily amounts", async () => {
    const days = range(60, 24).map((hour) => [hour, hour + 24]);
    const monthly = mean(
      series(days, () => 2, TOTALS),
      { by: "month" },
    );
    expect(await valuesOf(accumulate(monthly))).toEqual([62, 120]);
  });

  it("refuse two values for one time", () => {
    expect(() => deltas(series([0, 6, 6], [1, 2, 3]))).toThrow("two values for");
  });

  it("name what they make of readings", async () => {
    const changes = deltas(series([0, 6, 12], [1, 4, 9], { units: "degC" }));
    expect(await valuesOf(changes)).toEqual([3, 5]);
    expect(changes).toMatchObject({ varName: "v_delta", units: "K" });
  });
});

describe("interpolation in time", () => {
  it("takes a step, dates or the times of another cube", async () => {
    const cube = series([0, 6, 12], [0, 6, 18]);
    expect(await valuesOf(interpolateTime(cube, { every: "3h" }))).toEqual([0, 3, 6, 12, 18]);
    expect(await valuesOf(interpolateTime(cube, { at: ["2020-01-01T07"] }))).toEqual([8]);
    expect(await valuesOf(interpolateTime(cube, { like: series([1, 2], [0, 0]) }))).toEqual([1, 2]);
  });

  it("puts means at their middles, and takes totals only to fill their gaps", async () => {
    const days = [
      [0, 24],
      [48, 72],
    ];
    const means = interpolateTime(series(days, [0, 4], { methods: "time: mean" }), {
      at: ["2020-01-02"],
    });
    expect([await valuesOf(means), formatCellMethods(means.cellMethods)]).toEqual([[1], ""]);
    const rain = series(days, [0, 4], TOTALS);
    expect(() => interpolateTime(rain, { every: "1h" })).toThrow("make rates of them first");
    const filled = interpolateTime(rain, { every: "1d" });
    expect([...filled.coordinate("time").boundValues]).toEqual([0, 24, 24, 48, 48, 72]);
  });
});

describe("masks and fills", () => {
  const field = cubeOf([1, NaN], [places, axis("time", 5), axis("height", 2)], T2M);
  const land = cubeOf([0, 0.3], [axis("longitude", [10, 0]), axis("time", 0), axis("height", 0)]);

  it("match places, and leave the parameter, date and level as they were", async () => {
    const masked = maskBy(field.with({ data: [1, 2] }), land);
    expect(await valuesOf(masked)).toEqual([1, NaN]);
    expect(masked).toMatchObject({ ...T2M, coordinates: field.coordinates });
    expect(await valuesOf(maskBy(land, land, { invert: true }))).toEqual([0, NaN]);
  });

  it("convert what they fill with", async () => {
    expect(await valuesOf(fillMissing(field, new Quantity(0, "degC")))).toEqual([1, 273.15]);
    expect(await valuesOf(fillMissing(field, land.with({ units: "degC" })))).toEqual([1, 273.15]);
    const change = calculate("subtract", field, field);
    expect(await valuesOf(fillMissing(change, new Quantity(2, "degC")))).toEqual([0, 2]);
  });
});

describe("members", () => {
  const run = (values, more = [], units = "K") => cubeOf(values, [places, ...more], { units });

  it("are stacked in the units and order of the first", async () => {
    const turned = cubeOf([1, 0], [axis("longitude", [10, 0])], { units: "degC" });
    const stacked = stackMembers([run([1, 2]), turned], { names: ["a", "b"] });
    expect(await valuesOf(stacked)).toEqual([1, 2, 273.15, 274.15]);
    expect(stacked.coordinate("member_name").labels).toEqual(["a", "b"]);
  });

  it("keep their numbers only if all differ", () => {
    const numbered = (...numbers) =>
      stackMembers(numbers.map((number) => run([1, 2], [axis("realization", number)])));
    expect([...numbered(7, 3).coordinate("realization").values]).toEqual([3, 7]);
    expect([...numbered(1, 1).coordinate("realization").values]).toEqual([0, 1]);
    expect(stackMembers([numbered(7, 3), numbered(7, 3)]).shape).toEqual([4, 2]);
  });

  it("must have the same times and axes", () => {
    const [early, late] = [0, 6].map((hour) => run([1, 2], [axis("time", hour)]));
    expect(() => stackMembers([early, late], { names: ["a", "b"] })).toThrow(
      /of b .* of a: .*time/,
    );
    const longer = run([1, 2, 3, 4], [axis("time", [0, 6])]);
    expect(() => stackMembers([run([1, 2]), longer])).toThrow("cannot be stacked");
  });
});

describe("a curve", () => {
  const curve = { x: [3, 13, 25, 25, 30], y: [0, 2, 2, 0, 0], xUnits: "m s-1", yUnits: "MW" };
  const speeds = (values, units = "m/s") => series(range(values.length), values, { units });

  it("interpolates in the table's units, and jumps where an input comes twice", async () => {
    const power = applyCurve(speeds([3, 8, 25, 25.1, NaN]), { ...curve, name: "Power" });
    expect(await valuesOf(power)).toEqual([0, 1, 2, 0, NaN]);
    expect(power).toMatchObject({ units: "MW", varName: "power" });
    expect(await valuesOf(applyCurve(speeds([28.8], "km/h"), curve))).toEqual([1]);
  });

  it("does beyond its table what it is told, and nothing unless told", async () => {
    const beyond = (outside) =>
      valuesOf(applyCurve(speeds([0, 4]), { x: [3, 1], y: [5, 1] }, { outside }));
    await expect(beyond()).rejects.toThrow("the curve goes from 1 to 3");
    expect(await Promise.all(["zero", "missing", "clamp", "extrapolate"].map(beyond))).toEqual([
      [0, 0],
      [NaN, NaN],
      [1, 5],
      [-1, 7],
    ]);
    expect(() => applyCurve(speeds([0]), { x: [1, 3, 2], y: [0, 0, 0] })).toThrow("2 follows 3");
  });
});
