import { dense } from "@grib/array";
import { convertUnits, Coordinate } from "@grib/model";
import { describe, expect, it } from "vitest";
import { max, mean, sum, toUnits } from "../..";
import { methodsOf, months, valuesOf } from "../collapse/cubes.fixture";
import { outcome, range, series } from "./series.fixture";

const ERA5 = "time: sum (each over 1 hour) time: mean (interval: 1 day)";
const LAND = "time: sum time: mean (interval: 1 day)";
const over = "hour_of_day";
const close = (...values) => values.map((value) => expect.closeTo(value, 9));

/** Means by hour of the day for January and February 2020, which have the same values. */
function byHour(hours, valueAt, methods) {
  const name = { standardName: "lwe_thickness_of_precipitation_amount", units: "mm" };
  const cube = series(months(2), () => 0, { methods, ...name });
  const bounds = methods === LAND ? hours.flatMap((hour) => [0, hour]) : undefined;
  const axis = new Coordinate({
    longName: over,
    varName: over,
    units: "hours",
    points: hours,
    bounds,
  });
  return cube.with({
    data: dense([hours.map(valueAt), hours.map(valueAt)]),
    dimensions: ["time", over],
    coordinates: [...cube.coordinates, axis],
  });
}

describe.each([
  ["ERA5", byHour(range(24), (hour) => 1 + hour, ERA5)],
  ["ERA5's ensemble", byHour(range(8, 3), () => 37.5, ERA5.replace("1 hour", "3 hours"))],
  ["ERA5-Land", byHour(range(24, 1, 1), (hour) => (hour * (hour + 1)) / 2, LAND)],
  ["ERA5-Land at uneven hours", byHour([6, 9, 24], (hour) => (hour * (hour + 1)) / 2, LAND)],
  ["ERA5-Land at 24 h alone", byHour([24], () => 300, LAND)],
])("300 mm a day from %s", (name, cube) => {
  const by = "month";
  const overHours = (of, input) => (input.findCoordinate(over) ? of(input, { over }) : input);

  it.each([
    ["at once", () => sum(cube, { by, over })],
    ["months first", () => overHours(sum, sum(cube, { by }))],
    ["hours first", () => sum(sum(cube, { over }), { by })],
    ["from the mean hour", () => sum(mean(cube, { over }), { by })],
    [
      "from the monthly mean",
      () => sum(mean(cube, { by }), { by, over: name.includes("alone") ? "time" : over }),
    ],
  ])("make the month's total %s", async (_, total) => {
    expect([await valuesOf(total()), methodsOf(total())]).toEqual([close(9300, 8700), "time: sum"]);
    expect(total().findCoordinate(over)).toBeUndefined();
  });

  it("make the mean rate", async () => {
    for (const result of [mean(cube, { by, over }), sum(cube, { over }), sum(cube, { by, over })]) {
      expect(await valuesOf(convertUnits(result, "mm/day"))).toEqual(close(300, 300));
    }
    const rates = toUnits(cube, "mm/day");
    expect(await valuesOf(mean(rates, { over: ["time", over] }))).toEqual(close(300));
  });
});

it("takes ERA5-Land's totals apart before it compares hours", async () => {
  const cube = byHour(range(24, 1, 1), (hour) => (hour * (hour + 1)) / 2, LAND);
  expect(await valuesOf(max(cube, { over }))).toEqual([24, 24]);
  expect(() =>
    max(
      byHour([6, 9, 24], () => 1, LAND),
      { over },
    ),
  ).toThrow("different lengths");
});

it("does not pass some hours off as the day", async () => {
  const cube = byHour([0, 6, 12, 18], () => 1, ERA5);
  expect(await outcome(sum, cube, { by: "month", over })).toMatchObject({
    values: [124, 116],
    methods: "time: sum (each over 4 hours) time: sum (interval: 1 day)",
    warnings: [expect.stringContaining("only 4 hours of each day")],
  });
  expect(await valuesOf(sum(mean(cube, { over }), { by: "month" }))).toEqual([124, 116]);
  expect(() => sum(cube, { over, incomplete: "error" })).toThrow("only 4 hours");
});

it("makes one monthly mean of the means of every hour", () => {
  const cube = byHour(range(24), () => 280, "time: mean (interval: 1 day)");
  expect(methodsOf(mean(cube, { over }))).toBe("time: mean (interval: 1 hour)");
});
