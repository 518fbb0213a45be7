import fc from "fast-check";
import { expect, it } from "vitest";
import { addDuration, formatDuration, parseDuration } from "../index";

it.each([
  ["1 hour", 3600, 0],
  ["6H", 21600, 0],
  ["5d", 432000, 0],
  ["1.5 hr", 5400, 0],
  ["-30min", -1800, 0],
  ["1 day, 12 hours", 129600, 0],
  ["6-hourly", 21600, 0],
  ["month", 0, 1],
  ["2 years", 0, 24],
  ["P1M1DT1M", 86460, 1],
])("reads the duration %s", (text, seconds, months) => {
  expect(parseDuration(text)).toEqual({ seconds, months });
});

it("refuses unclear durations", () => {
  expect(() => parseDuration("1m")).toThrow('write "min" or "month"');
  expect(() => parseDuration("1.5 months")).toThrow("whole number");
  for (const text of ["", "6", "P", "6 metres", "1MS", "1e999 s"]) {
    expect(() => parseDuration(text)).toThrow("cannot read the duration");
  }
});

it("prints a duration in the largest unit that divides it", () => {
  const durations = [3600, 21600, 86400, 129600, 90, { seconds: 0, months: 12 }];
  const texts = ["1 hour", "6 hours", "1 day", "36 hours", "90 seconds", "1 year"];
  expect(durations.map(formatDuration)).toEqual(texts);
});

it("reads back the durations that it prints", () => {
  const durations = fc.record({ seconds: fc.integer(), months: fc.integer({ min: -30, max: 30 }) });
  fc.assert(
    fc.property(durations, (duration) => {
      expect(parseDuration(formatDuration(duration))).toEqual({ ...duration });
    }),
  );
});

it("adds months in the calendar, then seconds", () => {
  expect(addDuration(0, { seconds: 1, months: 2 }, "standard")).toBe(59 * 86400 + 1);
  expect(addDuration(0, { seconds: 1, months: 2 }, "360_day")).toBe(60 * 86400 + 1);
});
