import fc from "fast-check";
import { expect, it } from "vitest";
import { CALENDARS, formatDate, fromSeconds, timeScale } from "../index";

const decode = (units, value, calendar = "standard", options = {}) =>
  formatDate(fromSeconds(timeScale(units, calendar, options).toSeconds(value), calendar));

it.each([
  ["hours since 1-1-1 00:00:0.0", 17067072, "1948-01-01T00:00:00"],
  ["hours since 1900-01-01 6", 1, "1900-01-01T07:00:00"],
  ["days since 1850-1", 1, "1850-01-02T00:00:00"],
  ["Hours Since 2000-01-01T00:00:00Z", 1, "2000-01-01T01:00:00"],
  ["seconds since 1992-10-8 15:15:42.5 -6:00", 0, "1992-10-08T21:15:42.5"],
  ["seconds since 2000-01-01 00:00:00 0:00", 0, "2000-01-01T00:00:00"],
  ["minutes since 2000-01-01 00:00 +0530", 0, "1999-12-31T18:30:00"],
  ["3 hours since 2000-01-01 UTC", 2, "2000-01-01T06:00:00"],
  ["nanoseconds since 1970-01-01", 1577836800e9, "2020-01-01T00:00:00"],
  ["months since 2000-01-15", 1, "2000-02-15T00:00:00"],
  ["months since 2000-01-31", 1, "2000-02-29T00:00:00"],
  ["months since 1960-01-01", 0.5, "1960-01-16T12:00:00"],
  ["years since 2000-01-01", 1.5, "2001-07-01T00:00:00"],
  ["years since 2000-01-01", 0.083333, "2000-02-01T00:00:00"],
  ["day as %Y%m%d.%f", 20200229 + 1 / 24, "2020-02-29T01:00:00"],
  ["month as %Y%m.%f", 200002.5, "2000-02-01T00:00:00"],
])("[F3] decodes %s", (units, value, meant) => {
  expect(decode(units, value)).toBe(meant);
});

it("recovers the hour from a rounded fraction of a day", () => {
  for (const value of [1 / 24, 0.041666, 0.041667, Math.fround(1 / 24)]) {
    expect(decode("days since 2000-01-01", value)).toBe("2000-01-01T01:00:00");
  }
  const late = Math.fround(43829 + 1 / 24);
  expect(decode("days since 1900-01-01", late)).toBe("2020-01-01T01:00:00");
  const later = Math.fround(73048 + 1 / 24);
  const options = { dtype: "float32" };
  expect(decode("days since 1900-01-01", later, "standard", options)).toBe("2099-12-31T01:00:00");
});

it("keeps odd times that are exact", () => {
  expect(decode("days since 1900-01-01", 43829 + 1 / 64)).toBe("2020-01-01T00:22:30");
  expect(decode("seconds since 2000-01-01", 8388607.5)).toBe("2000-04-07T02:10:07.5");
});

it("passes a missing time through", () => {
  for (const units of ["days since 2000-01-01", "months since 2000-01-01", "day as %Y%m%d.%f"]) {
    expect(timeScale(units).toSeconds(NaN)).toBeNaN();
    expect(timeScale(units).fromSeconds(NaN)).toBeNaN();
  }
});

it("refuses other units, and origins that the calendar lacks", () => {
  expect(() => timeScale("hours")).toThrow("is not a time");
  expect(() => timeScale("days since 0000-01-01", "standard")).toThrow("no year 0");
  expect(decode("days since 0000-01-01", 365, "noleap")).toBe("0001-01-01T00:00:00");
});

it("decodes every whole second that it encodes", () => {
  const steps = ["seconds", "hours", "days", "months", "years"];
  const units = [...steps.map((step) => `${step} since 1850-01-30 06:00 +01`), "day as %Y%m%d.%f"];
  const times = fc.integer({ min: -1e11, max: 1e11 });
  fc.assert(
    fc.property(fc.constantFrom(...units), fc.constantFrom(...CALENDARS), times, (u, c, time) => {
      const scale = timeScale(u, c);
      expect(scale.toSeconds(scale.fromSeconds(time))).toBe(time);
    }),
    { numRuns: 3000 },
  );
});
