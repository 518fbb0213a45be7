import { describe, expect, it } from "vitest";
import { fromLocalTime, parseTimeSpan, parseTimeZone, toLocalTime, utcOffsetAt } from ".";

const at = (text) => Date.parse(`${text}Z`) / 1000;

describe("time zones", () => {
  it.each([
    ["Europe/Berlin", "2021-03-28T00:59:59", 1],
    ["Europe/Berlin", "2021-03-28T01:00:00", 2],
    ["Europe/London", "2021-01-01T00:00:00", 0],
    ["America/St_Johns", "2021-07-01T00:00:00", -2.5],
    ["Australia/Lord_Howe", "2021-07-01T00:00:00", 10.5],
  ])("knows the offset of %s at %s", (zone, time, hours) => {
    expect(utcOffsetAt(at(time), zone)).toBe(hours * 3600);
  });

  it("takes the first of a repeated time, and the skip for a skipped one", () => {
    expect(fromLocalTime(at("2021-10-31T02:30"), "Europe/Berlin")).toBe(at("2021-10-31T00:30"));
    expect(fromLocalTime(at("2021-03-28T02:30"), "Europe/Berlin")).toBe(at("2021-03-28T01:00"));
    expect(toLocalTime(at("2021-10-31T01:30"), "Europe/Berlin")).toBe(at("2021-10-31T02:30"));
  });

  it.each([
    ["2021-03-28", 23],
    ["2021-10-31", 25],
    ["2021-10-31T02", 2],
    ["2021-10-31T02Z", 1],
    ["2021-03", 743],
  ])("reads %s in Berlin as %s hours", (text, hours) => {
    const { start, end } = parseTimeSpan(text, "standard", { timeZone: "Europe/Berlin" });
    expect((end - start) / 3600).toBe(hours);
  });

  it("refuses an hour that the clocks skip", () => {
    const read = () => parseTimeSpan("2021-03-28T02", "standard", { timeZone: "Europe/Berlin" });
    expect(read).toThrow("skip");
  });

  it("reads names as people type them, and refuses abbreviations", () => {
    expect([" europe/berlin", "America/New York", "utc"].map(parseTimeZone)).toEqual([
      "Europe/Berlin",
      "America/New_York",
      0,
    ]);
    for (const name of ["BST", "Berlin", "Europe/Bonn", ""]) {
      expect(() => parseTimeZone(name)).toThrow("is not a time zone");
    }
  });
});
