import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  addMonths,
  CALENDARS,
  datePart,
  dayOfYear,
  daysInMonth,
  daysInYear,
  formatDate,
  fromSeconds,
  isValidDate,
  parseCalendar,
  parseDate,
  toSeconds,
  weekday,
} from "../index";

const day = (year, month, day) => ({ year, month, day });
const next = (date, calendar) =>
  formatDate(fromSeconds(toSeconds(date, calendar) + 86400, calendar), { precision: "day" });

describe("calendars", () => {
  it("agrees with Date in the proleptic Gregorian calendar", () => {
    fc.assert(
      fc.property(fc.integer({ min: -6e10, max: 2e11 }), (seconds) => {
        const date = fromSeconds(seconds, "proleptic_gregorian");
        const reference = new Date(seconds * 1000);
        expect(`${formatDate(date)}.000Z`).toBe(reference.toISOString());
        expect(weekday(date, "proleptic_gregorian")).toBe((reference.getUTCDay() + 6) % 7);
      }),
    );
  });

  it.each(CALENDARS)("counts every day of 800 years of %s without a gap", (calendar) => {
    const wrong = [];
    for (const first of [-400, 1301]) {
      let seconds = toSeconds(day(first, 1, 1), calendar);
      for (let year = first; year < first + 410; year++) {
        for (let month = 1; month <= 12; month++) {
          for (let d = 1; d <= 31; d++) {
            if (!isValidDate(day(year, month, d), calendar)) continue;
            const back = fromSeconds(seconds, calendar);
            const same = back.year === year && back.month === month && back.day === d;
            if (!same || toSeconds(back, calendar) !== seconds) wrong.push([year, month, d]);
            seconds += 86400;
          }
        }
      }
    }
    expect(wrong.slice(0, 3)).toEqual([]);
  });

  it("[F3] honours the Julian part of the standard calendar", () => {
    expect(next(day(1582, 10, 4), "standard")).toBe("1582-10-15");
    expect(next(day(1500, 2, 28), "standard")).toBe("1500-02-29");
    expect(next(day(1500, 2, 28), "proleptic_gregorian")).toBe("1500-03-01");
    expect(daysInMonth(1582, 10, "standard")).toBe(21);
    expect(daysInYear(1582, "standard")).toBe(355);
    expect(dayOfYear(day(1582, 10, 15), "standard")).toBe(288);
  });

  it("has a year 0 except in the standard and Julian calendars", () => {
    expect(next(day(-1, 12, 31), "standard")).toBe("0001-01-01");
    expect(next(day(-1, 12, 31), "noleap")).toBe("0000-01-01");
    expect(() => toSeconds(day(0, 1, 1), "julian")).toThrow("no year 0");
    expect(addMonths(day(1, 1, 1), -1, "standard").year).toBe(-1);
  });

  it("[D1] takes month lengths from the calendar", () => {
    expect(CALENDARS.map((c) => daysInMonth(1900, 2, c))).toEqual([28, 28, 29, 28, 29, 30]);
  });

  it("refuses dates that the calendar lacks", () => {
    expect(() => toSeconds(day(2020, 2, 30), "standard")).toThrow(
      "2020-02-30 is not in the standard calendar: that month has days 1 to 29",
    );
    expect(isValidDate(day(2020, 2, 30), "360_day")).toBe(true);
    expect(isValidDate(day(2020, 1, 31), "360_day")).toBe(false);
    expect(isValidDate(day(1582, 10, 10), "standard")).toBe(false);
    expect(isValidDate({ ...day(2020, 1, 1), hour: 24, minute: 1 }, "standard")).toBe(false);
    expect(() => fromSeconds(9.97e36, "standard")).toThrow("not a date");
    expect(() => fromSeconds(NaN, "standard")).toThrow("not a date");
    expect(() => toSeconds(day(2020, 1, 1), "lunar")).toThrow("unknown calendar");
  });

  it("reads aliases", () => {
    const names = ["Gregorian ", undefined, "365_day", "NO_LEAP", "366_day", "360_days"];
    const meant = ["standard", "standard", "noleap", "noleap", "all_leap", "360_day"];
    expect(names.map(parseCalendar)).toEqual(meant);
    expect(() => parseCalendar("none")).toThrow('unknown calendar "none"');
  });
});

describe("dates", () => {
  it("adds months, stopping at the end of a short one", () => {
    expect(addMonths(day(2020, 1, 31), 1, "standard")).toMatchObject(day(2020, 2, 29));
    expect(addMonths(day(2020, 1, 31), -11, "standard")).toMatchObject(day(2019, 2, 28));
    expect(() => addMonths(day(2020, 1, 1), 0.5, "standard")).toThrow("whole");
  });

  it("carries a fraction that rounds up into the next day", () => {
    expect(formatDate(fromSeconds(86399.9999999, "standard"))).toBe("1970-01-02T00:00:00");
    expect(formatDate(fromSeconds(-0.25, "standard"))).toBe("1969-12-31T23:59:59.75");
  });

  it("gives parts", () => {
    const seconds = toSeconds(parseDate("2020-12-31T18:00"), "standard");
    const parts = ["year", "hour", "dayOfYear", "weekday"];
    expect(parts.map((part) => datePart(seconds, part, "standard"))).toEqual([2020, 18, 366, 3]);
    expect(datePart(NaN, "year", "standard")).toBeNaN();
  });

  it("reads back what it prints", () => {
    const times = fc.integer({ min: -1e12, max: 1e12 });
    fc.assert(
      fc.property(times, fc.constantFrom(...CALENDARS), (seconds, calendar) => {
        const text = formatDate(fromSeconds(seconds, calendar), { precision: "auto" });
        expect(toSeconds(parseDate(text, calendar), calendar)).toBe(seconds);
      }),
    );
  });
});
