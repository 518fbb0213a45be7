import { toFloat64 } from "@grib/array";
import { select, timeAxis } from "@grib/model";
import { describe, expect, it } from "vitest";
import { anomaly, count, max, mean, sum, timeGaps, toRate } from "../..";
import { outcome, range, series } from "./series.fixture";

const timeZone = "Europe/Berlin";
const valuesOf = async (cube) => [...toFloat64(await cube.read())];
/** Every hour of Berlin's 2020, in which the clocks changed on 29 March and 25 October. */
const hours = range(8784, 1, -1);
const rain = series(
  hours.map((hour) => [hour, hour + 1]),
  () => 1,
  { methods: "time: sum", units: "mm" },
);
const MONTHS = [744, 696, 743, 720, 744, 720, 744, 744, 720, 745, 720, 744];

describe("named time zones", () => {
  it.each([
    "Europe/Berlin",
    "America/Sao_Paulo",
    "America/Havana",
    "Asia/Beirut",
    "Australia/Lord_Howe",
  ])("groups hours into the days that Intl gives them in %s", async (zone) => {
    const times = range(8760, 1, -17520);
    const format = new Intl.DateTimeFormat("en-CA", { timeZone: zone });
    const days = new Map();
    for (const hour of times) {
      const day = format.format(Date.UTC(2020, 0, 1, hour));
      days.set(day, (days.get(day) ?? 0) + 1);
    }
    const counts = count(
      series(times, () => 1),
      { by: "day", timeZone: zone, incomplete: "skip" },
    );
    const whole = [...days.values()].slice(1, -1);
    expect(await valuesOf(counts)).toEqual(whole);
    const months = await outcome(count, counts, { by: "month" });
    expect(months.values.slice(1, 11)).toEqual([28, 31, 30, 31, 30, 31, 31, 30, 31, 30]);
    expect(months.warnings.length).toBeLessThan(2);
  });

  it("keeps the zone, so that days of 23 and 25 hours are whole days to the next step", async () => {
    const daily = sum(rain, { by: "day", timeZone });
    expect(timeAxis(daily).coordinate.attributes.local_time_zone).toBe(timeZone);
    expect(timeGaps(daily)).toEqual([]);
    expect(await valuesOf(select(daily, { time: "2020-10-25" }))).toEqual([25]);
    expect(await outcome(sum, daily, { by: "month" })).toMatchObject({
      values: MONTHS,
      warnings: [],
    });
    const greatest = await outcome(max, daily, { by: "month" });
    expect(greatest.values[9]).toBe(25);
    expect(greatest.warnings).toEqual([]);
    expect(greatest.methods).toContain("1 day");
    expect((await outcome(mean, daily, { window: 3 })).warnings).toEqual([]);
    expect(anomaly(daily).shape).toEqual([366]);
  });

  it("gives true rates and totals from monthly means of local days", async () => {
    const monthly = mean(sum(rain, { by: "day", timeZone }), { by: "month" });
    expect((await valuesOf(monthly))[2]).toBeCloseTo(743 / 31, 10);
    for (const rate of await valuesOf(toRate(monthly))) expect(rate * 3600).toBeCloseTo(1, 10);
    expect((await valuesOf(sum(monthly, { by: "year" })))[0]).toBeCloseTo(8784, 8);
  });

  it("keeps both of the hours that have one name in autumn", async () => {
    const readings = series(hours, () => 1);
    expect(count(readings, { by: "hour", timeZone }).shape).toEqual([8784]);
    const cycle = count(readings, { by: "hour-of-day", timeZone });
    expect([...cycle.coordinate("hour_of_day").values]).toEqual(range(24));
    expect(await valuesOf(cycle)).toEqual(range(24).map(() => 366));
  });

  it("takes the daily cycle of totals over six local hours", () => {
    const cycle = mean(sum(rain, { by: "6h", timeZone }), { by: "hour-of-day" });
    expect([...cycle.coordinate("hour_of_day").values]).toEqual([0, 6, 12, 18]);
  });

  it("notices an hour that a day of 25 lacks", async () => {
    const short = rain.isel({ time: range(8784).filter((at) => at !== 7160) });
    const { warnings } = await outcome(sum, short, { by: "day", timeZone });
    expect(warnings).toEqual([expect.stringContaining("2020-10-25: 24 of 25 steps")]);
  });

  it("refuses two clocks, and a calendar without real dates", () => {
    expect(() => sum(rain, { by: "day", timeZone, utcOffset: 1 })).toThrow("not both");
    const model = series(range(48), () => 1, { calendar: "360_day" });
    expect(() => mean(model, { by: "day", timeZone })).toThrow("360_day");
  });
});
