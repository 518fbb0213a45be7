import { toFloat64 } from "@grib/array";
import { formatCellMethods, timeAxis } from "@grib/model";
import { describeCover } from "@grib/products";
import { describe, expect, it } from "vitest";
import {
  ARCHIVE,
  converted,
  gribField,
  gridOf,
  HOUR,
  HOURLY,
  OLD_STORE,
  RAIN,
  rain,
  range,
  START,
  storeHistory,
  TEMPERATURE,
  zarrStore,
} from "./downloads.fixture";
import { load, loadCube } from "./index";

const ACCUM = { ...RAIN, GRIB_paramId: 228, GRIB_stepType: "accum", GRIB_dataType: "fc" };
const T2M = { ...TEMPERATURE, GRIB_paramId: 167, GRIB_stepType: "instant" };
const OPER = storeHistory('"stream": ["oper"]');
const LAND = storeHistory("");
const FEBRUARY = 31 * 24;
const MARCH = 60 * 24;

const spansOf = (cube) => {
  const hours = Array.from(timeAxis(cube).bounds ?? [], (at) => (at - START) / HOUR);
  return range(hours.length / 2).map((i) => hours.slice(2 * i, 2 * i + 2));
};

/** All that must be the same whatever the format. */
async function meaningOf(cube) {
  const hour = cube.findCoordinate("hour_of_day");
  return {
    spans: spansOf(cube),
    points: [...timeAxis(cube).points],
    hours: hour && [...hour.values, ...(hour.boundValues ?? [])],
    methods: formatCellMethods(cube.cellMethods),
    values: [...toFloat64(await cube.read())],
  };
}

function hourlyGrib({ mars, run, steps, from }, grid, hours) {
  const fields = hours.map((hour) => {
    const values = grid.cells.map((cell) => rain(from(hour), hour, cell));
    return gribField(grid, run(hour), values, { mars, ...steps(hour - run(hour)) });
  });
  return Buffer.concat(fields);
}

const totals =
  ({ from }) =>
  (hour, cell) =>
    rain(from(hour), hour, cell);
const onDays = (hours) => range(10, 24, 24).flatMap((day) => hours.map((hour) => day + hour));
const SHAPES = { "a grid": [2, 3], "one row": [1, 3], "one point": [1, 1] };

describe.each(Object.entries(SHAPES))("totals on %s, as GRIB and converted", (_, shape) => {
  const ALL = { "all hours": range(72), "06 and 18 UTC": onDays([6, 18]), "00 UTC": onDays([0]) };
  const ANY = { ...ALL, "one time": [36] };
  const THREE = { "all steps": range(40, 3, 3) };
  const SOME = { "all hours": ALL["all hours"], "four hours a day": onDays([0, 6, 12, 18]) };
  const ensemble = { ...ACCUM, GRIB_dataType: "em" };
  const cases = [
    ["era5", "the Store", { history: OPER }, ACCUM, ANY],
    ["era5", "the Store, on 0.1 degrees", { history: OPER, step: 0.1 }, ACCUM, SOME],
    ["era5", "xarray, without history", {}, ACCUM, ANY],
    ["era5", "the old Store", { history: OLD_STORE, isOld: true }, RAIN, SOME],
    ["ensemble", "the Store", { history: storeHistory('"stream": ["enda"]') }, ensemble, THREE],
    ["land", "the Store", { history: LAND }, ACCUM, ANY],
    ["land", "the Store, on 0.25 degrees", { history: LAND, step: 0.25 }, ACCUM, SOME],
    ["land", "xarray, without history", {}, ACCUM, SOME],
    ["land", "the old Store", { history: OLD_STORE, isOld: true }, RAIN, SOME],
    ["land", "a tool that kept only names", {}, RAIN, SOME],
    ["interim", "the archive", { history: ARCHIVE, isOld: true }, RAIN, THREE],
    [
      "interim",
      "the archive, on 0.5 degrees",
      { history: ARCHIVE, isOld: true, step: 0.5 },
      RAIN,
      THREE,
    ],
    [
      "cerra",
      "the Store",
      { history: LAND },
      { ...ACCUM, GRIB_centre: "eswi" },
      { "all hours": range(72, 1) },
    ],
    ["century", "the archive", { history: ARCHIVE, isOld: true }, RAIN, THREE],
  ].flatMap(([name, maker, file, attributes, times]) =>
    Object.entries(times).map(([which, hours]) => [
      name,
      maker,
      which,
      { file, attributes, hours },
    ]),
  );

  it.each(cases)("%s from %s, %s", async (name, _maker, _which, { file, attributes, hours }) => {
    const product = HOURLY[name];
    const grid = gridOf(file.step ?? product.grid, shape);
    const store = converted({ ...file, grid, hours }, { tp: [attributes, totals(product)] });
    const meaning = await meaningOf(await loadCube(store));
    expect(meaning.spans).toEqual(hours.map((hour) => [product.from(hour), hour]));
    expect(meaning).toEqual(await meaningOf(await loadCube(hourlyGrib(product, grid, hours))));
  });
});

describe("monthly means, as GRIB and converted", () => {
  const months = [0, FEBRUARY, MARCH];
  const mean = (month, hour, cell) => (month / 24 + hour + cell) / 2 ** 13;
  const monthOf = (at) => months.findLast((month) => month <= at);
  const grib = (grid, hours, keysOf) =>
    Buffer.concat(
      months.flatMap((month) =>
        hours.map((hour) => {
          const { run, ...keys } = keysOf(hour);
          const values = grid.cells.map((cell) => mean(month, hour, cell));
          return gribField(grid, month + run, values, { numberIncludedInAverage: 31, ...keys });
        }),
      ),
    );
  const era5 = (hour) => {
    const run = HOURLY.era5.run(hour);
    const steps = { timeRangeIndicator: 128, P1: hour - run - 1, P2: hour - run };
    return { run, ...steps, mars: { class: "ea", stream: "mnth" } };
  };
  const land = (hour) => ({
    run: 0,
    ...{ timeRangeIndicator: 128, P1: hour - 1, P2: hour },
    mars: { class: "l5", stream: "mnth" },
  });
  const daily = (name) => () => ({
    run: -6,
    ...{ timeRangeIndicator: 130, P1: 0, P2: 12 },
    mars: { class: name, stream: "moda" },
  });
  const stream = (name) => storeHistory(`"stream": ["${name}"]`);
  const bare = { ...RAIN, GRIB_paramId: 228, GRIB_dataType: "fc" };
  const [avgad, avgas] = ["avgad", "avgas"].map((type) => ({ ...bare, GRIB_stepType: type }));
  const mislabelled = { attributes: { standard_name: "forecast_reference_time" } };
  const old = { history: OLD_STORE, isOld: true };

  it.each([
    ["ERA5", 0.25, [6], daily("ea"), { history: stream("moda") }, avgad],
    ["ERA5, old", 0.25, [0], daily("ea"), old, RAIN],
    ["ERA5-Land", 0.1, [0], daily("l5"), { history: stream("moda"), time: mislabelled }, bare],
    ["ERA5-Land without history", 0.1, [0], daily("l5"), { time: mislabelled }, bare],
    ["ERA5 by hour", 0.25, range(24), era5, { history: stream("mnth") }, avgas],
    ["ERA5 at two hours", 0.25, [0, 12], era5, { history: stream("mnth") }, avgas],
    ["ERA5 at one hour", 0.25, [12], era5, { history: stream("mnth") }, avgas],
    ["ERA5 by hour, old", 0.25, [0, 12], era5, old, RAIN],
    ["ERA5-Land by hour", 0.1, range(24, 1), land, { history: stream("mnth") }, bare],
    ["ERA5-Land at 00 UTC", 0.1, [24], land, { history: stream("mnth") }, bare],
    ["ERA5-Land at two hours", 0.1, [6, 12], land, { history: stream("mnth") }, bare],
    ["ERA5-Land by hour, old", 0.1, range(24, 1), land, old, RAIN],
  ])("%s", async (_, step, hours, keysOf, file, attributes) => {
    const grid = gridOf(step);
    const times = months.flatMap((month) => hours.map((hour) => month + hour));
    const valueAt = (at, cell) => mean(monthOf(at), at - monthOf(at), cell);
    const store = converted({ ...file, grid, hours: times }, { tp: [attributes, valueAt] });
    const meaning = await meaningOf(await loadCube(store));
    expect(meaning.spans).toEqual([
      [0, FEBRUARY],
      [FEBRUARY, MARCH],
      [MARCH, MARCH + 31 * 24],
    ]);
    expect(meaning).toEqual(await meaningOf(await loadCube(grib(grid, hours, keysOf))));
  });

  it("drops the empty times that xarray adds when it merges rain with temperature", async () => {
    const only = (hour) => (at) => (at % 24 === hour ? 1 : NaN);
    const file = {
      history: stream("moda"),
      grid: gridOf(0.25),
      hours: [0, 6, FEBRUARY, FEBRUARY + 6],
    };
    const variables = { tp: [avgad, only(6)], t2m: [{ ...T2M, GRIB_stepType: "avgua" }, only(0)] };
    for (const cube of await load(converted(file, variables))) {
      const { spans, values } = await meaningOf(cube);
      expect([spans, new Set(values)]).toEqual([
        [
          [0, FEBRUARY],
          [FEBRUARY, MARCH],
        ],
        new Set([1]),
      ]);
    }
  });

  it("knows old files of one month each together, and leaves one alone open", async () => {
    const files = months.map((month) =>
      converted({ ...old, grid: gridOf(0.25), hours: [month] }, { tp: [RAIN, () => 0.002] }),
    );
    expect(spansOf(await loadCube(files)).at(-1)).toEqual([MARCH, MARCH + 31 * 24]);
    expect(describeCover(await loadCube(files[0]))).toMatch(/not settled.*`product/);
    const told = await loadCube(files[0], undefined, { product: "era5-monthly" });
    expect(spansOf(told)).toEqual([[0, FEBRUARY]]);
  });

  it("dates a seasonal forecast's months from its start", async () => {
    const line = (name, values, attributes) => [[name], [values.length], values, attributes];
    const axes = ["forecast_reference_time", "forecastMonth"];
    const start = { standard_name: axes[0], units: "days since 2020-01-01" };
    const store = (starts) =>
      zarrStore(
        {},
        {
          [axes[0]]: line(axes[0], starts, start),
          forecastMonth: line(axes[1], [1, 2], { units: "1" }),
          t2m: [
            axes,
            [starts.length, 2],
            range(2 * starts.length),
            { ...TEMPERATURE, GRIB_paramId: 167, GRIB_dataType: "fcmean" },
          ],
        },
      );
    const one = await loadCube(store([0]));
    expect([one.dimensions, spansOf(one)]).toEqual([
      ["time"],
      [
        [0, FEBRUARY],
        [FEBRUARY, MARCH],
      ],
    ]);
    expect(spansOf(await loadCube(store([0, 31]))).map(([from]) => from)).toEqual([
      0,
      FEBRUARY,
      FEBRUARY,
      MARCH,
    ]);
  });
});

describe("daily statistics", () => {
  const file = (name, how, shift, variables) => {
    const history = `${OPER}\nearthkit.transforms.aggregate.temporal.daily_reduce(${name}_stream-oper, how=${how}, **{})`;
    const time = {
      points: range(10),
      attributes: { units: "days since 2020-01-01", time_shift: shift },
    };
    return converted({ history, time, grid: gridOf(0.25), hours: range(10, 0, 24) }, variables);
  };
  const tp = (value) => ({ tp: [ACCUM, () => value] });
  const t2m = { t2m: [T2M, () => 280] };

  it.each([
    ["total_precipitation", "sum", "-1 days +23:00:00", tp(0.001), 0, "time: sum"],
    ["total_precipitation", "sum", "0 days 06:00:00", tp(0.001), 7, "time: sum"],
    [
      "total_precipitation",
      "mean",
      "-1 days +23:00:00",
      tp(0.001),
      0,
      "time: sum (each over 1 hour) time: mean (interval: 1 hour)",
    ],
    ["2m_temperature", "max", "-1 days +19:00:00", t2m, -5, "time: maximum"],
  ])(
    "covers the day of %s, %s, with a shift of %s",
    async (name, how, shift, variables, offset, methods) => {
      const cube = await loadCube(file(name, how, shift, variables));
      expect(spansOf(cube)[1]).toEqual([24 - offset, 48 - offset]);
      expect(formatCellMethods(cube.cellMethods)).toBe(methods);
      const clock = { 0: undefined, 7: "+07:00", [-5]: "-05:00" }[offset];
      expect(timeAxis(cube).coordinate.attributes.utc_offset).toBe(clock);
    },
  );

  it("takes merged rain for sums only where it is too much for a mean hour", async () => {
    const merged = (value, options) =>
      loadCube(
        file("2m_temperature", "mean", "0 days 00:00:00", { ...t2m, ...tp(value) }),
        "tp",
        options,
      );
    expect(describeCover(await merged(0.017))).toMatch(/the total over its day$/);
    expect((await merged(0.001)).codes.GRIB_accumulation).toBe("unknown");
    expect(describeCover(await merged(0.001, { product: "daily-mean" }))).toMatch(
      /total in 1 hour$/,
    );
  });
});

describe("what the headers leave open", () => {
  const grid = gridOf(0.1);
  const land = (hours, file = {}) =>
    converted({ grid, hours, ...file }, { tp: [ACCUM, totals(HOURLY.land)] });
  const spans = async (input, options) => spansOf(await loadCube(input, undefined, options));

  it("marks totals that neither signs nor values settle, and takes the user's word", async () => {
    const store = land([24, 48]);
    expect((await loadCube(store)).codes.GRIB_accumulation).toBe("unknown");
    expect(await spans(store, { accumulation: "running" })).toEqual([
      [0, 24],
      [24, 48],
    ]);
    expect(await spans(store, { accumulation: "interval" })).toEqual([
      [23, 24],
      [47, 48],
    ]);
    expect(await spans(store, { product: "ERA-Interim" })).toEqual([
      [12, 24],
      [36, 48],
    ]);
  });

  it("leaves CERRA's three-hourly totals open, and gives CERRA-Land's analysis its day", async () => {
    const cerra = (hours, GRIB_dataType) =>
      converted(
        { grid, hours },
        { tp: [{ ...ACCUM, GRIB_centre: "eswi", GRIB_dataType }, totals(HOURLY.cerra)] },
      );
    expect((await loadCube(cerra(range(24, 3, 3), "fc"))).codes.GRIB_accumulation).toBe("unknown");
    expect(await spans(cerra([30, 54], "an"))).toEqual([
      [6, 30],
      [30, 54],
    ]);
  });

  it("settles files of one time each together", async () => {
    const hours = range(12, 1);
    expect(await spans(hours.map((hour) => land([hour])))).toEqual(hours.map((hour) => [0, hour]));
  });

  it("knows ERA5-Land by its empty sea, and by the sunshine beside dry days", async () => {
    const coast = converted(
      { grid, hours: [24] },
      { tp: [ACCUM, (_, cell) => (cell ? 0.002 : NaN)] },
    );
    const sun = { units: "J m**-2", GRIB_paramId: 169, GRIB_stepType: "accum" };
    const desert = converted(
      { grid, hours: [24] },
      { tp: [ACCUM, () => 0], ssrd: [sun, () => 2e7] },
    );
    expect([await spans(coast), spansOf(await loadCube(desert, "tp"))]).toEqual([
      [[0, 24]],
      [[0, 24]],
    ]);
  });

  it("sees that a user has already taken ERA5-Land's totals apart", async () => {
    const store = converted(
      { grid, hours: range(48), history: LAND },
      { tp: [ACCUM, totals(HOURLY.era5)] },
    );
    expect((await spans(store))[30]).toEqual([29, 30]);
    await expect(load(store, { accumulation: "running" })).rejects.toThrow(/rise and fall/);
  });

  it("is not misled by a morning's sunshine, which grows as a running total does", async () => {
    const sun = { units: "J m**-2", GRIB_paramId: 169, GRIB_stepType: "accum" };
    const file = { grid: gridOf(0.25), hours: onDays([6, 9, 12]) };
    const store = converted(file, { ssrd: [sun, (hour) => (hour % 24) * 1e5] });
    expect((await spans(store))[2]).toEqual([35, 36]);
  });

  it.each([
    ["every 24 hours", HOURLY.land.from],
    ["every 12 hours", HOURLY.interim.from],
    ["never", () => 0],
  ])("finds that the totals of a plain file restart %s", async (_, from) => {
    const hours = range(24, 3, 3);
    const store = converted({ grid, hours }, { water: [{ units: "mm" }, totals({ from })] });
    expect(await spans(store, { accumulation: "running" })).toEqual(
      hours.map((hour) => [from(hour), hour]),
    );
  });

  it("does not take a user's daily sums for single hours", async () => {
    const time = { points: [0, 1], attributes: { units: "days since 2020-01-01" } };
    const cube = await loadCube(land([0, 24], { history: OPER, time }));
    expect(describeCover(cube)).toMatch(/not settled.*`stamps: "start"`/);
  });

  it("refuses options that fit nothing, unless only the chosen variables lack totals", async () => {
    const file = { grid, hours: range(3), history: LAND };
    const t2m = [T2M, () => 280];
    const running = { accumulation: "running" };
    await expect(load(converted(file, { t2m }), running)).rejects.toThrow(/no input holds totals/);
    const both = converted(file, { t2m, tp: [ACCUM, () => 0] });
    expect(await load(both, { ...running, variables: ["t2m"] })).toHaveLength(1);
    const grib = hourlyGrib(HOURLY.land, grid, [1]);
    await expect(load(grib, { product: "era5" })).rejects.toThrow(/says itself/);
    await expect(load(grib, { product: "era6" })).rejects.toThrow(/no product is called era6/);
  });
});
