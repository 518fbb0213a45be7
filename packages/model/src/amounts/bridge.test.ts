import { toFloat64 } from "@grib/array";
import { describe, expect, it } from "vitest";
import {
  amountSeconds,
  convertUnits,
  Coordinate,
  Cube,
  formatCellMethods,
  parseCellMethods,
} from "..";

/** A series whose times have these bounds, in days from 2020. */
function series(spans, values, { methods = "time: sum", climatological, ...metadata } = {}) {
  const time = new Coordinate({
    standardName: "time",
    units: "days since 2020-01-01",
    points: spans.map(([start, end]) => (start + end) / 2),
    bounds: spans.flat(),
    climatological,
  });
  return new Cube({
    standardName: "lwe_thickness_of_precipitation_amount",
    units: "m",
    data: Float64Array.from(values),
    dimensions: ["time"],
    coordinates: [time],
    cellMethods: parseCellMethods(methods),
    ...metadata,
  });
}
const MONTHS = [
  [0, 31],
  [31, 60],
];
const flux = { standardName: "precipitation_flux", units: "kg m-2 s-1", methods: "time: mean" };

async function expectConverted(cube, units, values, methods, standardName) {
  const result = convertUnits(cube, units);
  expect([...toFloat64(await result.read())]).toEqual(values.map((v) => expect.closeTo(v, 9)));
  expect([formatCellMethods(result.cellMethods), result.standardName]).toEqual([
    methods,
    standardName,
  ]);
}

describe("the time that an amount covers", () => {
  it.each([
    ["time: sum", [31, 60], 29],
    ["time: sum (each over 1 day) time: mean", [31, 60], 1],
    ["time: sum (each over 5 days) time: maximum (each over 1 year) time: mean", [0, 731], 5],
    ["time: sum (each over 1 month) time: mean (interval: 1 month)", [0, 366], 30.5],
    ["time: sum (each over 1 year) time: mean (interval: 1 year)", [0, 731], 365.5],
    ["time: sum (each over 1 month) time: mean (interval: 1 year)", [31, 425], 28.5],
    ["time: sum (each over 1 hour) time: sum (interval: 6 hours)", [0, 30], 5],
    ["time: sum within years time: mean over years", [31, 425], 28.5],
    ["time: sum within years time: sum over years", [31, 425], 57],
  ])("follows from %s", (methods, span, days) => {
    const cube = series([span], [1], { methods, climatological: methods.includes("within") });
    expect([...amountSeconds(cube).seconds]).toEqual([days * 86400]);
  });

  it.each([
    "time: mean",
    "time: sum time: mean",
    "time: sum (each over 1 month) time: maximum",
    "time: sum (each over 1 day) time: variance",
    "time: sum (each over 1 day) time: maximum (each over 1 month) time: sum",
  ])("does not follow from %s", (methods) => {
    expect(amountSeconds(series([[0, 366]], [1], { methods }))).toBeUndefined();
  });
});

describe("converting units", () => {
  it("goes between the mass and the depth of water", async () => {
    const rain = series(MONTHS, [2 / 86400, 0], flux);
    await expectConverted(rain, "mm/day", [2, 0], "time: mean", "lwe_precipitation_rate");
    const totals = series(MONTHS, [0.1, 0.2]);
    await expectConverted(totals, "kg m-2", [100, 200], "time: sum", "precipitation_amount");
  });

  it("goes between amounts and rates, by each value's own time", async () => {
    const rate = "lwe_precipitation_rate";
    await expectConverted(series(MONTHS, [0.031, 0.058]), "mm/day", [1, 2], "time: mean", rate);
    const methods = "time: sum (each over 1 hour) time: mean (interval: 1 hour)";
    const hourly = series(MONTHS, [0.001, 0], { methods });
    await expectConverted(hourly, "mm/day", [24, 0], "time: mean (interval: 1 hour)", rate);
    const rates = series(MONTHS, [1 / 86400, 1 / 86400], flux);
    await expectConverted(rates, "mm", [31, 29], "time: sum", hourly.standardName);
  });

  it("gives radiation in watts and in kilowatt hours", async () => {
    const name = "surface_downwelling_shortwave_flux_in_air";
    const standardName = `integral_wrt_time_of_${name}`;
    const sun = series([[0, 1]], [8.64e6], { units: "J m-2", standardName });
    await expectConverted(sun, "W m-2", [100], "time: mean", name);
    await expectConverted(sun, "kWh m-2", [2.4], "time: sum", standardName);
  });

  it.each([
    ["surface_snow_thickness", "m", "kg m-2"],
    ["thickness_of_snowfall_amount", "m", "kg m-2"],
    ["atmosphere_mass_content_of_ozone", "kg m-2", "mm"],
    ["eastward_wind", "m s-1", "mm"],
  ])("does not take %s for water", (standardName, units, to) => {
    const cube = series(MONTHS, [1, 1], { standardName, units, methods: "time: mean" });
    expect(() => convertUnits(cube, to)).toThrow("in base units");
  });

  it("takes the caller's word for what is water", async () => {
    const cube = series(MONTHS, [1, 2], { standardName: undefined, units: "mm" });
    expect((await convertUnits(cube, "kg m-2", { water: true }).read()).data[1]).toBe(2);
  });

  it("refuses a rate of amounts whose time is not known, and an amount of instants", () => {
    const doubtful = series(MONTHS, [1, 1], { codes: { GRIB_accumulation: "unknown" } });
    expect(() => convertUnits(doubtful, "mm/day")).toThrow(
      '`accumulation: "running"` or `accumulation: "interval"`',
    );
    const instants = series(MONTHS, [1, 1], { ...flux, methods: "time: point" });
    expect(() => convertUnits(instants, "mm")).toThrow("no mean rates");
  });

  it("stores a trend per decade in units that UDUNITS reads, and shows it in words", async () => {
    const yearly = series([[0, 1]], [0.02], { standardName: undefined, units: "K year-1" });
    const result = convertUnits(yearly, "K/decade");
    expect([result.units, (await result.read()).data[0]]).toEqual(["0.1 K year-1", 0.2]);
    expect(String(result)).toContain("(K/decade)");
  });
});
