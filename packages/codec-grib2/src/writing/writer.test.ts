import { readKeys } from "@grib/codec-common";
import { Coordinate } from "@grib/model";
import { describe, expect, it } from "vitest";
import { decode, grib2 } from "../format";
import { cubeOf, cubesOf, FEBRUARY, message, saved, scalar, VALUES } from "../messages.fixture";

const inTime = (method, more) => ({ method, coordinates: ["time"], ...more });
const T2M = { varName: "t2m", units: "K", codes: { GRIB_paramId: 167, GRIB_centre: "ecmf" } };
const RAIN = { varName: "tp", units: "m", codes: { GRIB_paramId: 228, GRIB_centre: "ecmf" } };
const NOON = scalar("time", 12, "hours since 2020-02-01");
const MEAN_OF_HOURS = [
  inTime("sum", { period: "1 hour" }),
  inTime("mean", { intervals: ["1 hour"] }),
];

async function keysOf(cube, names, options) {
  const { fields } = await saved([cube], options);
  return names.map((await readKeys(fields[0])).get);
}
const firstValue = async (cube, options) =>
  (await (await saved([cube], options)).fields[0].values())[0];

describe("statistics", () => {
  const RANGE = [
    "stepRange",
    "typeOfStatisticalProcessing",
    "typeOfTimeIncrement",
    "lengthOfTimeRange",
    "timeIncrement",
  ];

  it("[B1] states a mean as one range whose start, length and end agree", async () => {
    const cube = cubeOf({ ...T2M, cellMethods: [inTime("mean", { intervals: ["6 hours"] })] });
    const names = ["dataDate", "monthOfEndOfOverallTimeInterval", "level", "centre", ...RANGE];
    expect(await keysOf(cube, names)).toEqual([20200201, 3, 2, "ecmf", "0-696", 0, 2, 696, 6]);
    expect(await keysOf(cube, ["typeOfTimeIncrement"], { timeRanges: "nested" })).toEqual([1]);
  });

  it("[B1] nests a mean of daily maxima, and reads it back", async () => {
    const cellMethods = [
      inTime("maximum", { period: "1 day" }),
      inTime("mean", { intervals: ["1 day"] }),
    ];
    const cube = cubeOf({ ...T2M, cellMethods });
    expect(await keysOf(cube, RANGE)).toEqual(["0-696", [0, 2], [1, 2], [696, 24], [24, 0]]);
    expect((await cubesOf([(await saved([cube])).bytes]))[0].cellMethods).toEqual(cellMethods);
  });

  it("keeps a climatology a climatology", async () => {
    const time = scalar("time", 15, "days since 2001-02-01", {
      bounds: [0, 365 * 2 + 28],
      climatological: true,
    });
    const cellMethods = [inTime("mean", { within: "years" }), inTime("mean", { over: "years" })];
    const [cube] = await cubesOf([
      (await saved([cubeOf({ ...T2M, cellMethods, coordinates: [time] })])).bytes,
    ]);
    expect([cube.cellMethods, cube.coordinate("time").climatological]).toEqual([cellMethods, true]);
  });

  it("[B2] saves a total in kg m-2 and a mean of amounts as a rate, and says so", async () => {
    const total = cubeOf({ ...RAIN, cellMethods: [inTime("sum")] });
    const mean = cubeOf({ ...RAIN, cellMethods: MEAN_OF_HOURS });
    const { written, fields } = await saved([total, mean]);
    expect(written.map(({ details }) => details.slice(0, 2))).toEqual([
      ["0/1/52 accumulation", "m → kg m-2 (× 1000)"],
      ["0/1/52 average", "m → kg m-2 s-1 (× 0.277778)"],
    ]);
    expect(fields.map((field) => field.units)).toEqual(["kg m-2", "kg m-2 s-1"]);
    expect(await firstValue(mean)).toBeCloseTo(1000 / 3600, 4);
    expect(await firstValue(mean, { timeRanges: "nested" })).toBe(1000);
    expect(await firstValue(total, { codes: "origin" })).toBe(1);
  });

  it("converts a temperature's zero, but not a spread's", async () => {
    const celsius = (method) => cubeOf({ ...T2M, units: "degC", cellMethods: [inTime(method)] });
    expect(await firstValue(celsius("mean"))).toBeCloseTo(274.15, 3);
    expect(await firstValue(celsius("standard_deviation"))).toBe(1);
    await expect(saved([celsius("sum")])).rejects.toThrow(/sum in degC/);
  });

  it("warns that an amount without bounds has no period", async () => {
    const { fields, warnings } = await saved([cubeOf({ ...RAIN, coordinates: [NOON] })]);
    expect([fields[0].stepType, fields[0].units]).toEqual(["accum", "kg m-2"]);
    expect(warnings).toMatchObject([{ code: "unknown-period" }]);
  });
});

describe("levels", () => {
  const air = (...coordinates) =>
    cubeOf({ standardName: "air_temperature", units: "K", coordinates: [NOON, ...coordinates] });
  const SURFACE = [
    "typeOfFirstFixedSurface",
    "scaleFactorOfFirstFixedSurface",
    "scaledValueOfFirstFixedSurface",
  ];

  it("[B4] writes a CF cube's level exactly, and invents none", async () => {
    expect(await keysOf(air(scalar("height", Math.fround(1.1), "m")), SURFACE)).toEqual([
      103, 1, 11,
    ]);
    expect(await keysOf(air(scalar("air_pressure", 0.07, "hPa")), SURFACE)).toEqual([100, 0, 7]);
    const soil = scalar("soil_model_level_number", 2, "1");
    expect(await keysOf(air(soil), SURFACE)).toEqual([151, 0, 2]);
    expect(await keysOf(air(), SURFACE)).toEqual([255, null, null]);
    expect(await keysOf(air(), SURFACE, { assumeSurface: true })).toEqual([1, null, null]);
  });

  it.each([
    [7, null, 255, null],
    [1, null, 8, null],
    [106, 10, 106, 40],
    [106, 289, 106, null],
    [103, 300, 1, null],
    [1, null, 100, 80000],
    [102, 5, 103, 7],
    [241, 3, 255, null],
  ])(
    "[A20] [B4] keeps surfaces %i (%s) and %i (%s)",
    async (first, firstValue, second, secondValue) => {
      const surface = (name, type, value) => ({
        [`typeOf${name}FixedSurface`]: type,
        [`scaleFactorOf${name}FixedSurface`]: value === null ? null : 0,
        [`scaledValueOf${name}FixedSurface`]: value,
      });
      const original = await message({
        ...surface("First", first, firstValue),
        ...surface("Second", second, secondValue),
      });
      expect((await saved(await cubesOf([original]))).bytes).toEqual(original);
    },
  );

  it("[A25] keeps all hybrid coefficients when one level is selected", async () => {
    const pv = [0, 2000, 0, 0, 0.25, 1];
    const level = (number) =>
      message({
        pv,
        typeOfFirstFixedSurface: 105,
        scaleFactorOfFirstFixedSurface: 0,
        scaledValueOfFirstFixedSurface: number,
      });
    const [cube] = await cubesOf([level(1), level(2)]);
    expect(await keysOf(cube.isel({ model_level_number: 1 }), ["level", "pv"])).toEqual([2, pv]);
  });

  it("lists the hybrid heights of a cube that has only their terms", async () => {
    const dimensions = ["model_level_number"];
    const term = (longName, points, units) =>
      new Coordinate({ longName, points, units, dimensions, role: "auxiliary" });
    const cube = air(
      new Coordinate({ standardName: dimensions[0], points: [1, 2], units: "1" }),
      term("level_height", [20, 80], "m"),
      term("sigma", [1, 0.5], "1"),
    );
    expect(await keysOf(cube, ["typeOfLevel", "pv"])).toEqual([
      "hybridHeight",
      [0, 20, 80, 0, 1, 0.5],
    ]);
  });
});

describe("what GRIB cannot state", () => {
  it("[B3] shows how to give a code, and takes one", async () => {
    const cube = cubeOf({ longName: "mystery", units: "K" });
    await expect(saved([cube])).rejects.toThrow(/mystery.*`parameter/);
    expect(await keysOf(cube, ["parameterNumber"], { parameter: "0/0/6" })).toEqual([6]);
    await expect(saved([cube], { parameter: "0/2/2" })).rejects.toThrow(
      /units \(K\) do not convert/,
    );
  });

  it("[B10] asks for a date, and refuses 30 February", async () => {
    const timeless = cubeOf({ ...T2M, coordinates: [] });
    await expect(saved([timeless])).rejects.toThrow(/no time/);
    expect(await keysOf(timeless, ["dataDate"], { date: "2001-02-03" })).toEqual([20010203]);
    const day = (number) =>
      cubeOf({
        ...T2M,
        coordinates: [scalar("time", number, "days since 2020-02-01", { calendar: "360_day" })],
      });
    const relabel = { relabelDates: true };
    await expect(saved([day(30)])).rejects.toThrow(/no 360_day calendar/);
    await expect(saved([day(29)], relabel)).rejects.toThrow(/2020-02-30/);
    expect((await saved([day(30)], relabel)).warnings).toMatchObject([{ code: "calendar" }]);
  });

  it("[B9] refuses an extra axis before it writes a byte", async () => {
    const odd = cubeOf({
      ...T2M,
      coordinates: [FEBRUARY, new Coordinate({ longName: "scenario", points: [1, 2] })],
    });
    const write = () => expect.unreachable();
    await expect(grib2.write([cubeOf(T2M), odd], { name: "out", write })).rejects.toThrow(
      /axis scenario/,
    );
  });

  it("warns of a statistic over an area", async () => {
    const { warnings } = await saved([
      cubeOf({ ...T2M, cellMethods: [{ method: "mean", coordinates: ["area"] }] }),
    ]);
    expect(warnings[0].message).toBe("t2m: GRIB has no place for mean over area; netCDF has");
  });
});

it("[B6] builds the bitmap from the mask alone, and refuses infinities", async () => {
  const values = VALUES.with(0, 9999).with(1, NaN);
  const { fields } = await saved([cubeOf({ ...T2M, values })]);
  expect([...(await fields[0].values())]).toEqual(values);
  await expect(saved([cubeOf({ ...T2M, values: VALUES.with(0, Infinity) })])).rejects.toThrow(
    /t2m/,
  );
});

it("[B5] defaults to the input's width and at least 16 bits", async () => {
  const bits = async (bitsPerValue, options) =>
    (
      await saved(
        [cubeOf({ ...T2M, values: VALUES.map(Math.sqrt), origin: { bitsPerValue } })],
        options,
      )
    ).fields[0].bitsPerValue;
  expect([await bits(12), await bits(24), await bits(24, { bits: 8 })]).toEqual([16, 24, 8]);
});

it("writes several cubes in time order, with members inside each time", async () => {
  const time = new Coordinate({
    standardName: "time",
    points: [0, 6],
    units: "hours since 2020-01-01",
  });
  const members = new Coordinate({ standardName: "realization", points: [0, 300], units: "1" });
  const wind = cubeOf({ units: "m s-1", codes: { GRIB_paramId: 165 }, coordinates: [time] });
  const { fields } = await saved([cubeOf({ ...T2M, coordinates: [members, time] }), wind]);
  const rows = fields.map(
    (field) => `${field.shortName} ${field.member} ${(field.end / 3600) % 24}`,
  );
  expect(rows).toEqual([
    "2t 0 0",
    "2t 300 0",
    "10u undefined 0",
    "2t 0 6",
    "2t 300 6",
    "10u undefined 6",
  ]);
});

it("widens the codes where the source's header understates them", async () => {
  // Complex packing states the width of its groups' references, and not that of the values.
  const values = VALUES.map((value) => 40_000 * value + (value % 2));
  const { fields } = await saved([cubeOf({ ...T2M, values, origin: { bitsPerValue: 15 } })]);
  expect([...(await fields[0].values())]).toEqual(values);
});

it("warns that CDO needs every statistic from the first time on", async () => {
  const months = (metadata, points, bounds) => {
    const time = scalar("time", points, "days since 2020-02-01", { bounds, dimensions: ["time"] });
    return cubeOf({ ...metadata, coordinates: [time] });
  };
  const rain = months({ ...RAIN, cellMethods: MEAN_OF_HOURS }, [-0.5, 14.5], [-1, 0, 0, 29]);
  const mean = { ...T2M, cellMethods: [inTime("mean")] };
  const codesOf = async (other) => (await saved([other, rain])).warnings.map(({ code }) => code);
  expect(await codesOf(months(mean, [14.5], [0, 29]))).toEqual(["late-start"]);
  expect(await codesOf(months(mean, [-0.5, 14.5], [-1, 0, 0, 29]))).toEqual([]);
});

it("forms cubes from the fields of decodeGrib, and says why not from those of decode", async () => {
  const bytes = await message();
  const [field] = await decode(bytes);
  expect(await cubesOf([bytes])).toHaveLength(1);
  expect(() => field.description.domain()).toThrow(/form no cubes; use grib2.scan/);
});

it("warns where two variables come to the same headers", async () => {
  const rain = cubeOf({ ...RAIN, cellMethods: MEAN_OF_HOURS });
  const rate = cubeOf({
    varName: "avg_tprate",
    units: "kg m-2 s-1",
    codes: { ...RAIN.codes, GRIB_paramId: 235055 },
    cellMethods: MEAN_OF_HOURS.slice(1),
  });
  const codesOf = async (options) =>
    (await saved([rain, rate], options)).warnings.map(({ code }) => code);
  expect(await codesOf()).toEqual(["same-headers"]);
  expect(await codesOf({ codes: "origin" })).toEqual([]);
});
