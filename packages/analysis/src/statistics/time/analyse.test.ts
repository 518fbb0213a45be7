import { broadcastTo, dense, lazy } from "@grib/array";
import { Cube } from "@grib/model";
import { expect, it } from "vitest";
import { anomaly, mean, sum } from "../..";
import { axis, cubeOf, valuesOf } from "../../arithmetic/cubes.fixture";
import { outcome, range, series } from "./series.fixture";

/** Running totals of three daily forecasts, which rain 1, 2 and 3 in each hour. */
function forecasts(steps) {
  const starts = [0, 24, 48];
  const runs = axis("forecast_reference_time", starts, { units: "hours since 2020-01-01" });
  const leads = axis("forecast_period", steps, { units: "hours" });
  const each = (of) =>
    starts.flatMap((start, run) => steps.flatMap((step) => of(start, step, run)));
  const time = axis(
    "time",
    dense(
      each((start, step) => start + step),
      [3, steps.length],
    ),
    {
      dimensions: [runs.name, leads.name],
      bounds: each((start, step) => [start, start + step]),
    },
  );
  const cellMethods = [{ method: "sum", coordinates: ["time"] }];
  return cubeOf(
    each((_, step, run) => step * (run + 1)),
    [runs, leads, time],
    { units: "mm", cellMethods },
  );
}

it.each([[[12, 24]], [[0, 12, 24]]])("takes runs with steps %j as one series", async (steps) => {
  const cube = forecasts(steps);
  expect((await outcome(sum, cube, { by: "day" })).values).toEqual([24, 48, 72]);
  expect(await valuesOf(mean(cube))).toEqual([24]);
  expect(await valuesOf(anomaly(cube, { by: "all" }))).toEqual([-12, -12, 0, 0, 12, 12]);
});

it.each([[[12, 24, 36]], [[12, 30]]])("refuses runs with steps %j, which overlap", (steps) => {
  expect(() => sum(forecasts(steps), { by: "day" })).toThrow(/overlap/);
});

it("says nothing of separate amounts, which need no explaining", () => {
  const notes = [];
  const hours = range(24).map((hour) => [hour, hour + 1]);
  const cube = series(hours, () => 1, { methods: "time: sum" });
  sum(cube, { by: "day", onWarning: ({ message }) => notes.push(message) });
  expect(notes).toEqual([]);
});

it("weighs the months of an explicit calendar by their lengths", async () => {
  const lengths = [34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34];
  const calendar = `month_lengths: ${lengths.join(" ")}`;
  const starts = lengths.map((_, month) => 24 * lengths.slice(0, month).reduce((a, b) => a + b, 0));
  const cube = series(starts, (_, month) => Number(month === 5), { calendar });
  const { values, warnings } = await outcome(mean, cube, { by: "year" });
  expect([values, warnings]).toEqual([[expect.closeTo(27 / 365, 12)], []]);
});

it("refuses at once a statistic over more positions than can be listed", () => {
  const data = broadcastTo(lazy(dense(0)), [2 ** 20, 2 ** 20]);
  expect(() => mean(new Cube({ data, dimensions: ["y", "x"] }), { over: ["y", "x"] })).toThrow(
    /at most/,
  );
});
