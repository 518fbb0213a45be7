import { readKeys } from "@grib/codec-common";
import { Coordinate } from "@grib/model";
import { describe, expect, it } from "vitest";
import { cubeOf, cubesOf, saved, scalar } from "../messages.fixture";

const HOURS = "hours since 2021-01-01";
const FROM_1970 = Date.UTC(2021, 0, 1) / 1000;
const inTime = (method, more) => ({ method, coordinates: ["time"], ...more });
const HOURLY_MEAN = inTime("mean", { intervals: ["1 hour"] });
const MEAN_OF_AMOUNTS = [inTime("sum", { period: "1 hour" }), HOURLY_MEAN];
const MONTHS = [
  [0, 744],
  [744, 1416],
];
const SHORT_MONTHS = [
  [0, 744],
  [744, 1415],
];

function over(periods, paramId, cellMethods, { codes, coordinates = [] } = {}) {
  const points = periods.map(([start, end]) => (start + end) / 2);
  const time = new Coordinate({ standardName: "time", units: HOURS, points, bounds: periods });
  return cubeOf({
    varName: `p${paramId}`,
    units: paramId === 228 ? "m" : "K",
    codes: { GRIB_paramId: paramId, GRIB_centre: 98, ...codes },
    cellMethods,
    coordinates: [time, ...coordinates],
  });
}

async function keysOf(cubes, names, options) {
  const { fields } = await saved(cubes, options);
  return Promise.all(fields.map(async (field) => names.map((await readKeys(field)).get)));
}

async function periodsReadBack(cubes, options) {
  const read = await cubesOf([(await saved(cubes, options)).bytes]);
  const hours = (time) => Array.from(time.boundValues, (value) => (value - FROM_1970) / 3600);
  return read.map((cube) => hours(cube.coordinate("time")));
}

describe("a statistic that ends a step before another", () => {
  const STATED = ["lengthOfTimeRange", "numberOfMissingInStatisticalProcess"];
  const temperature = over(MONTHS, 167, [HOURLY_MEAN]);

  it.each([
    ["mean", MEAN_OF_AMOUNTS],
    ["total", [inTime("sum")]],
  ])(
    "is the whole period with one value missing, and reads back short: a %s",
    async (_, methods) => {
      const cubes = [temperature, over(SHORT_MONTHS, 228, methods)];
      expect(await keysOf(cubes, STATED)).toEqual([
        [744, 0],
        [744, 0],
        [672, 0],
        [672, 1],
      ]);
      expect(await periodsReadBack(cubes)).toEqual([MONTHS.flat(), SHORT_MONTHS.flat()]);
    },
  );

  it("is so in each year of a download of Januaries, and for a mean of maxima", async () => {
    const [whole, short] = [744, 743].map((end) => [
      [0, end],
      [8760, 8760 + end],
    ]);
    const maxima = over(short, 201, [inTime("maximum", { period: "1 hour" }), HOURLY_MEAN]);
    const cubes = [over(whole, 167, [HOURLY_MEAN]), maxima];
    expect((await keysOf(cubes, [STATED[1]])).flat()).toEqual([0, 1, 0, 1]);
    expect(await periodsReadBack(cubes)).toEqual([whole.flat(), short.flat()]);
  });

  it("keeps its true span alone, where it lacks more, and in a sliding window", async () => {
    expect(await keysOf([over([[744, 1415]], 228, MEAN_OF_AMOUNTS)], STATED)).toEqual([[671, 0]]);
    const tenDays = over([[744, 984]], 228, MEAN_OF_AMOUNTS);
    expect(await keysOf([temperature, tenDays], STATED)).toEqual([
      [744, 0],
      [240, 0],
      [672, 0],
    ]);
    const windows = [
      over(
        [
          [0, 24],
          [1, 25],
        ],
        167,
        [HOURLY_MEAN],
      ),
      over([[0, 24]], 228, MEAN_OF_AMOUNTS),
    ];
    expect(await keysOf(windows, STATED)).toEqual([
      [24, 0],
      [24, 0],
      [24, 0],
    ]);
  });
});

describe("periods dated at their start", () => {
  const options = { timeRanges: "start" };
  const run = (hour) => ({ coordinates: [scalar("forecast_reference_time", hour, HOURS)] });

  it("have no range of increment type 2 with a length, and read back as they were", async () => {
    const cubes = [over(MONTHS, 167, [HOURLY_MEAN]), over(SHORT_MONTHS, 228, [inTime("sum")])];
    const keys = await keysOf(cubes, ["typeOfTimeIncrement", "lengthOfTimeRange"], options);
    expect(keys).toEqual([
      [
        [1, 2],
        [744, 0],
      ],
      [1, 744],
      [
        [1, 2],
        [672, 0],
      ],
      [1, 671],
    ]);
    expect(await periodsReadBack(cubes, options)).toEqual([MONTHS.flat(), SHORT_MONTHS.flat()]);
    const [mean] = await cubesOf([(await saved(cubes, options)).bytes]);
    expect(mean.cellMethods).toEqual([HOURLY_MEAN]);
  });

  it("lose their forecast's date, which is said once for all variables", async () => {
    const cubes = [167, 168].map((paramId) => over([[24, 48]], paramId, [HOURLY_MEAN], run(0)));
    expect(await keysOf(cubes, ["dataDate", "forecastTime"], options)).toEqual([
      [20210102, 0],
      [20210102, 0],
    ]);
    expect((await saved(cubes, options)).warnings.map(({ message }) => message)).toEqual([
      "p167, p168: each period is dated at its start, and not by its forecast",
    ]);
  });

  it("are refused where only their forecasts tell them apart", async () => {
    const runs = new Coordinate({
      standardName: "forecast_reference_time",
      units: HOURS,
      points: [0, 12],
    });
    const cube = cubeOf({
      units: "K",
      codes: { GRIB_paramId: 167 },
      cellMethods: [HOURLY_MEAN],
      coordinates: [runs, scalar("time", 36, HOURS, { bounds: [24, 48] })],
    });
    await expect(saved([cube], options)).rejects.toThrow("several forecasts cover one period");
  });

  it("are the form of ERA5-Land's single hours, which else would look like running totals", async () => {
    const hour = (GRIB_class) =>
      over([[5, 6]], 228, [inTime("sum")], { ...run(0), codes: { GRIB_class } });
    expect(await keysOf([hour("l5")], ["hour", "forecastTime"])).toEqual([[5, 0]]);
    expect(await keysOf([hour("ea")], ["hour", "forecastTime"])).toEqual([[0, 5]]);
  });
});
