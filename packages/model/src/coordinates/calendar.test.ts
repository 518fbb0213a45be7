import { expect, it } from "vitest";
import { cubeOn, pointsOf, time, valuesOf } from "../cube/cubes.fixture";
import {
  areEqual,
  combine,
  convertUnits,
  cubeFromJson,
  cubeFromPart,
  cubeToJson,
  datesOf,
  guessBounds,
  select,
  whyApart,
} from "../index";

const month_lengths = [34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34];
const units = "days since 0001-01-01";
const ancient = (points, more = {}) =>
  time(points, { units, attributes: { month_lengths, ...more } });

it("takes an explicit calendar from the attributes, for dates, bounds and selection", async () => {
  const days = ancient([33, 34, 170]);
  expect(datesOf(days).map(({ month, day }) => [month, day])).toEqual([
    [1, 34],
    [2, 1],
    [6, 15],
  ]);
  expect([...guessBounds(days, { period: "month" }).boundValues]).toEqual([
    0, 34, 34, 65, 156, 183,
  ]);
  expect(String(days)).toContain(
    "0001-01-34 00:00, 0001-02-01 00:00, 0001-06-15 00:00, explicit calendar",
  );
  const cube = cubeOn([days]);
  expect(pointsOf(select(cube, { time: "0001-01" }), "time")).toEqual([33]);
  expect(await areEqual(cubeFromJson(await cubeToJson(cube)), cube)).toBe(true);
});

it("joins one calendar however it is defined, and no other", () => {
  const [a, b, c] = [1, 5, 2].map((leap_year, at) => cubeOn([ancient([at], { leap_year })]));
  const [joined, apart] = combine([a, b, c]);
  expect([joined.shape, apart]).toEqual([[2], c]);
  expect(joined.coordinate("time").calendar).toBe(a.coordinate("time").calendar);
  expect(whyApart([a, cubeOn([time([9], { units })])])[0].message).toContain("calendar of time");
});

it("drops the definition with the calendar, and refuses to hold both", () => {
  expect(ancient([0]).with({ calendar: "noleap" }).attributes).toEqual({});
  expect(() => time([0]).with({ attributes: { month_lengths } })).toThrow(
    "month_lengths of another",
  );
});

it("keeps the calendar of dates that are a cube's values", async () => {
  const days = time(Float32Array.of(0, 1), { units: "days since 2001-01-01", calendar: "360_day" });
  const dates = cubeFromPart(cubeOn([days]), "time");
  expect(await valuesOf(convertUnits(dates, "seconds since 1901-01-01"))).toEqual([
    3110400000, 3110486400,
  ]);
  const standard = dates.with({ attributes: {} });
  expect(combine([dates.isel({ time: [0] }), standard.isel({ time: [1] })])).toHaveLength(2);
});

it("refuses to guess bounds for a period that it does not know", () => {
  expect(() => guessBounds(time([0]), { period: "week" })).toThrow("not day, month or year");
});
