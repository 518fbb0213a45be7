import fc from "fast-check";
import { expect, it } from "vitest";
import {
  calendarAttributes,
  calendarFromAttributes,
  daysInMonth,
  daysInYear,
  formatDate,
  fromSeconds,
  GREGORIAN_START,
  meanYearLength,
  parseCalendar,
  timeScale,
  toSeconds,
} from "../index";

// The example in the CF conventions: 126,000 years ago.
const month_lengths = [34, 31, 32, 30, 29, 27, 28, 28, 28, 32, 32, 34];
const dateAt = (days, calendar, origin = "1-1-1") =>
  formatDate(fromSeconds(timeScale(`days since ${origin}`, calendar).toSeconds(days), calendar), {
    precision: "day",
  });

it("gives the dates of CF's palaeoclimate example", () => {
  const calendar = calendarFromAttributes({ calendar: "126 kyr B.P.", month_lengths });
  expect([33, 34, 182, 183, 364, 365, -1].map((days) => dateAt(days, calendar))).toEqual([
    "0001-01-34",
    "0001-02-01",
    "0001-06-27",
    "0001-07-01",
    "0001-12-34",
    "0002-01-01",
    "0000-12-34",
  ]);
  expect(dateAt(1, calendar, "1-1-34")).toBe("0001-02-01");
  expect(() => timeScale("days since 1-1-34")).toThrow("that month has days 1 to 31");
  expect(() => toSeconds({ year: 1, month: 6, day: 28 }, calendar)).toThrow("days 1 to 27");
});

it("lengthens the leap month in every fourth year from the leap year, February by default", () => {
  const june = calendarFromAttributes({ month_lengths, leap_year: 1901, leap_month: 6 });
  expect([-3, 0, 1, 2, 5].map((year) => daysInMonth(year, 6, june))).toEqual([28, 27, 28, 27, 28]);
  expect([dateAt(183, june), daysInYear(1, june), meanYearLength(june)]).toEqual([
    "0001-06-28",
    366,
    365.25,
  ]);
  expect(daysInMonth(4, 2, calendarFromAttributes({ month_lengths, leap_year: 0 }))).toBe(32);
  expect(daysInYear(4, calendarFromAttributes({ month_lengths, leap_month: 6 }))).toBe(365);
});

it("agrees with counting the days one by one, in any calendar", () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 12, maxLength: 12 });
  const years = fc.integer({ min: -3000, max: 3000 });
  const months = fc.integer({ min: 1, max: 12 });
  fc.assert(
    fc.property(lengths, years, months, years, (month_lengths, leap_year, leap_month, first) => {
      const calendar = calendarFromAttributes({ month_lengths, leap_year, leap_month });
      let seconds = toSeconds({ year: first, month: 1, day: 1 }, calendar);
      for (let year = first; year < first + 5; year++) {
        for (let month = 1; month <= 12; month++) {
          const leap = month === leap_month && (year - leap_year) % 4 === 0 ? 1 : 0;
          for (let day = 1; day <= month_lengths[month - 1] + leap; day++, seconds += 86400) {
            const date = fromSeconds(seconds, calendar);
            if (date.year !== year || date.month !== month || date.day !== day) return false;
            if (toSeconds(date, calendar) !== seconds) return false;
          }
        }
      }
      return calendarFromAttributes(calendarAttributes(calendar)) === parseCalendar(calendar);
    }),
    { numRuns: 30 },
  );
});

it("is one text for one calendar, however it was stated", () => {
  const typed = { month_lengths: Int32Array.from(month_lengths), leap_year: Int32Array.of(2001) };
  const text = { month_lengths: month_lengths.join(", "), leap_year: "-3", leap_month: 2 };
  expect(calendarFromAttributes(typed)).toBe(calendarFromAttributes(text));
  expect(calendarFromAttributes({ month_lengths: Array(12).fill(30) })).toBe("360_day");
});

it.each([
  [{ month_lengths: [30, 30] }, "12 whole numbers"],
  [{ month_lengths: month_lengths.with(0, 30.5) }, "12 whole numbers"],
  [{ month_lengths, leap_year: 4, leap_month: 13 }, "leap_month must be from 1 to 12"],
  [{ month_lengths, calendar: "gregorian" }, "month_lengths defines another"],
  [{ leap_year: 4 }, "no month_lengths"],
  [{ calendar: "126 kyr B.P." }, "unknown calendar"],
])("refuses %j", (attributes, reason) => {
  expect(() => calendarFromAttributes(attributes)).toThrow(reason);
});

it("knows when the Gregorian calendar starts", () => {
  expect(toSeconds({ year: 1582, month: 10, day: 15 }, "standard")).toBe(GREGORIAN_START);
});
