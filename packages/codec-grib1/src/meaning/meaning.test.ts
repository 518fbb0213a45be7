import { describe, expect, it } from "vitest";
import { cubesOf, fieldOf, message, period } from "../messages.fixture";

const RAIN = { indicatorOfParameter: 228, timeRangeIndicator: 4, mars: { type: "fc" } };
const methodsOf = (field) =>
  field.description.metadata.cellMethods.map(({ coordinates: _, ...rest }) => rest);
const hours = (coordinate, origin) =>
  [...coordinate.boundValues].map((t) => (t - Date.parse(origin) / 1000) / 3600);

describe("what meets in one cube", () => {
  it("[A1] keeps level types apart without a filter", async () => {
    const t = (indicatorOfTypeOfLevel, level) =>
      message({ indicatorOfParameter: 130, indicatorOfTypeOfLevel, level });
    const cubes = await cubesOf([message(), t(100, 500), t(100, 850), t(109, 1), t(7, 0)]);
    expect(cubes.map((cube) => cube.shape.length)).toEqual([2, 3, 2, 2]);
    expect([...cubes[1].coordinate("air_pressure").values]).toEqual([500, 850]);
    expect(cubes[3].attributes.level).toBe("tropopause");
  });

  it("[A3] joins the control and perturbed members, and labels each", async () => {
    const member = (number, type) =>
      message({ mars: { class: "od", stream: "enfo", type, number, totalNumber: number && 51 } });
    const [cube, other] = await cubesOf([member(2, "pf"), member(0, "cf"), member(1, "pf")]);
    expect(other).toBeUndefined();
    expect(cube.coordinate("ensemble_member_type").labels).toEqual([
      "control",
      "perturbed",
      "perturbed",
    ]);
  });

  it("takes member 0 of a deterministic stream for no member", async () => {
    expect((await fieldOf({ mars: { totalNumber: 10 } })).member).toBeUndefined();
    expect((await fieldOf({ mars: { stream: "enda" } })).member).toBe(0);
  });

  it("[A4] joins final and preliminary data, but not another experiment", async () => {
    const at = (day, expver) => message({ date: `2020-01-0${day}`, mars: { expver } });
    const cubes = await cubesOf([
      at(1, "0001"),
      at(2, "0005"),
      at(2, "0001"),
      at(3, "0005"),
      at(1, "hx7a"),
    ]);
    expect(cubes.map((cube) => cube.coordinate("expver").labels)).toEqual([
      ["0001", "0001", "0005"],
      ["hx7a"],
    ]);
  });

  it("joins analyses and forecasts of differing widths, but not their errors", async () => {
    const cubes = await cubesOf([
      message(),
      message({
        P1: 6,
        bits: 12,
        generatingProcessIdentifier: 9,
        mars: { type: "fc", stream: "scda" },
      }),
      message({ mars: { type: "ea" } }),
    ]);
    expect(cubes.map((cube) => cube.shape)).toEqual([
      [2, 3, 4],
      [3, 4],
    ]);
  });

  it("[A5] [A7] puts ERA5's hourly totals on one axis, by their bounds", async () => {
    const hour = (date, P1) => message({ ...RAIN, date, P1, P2: P1 + 1 });
    const [cube] = await cubesOf([
      hour("2020-01-31T18:00", 0),
      hour("2020-01-31T06:00", 11),
      hour("2020-01-31T18:00", 5),
    ]);
    expect(hours(cube.coordinate("time"), "2020-01-31")).toEqual([17, 18, 18, 19, 23, 24]);
  });

  it("[A19] gives unknown parameters distinct names, and takes a user's table", async () => {
    const unknown = (indicatorOfParameter) =>
      message({ centre: 74, table2Version: 137, indicatorOfParameter, mars: null });
    const userTable = [
      { code: { edition: 1, tableVersion: 137, number: 2 }, shortName: "mine", units: "m" },
    ];
    const cubes = await cubesOf([unknown(1), unknown(2)], { userTable });
    expect(cubes.map((cube) => cube.varName)).toEqual(["grib1_137_1_centre74", "mine"]);
  });
});

describe("levels", () => {
  it("[B4] [A20] gives implied heights and exact soil layers", async () => {
    const soil = (number, top, bottom) =>
      message({
        indicatorOfParameter: number,
        indicatorOfTypeOfLevel: 112,
        level: top * 256 + bottom,
      });
    const [air, second, deepest] = await cubesOf([message(), soil(40, 7, 28), soil(42, 100, 255)]);
    expect([...air.coordinate("height").values]).toEqual([2]);
    expect([...second.coordinate("depth").boundValues]).toEqual([0.07, 0.28]);
    expect([...deepest.coordinate("depth").boundValues]).toEqual([1, 2.89]);
  });

  it("[A25] gives hybrid levels their terms, and a formula when surface pressure is there", async () => {
    const pv = [0, 2000, 0, 0, 0.25, 1];
    const t = (level) =>
      message({ indicatorOfParameter: 130, indicatorOfTypeOfLevel: 109, level, pv });
    const [cube] = await cubesOf([t(1), t(2), message({ indicatorOfParameter: 134 })]);
    expect([...cube.coordinate("level_pressure").values]).toEqual([1000, 1000]);
    expect([...cube.coordinate("sigma").boundValues]).toEqual([0, 0.25, 0.25, 1]);
    expect(cube.formulas[0].terms.ps).toBe("surface_air_pressure");
    const [alone] = await cubesOf([
      t(1),
      message({ indicatorOfParameter: 134, date: "2021-01-01" }),
    ]);
    expect(alone.formulas).toEqual([]);
  });
});

describe("times", () => {
  it.each([
    [{ unitOfTimeRange: 14, P1: 2 }, "2020-01-01T01/2020-01-01T01"],
    [{ unitOfTimeRange: 3, P1: 2 }, "2020-03-01T00/2020-03-01T00"],
    [{ unitOfTimeRange: 7, P1: 1 }, "2120-01-01T00/2120-01-01T00"],
    [{ timeRangeIndicator: 10, P1: 1, P2: 8 }, "2020-01-12T00/2020-01-12T00"],
    [{ timeRangeIndicator: 7, P1: 6, P2: 6 }, "2019-12-31T18/2020-01-01T06"],
    [{ timeRangeIndicator: 123, P2: 6, numberIncludedInAverage: 8 }, "2020-01-01T00/2020-01-03T00"],
    [
      { timeRangeIndicator: 113, P1: 12, P2: 24, numberIncludedInAverage: 2 },
      "2020-01-01T12/2020-01-03T12",
    ],
    [
      { timeRangeIndicator: 124, P2: 24, numberIncludedInAverage: 31 },
      "2020-01-01T00/2020-02-01T00",
    ],
    [
      { timeRangeIndicator: 130, P2: 24, numberIncludedInAverage: 31 },
      "2020-01-01T00/2020-02-01T00",
    ],
    [
      { timeRangeIndicator: 128, P1: 6, P2: 12, numberIncludedInAverage: 2 },
      "2020-01-01T06/2020-01-02T12",
    ],
    [
      { timeRangeIndicator: 133, P1: 3, P2: 12, numberIncludedInAverage: 8 },
      "2020-01-01T03/2020-01-02T03",
    ],
    [
      { timeRangeIndicator: 51, unitOfTimeRange: 3, P2: 1, numberIncludedInAverage: 30 },
      "2020-01-01T00/2049-02-01T00",
    ],
  ])("[A10] [A12] works out the period of %o", async (keys, expected) => {
    expect(period(await fieldOf(keys))).toBe(expected);
  });

  it("[A10] [A11] gives ERA5's monthly rain its month, as an amount per day", async () => {
    const keys = {
      indicatorOfParameter: 228,
      timeRangeIndicator: 130,
      P2: 12,
      numberIncludedInAverage: 696,
    };
    const field = await fieldOf({
      ...keys,
      date: "2020-01-31T18:00",
      mars: { stream: "moda", type: "fc" },
    });
    expect(period(field)).toBe("2020-02-01T00/2020-03-01T00");
    expect(methodsOf(field)).toEqual([
      { method: "sum", period: "1 day" },
      { method: "mean", intervals: ["1 day"] },
    ]);
  });

  it("gives monthly means by hour of day an axis of hours", async () => {
    const keys = {
      timeRangeIndicator: 123,
      P2: 24,
      numberIncludedInAverage: 31,
      mars: { stream: "mnth" },
    };
    const dates = ["01-01T00", "01-01T12", "02-01T00", "02-01T12"];
    const [cube] = await cubesOf(
      dates.map((date) => message({ ...keys, date: `2020-${date}:00` })),
    );
    expect(cube.dimensions.slice(0, 2)).toEqual(["time", "hour_of_day"]);
    expect([...cube.coordinate("hour_of_day").values]).toEqual([0, 12]);
  });

  it.each([
    [7, 128, "sum", "1 day", "2020-01-03T03"],
    [7, 129, "sum", "3 hours", "2020-01-01T09"],
    [7, 130, "mean", "1 day", "2020-01-03T03"],
    [7, 137, "sum", "6 hours", "2020-01-01T15"],
    [7, 140, "mean", "12 hours", "2020-01-02T03"],
    [34, 128, "mean", "1 day", "2020-01-03T03"],
  ])("reads centre %i's indicator %i", async (centre, timeRangeIndicator, inner, every, end) => {
    const keys = { table2Version: 2, indicatorOfParameter: 11, P2: 3, numberIncludedInAverage: 3 };
    const field = await fieldOf({ ...keys, centre, timeRangeIndicator, mars: null });
    expect(period(field)).toBe(`2020-01-01T00/${end}`);
    expect(methodsOf(field)).toEqual([
      { method: inner, period: "3 hours" },
      { method: "mean", intervals: [every] },
    ]);
  });

  it.each([
    ["ea", 6, "1 hour", undefined],
    ["l5", 6, undefined, [0, 6]],
    ["l5", 24, undefined, [0, 24]],
  ])("knows what class %s's monthly rain at step %i is a total of", async (name, P2, each, run) => {
    const keys = { ...RAIN, timeRangeIndicator: 128, P1: P2 - 1, P2, numberIncludedInAverage: 31 };
    const [cube] = await cubesOf([
      message({ ...keys, mars: { class: name, stream: "mnth", type: "fc" } }),
    ]);
    const { values, boundValues } = cube.coordinate("hour_of_day");
    expect(cube.cellMethods[0]).toEqual({ method: "sum", coordinates: ["time"], period: each });
    expect([values[0], boundValues && [...boundValues]]).toEqual([P2, run]);
  });

  it.each(["moda", "mnth"])("keeps the maximum within a mean of mx2t in %s", async (stream) => {
    const keys = { indicatorOfParameter: 201, timeRangeIndicator: 130, P2: 12 };
    const field = await fieldOf({ ...keys, mars: { stream, type: "fc" } });
    expect(methodsOf(field)).toMatchObject([
      { method: "maximum", period: "1 hour" },
      { method: "mean" },
    ]);
  });

  it("[A8] runs totals from the start where the parameter, the class or the user says so", async () => {
    const running = "2020-01-01T00/2020-01-01T06";
    const last = "2020-01-01T05/2020-01-01T06";
    const land = { ...RAIN, P1: 5, P2: 6, mars: { class: "l5", type: "fc" } };
    expect(period(await fieldOf({ indicatorOfParameter: 228, P1: 6, mars: { class: "od" } }))).toBe(
      running,
    );
    expect(period(await fieldOf(land))).toBe(running);
    expect(period(await fieldOf(land, { accumulation: "interval" }))).toBe(last);
    expect(period(await fieldOf({ ...RAIN, P1: 5, P2: 6 }))).toBe(last);
    expect(period(await fieldOf({ ...RAIN, P1: 5, P2: 6 }, { accumulation: "running" }))).toBe(
      running,
    );
  });

  it("bounds each total by the step before when told that they are intervals", async () => {
    const [cube] = await cubesOf(
      [3, 6, 12].map((P2) => message({ ...RAIN, P2 })),
      { accumulation: "interval" },
    );
    expect(hours(cube.coordinate("time"), "2020-01-01")).toEqual([0, 3, 3, 6, 6, 12]);
    expect([...cube.coordinate("forecast_period").boundValues]).toEqual([0, 3, 3, 6, 6, 12]);
  });

  it("[A24] keeps the data of a field whose indicator is unknown, and warns", async () => {
    const warnings = [];
    const field = await fieldOf(
      { timeRangeIndicator: 200, P1: 3 },
      { onWarning: (w) => warnings.push(w) },
    );
    expect(field.description.metadata.codes).toMatchObject({
      GRIB_timeRangeIndicator: 200,
      GRIB_P1: 3,
    });
    expect(warnings).toMatchObject([{ code: "unknown-time", field: 1 }]);
    expect(await field.values()).toHaveLength(12);
  });
});
