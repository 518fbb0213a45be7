import { describe, expect, it } from "vitest";
import { formatDate, parseDate, parseTimeSpan } from "../index";

const utc = (text) => Date.parse(`${text}Z`) / 1000;

describe("parseDate", () => {
  it.each([
    ["2019", "2019-01-01T00:00:00"],
    ["201903", "2019-03-01T00:00:00"],
    ["2019-3-2 6", "2019-03-02T06:00:00"],
    ["2019030206", "2019-03-02T06:00:00"],
    ["20190302T0630Z", "2019-03-02T06:30:00"],
    ["2019-03-02_06:30:00", "2019-03-02T06:30:00"],
    ["\ufeff2019/03/02\u00a006:30 UTC\r\n", "2019-03-02T06:30:00"],
    ["2019–03–02", "2019-03-02T00:00:00"],
    ["2019-03-02T00:00:01.25+05:30", "2019-03-01T18:30:01.25"],
    ["2019-02-28T24:00", "2019-03-01T00:00:00"],
  ])("reads %j", (text, meant) => {
    expect(formatDate(parseDate(text))).toBe(meant);
  });

  it.each([
    ...["", "March", "01/03/2019", "01-03-19", "2019 03", "2019-03-01-06", "2019-13"],
    ...["2019-02-29", "2019-03-01T25", "2019-03-01T06:00+25", "2019-03-01 6 PM", "2019.5"],
  ])("refuses %j", (text) => {
    expect(() => parseDate(text)).toThrow(expect.objectContaining({ name: "GribError" }));
  });
});

describe("parseTimeSpan", () => {
  it.each([
    ["2019", "2019-01-01T00:00", "2020-01-01T00:00"],
    ["2019-03/2019-06", "2019-03-01T00:00", "2019-07-01T00:00"],
    ["1991 / 2020", "1991-01-01T00:00", "2021-01-01T00:00"],
    ["20190301/to/20190302", "2019-03-01T00:00", "2019-03-03T00:00"],
    ["2019/03/01", "2019-03-01T00:00", "2019-03-02T00:00"],
    ["2019-03-01T06", "2019-03-01T06:00", "2019-03-01T07:00"],
  ])("covers all of %s", (text, start, end) => {
    expect(parseTimeSpan(text)).toEqual({ start: utc(start), end: utc(end) });
  });

  it("leaves a side open", () => {
    expect(parseTimeSpan("1970/")).toEqual({ start: 0, end: Infinity });
    expect(parseTimeSpan("../1969")).toEqual({ start: -Infinity, end: 0 });
  });

  it("measures in the calendar", () => {
    expect(parseTimeSpan("1970-02", "360_day")).toEqual({ start: 30 * 86400, end: 60 * 86400 });
  });

  it("refuses what is backwards or unclear", () => {
    expect(() => parseTimeSpan("2020/2019")).toThrow("ends before it starts");
    expect(() => parseTimeSpan("2019/03")).toThrow("four digits");
    expect(() => parseTimeSpan("1991-2020")).toThrow("cannot read");
    expect(() => parseTimeSpan("/")).toThrow("cannot read");
  });
});
