import { join } from "node:path";
import { CALENDARS, dayOfYear, formatDate, fromSeconds, timeScale, weekday } from "@grib/units";
import { expect, it } from "vitest";
import { conformance, python, run, scratchFolder } from "../environment";

const DECODE = `
import cftime, json, sys, warnings
warnings.simplefilter("ignore")
calendar, cases = json.load(sys.stdin)
parts = lambda d: [d.year, d.month, d.day, d.hour, d.minute, d.second, d.dayofyr, d.dayofwk]
print(json.dumps([[parts(d) for d in cftime.num2date(v, u, calendar)] for u, v in cases]))`;

const series = (first, step, count) => Array.from({ length: count }, (_, i) => first + i * step);

const CASES = [
  ["seconds since 1970-01-01 00:00:00", series(-1.5e11, 200_000_033, 1500)],
  ["days since 1582-01-01", series(0, 1, 400)],
  ["days since 0001-01-01", series(-800, 1, 900)],
  ["days since -0100-03-01", series(0, 365.25, 200)],
  ["days since 1900-02-01 12:00", series(0, 0.75, 60)],
  ["hours since 1-1-1 00:00:0.0", series(17067072, 6, 10)],
  ["minutes since 2000-02-28T23:00:00Z", series(0, 45, 80)],
  ["hours since 2000-01-01 00:00:00 -06:00", series(0, 1, 3)],
  ["hours since 2000-01-01T00:00:00+05:30", series(0, 1, 3)],
];

conformance("dates against cftime", { python: ["cftime"] }, () => {
  it.each(CALENDARS)("decodes and encodes times in the %s calendar", (calendar) => {
    const theirs = python(DECODE, [calendar, CASES]);
    CASES.forEach(([units, values], i) => {
      const scale = timeScale(units, calendar);
      const ours = values.map((value) => {
        const date = fromSeconds(scale.toSeconds(value), calendar);
        return [...Object.values(date), dayOfYear(date, calendar), weekday(date, calendar)];
      });
      expect(ours, units).toEqual(theirs[i]);
      expect(values.map(scale.toSeconds).map(scale.fromSeconds), units).toEqual(values);
    });
  });
});

conformance("times against CDO", { commands: ["cdo", "ncgen"] }, () => {
  const file = join(scratchFolder(), "times.nc");

  it.each([
    ["months since 2000-01-15", "standard", [-13, 0, 1, 1.5, 2.25, 600]],
    ["months since 1960-01-01", "360_day", [0.5, 1.5, 100]],
    ["years since 2000-01-01", "standard", [0.1, 1, 1.5]],
    ["day as %Y%m%d.%f", "proleptic_gregorian", [20200229.25, 20200301.0416667]],
    ["month as %Y%m.%f", "standard", [200001, 200002.5]],
    ["year as %Y.%f", "standard", [2000, 2001]],
  ])("[F3] decodes %s", (units, calendar, values) => {
    const cdl = `netcdf times {
      dimensions: time = ${values.length};
      variables: double time(time); time:units = "${units}"; time:calendar = "${calendar}";
        float v(time);
      data: time = ${values.join()}; v = ${values.join()};
    }`;
    run("ncgen", ["-o", file], cdl);
    const seconds = values.map(timeScale(units, calendar).toSeconds);
    const theirs = run("cdo", ["-s", "showtimestamp", file]).trim().split(/\s+/);
    expect(seconds.map((time) => formatDate(fromSeconds(time, calendar)))).toEqual(theirs);
  });
});
