import { describe, expect, it } from "vitest";
import { changeCalendar, Coordinate, Cube, shiftTime, timeAxis, withAttributes } from "..";
import { briefDate, clockOf } from "../internal";

/** A series whose times are in days from 2020-01-01: instants, or pairs of bounds. */
function series(times, calendar = "standard", more = []) {
  const time = new Coordinate({
    standardName: "time",
    units: "days since 2020-01-01",
    calendar,
    points: times.map((each) => (each.length ? (each[0] + each[1]) / 2 : each)),
    bounds: times[0].length ? times.flat() : undefined,
  });
  const data = times.map((_, at) => at);
  return new Cube({ varName: "v", data, dimensions: ["time"], coordinates: [time, ...more] });
}

function datesOf(cube, part = "points") {
  const time = timeAxis(cube);
  return Array.from(time[part], (at) => briefDate(at, clockOf(time.coordinate))).join(" ");
}

describe("shiftTime", () => {
  it("moves months by months, and keeps their points in the middle", () => {
    const shifted = shiftTime(series([[0, 31]]), "1 month");
    expect(datesOf(shifted, "bounds")).toBe("2020-02-01 2020-03-01");
    expect(datesOf(shifted)).toBe("2020-02-15T12:00");
    expect(() => shiftTime(series([29, 30]), "1 month")).toThrow("one date");
  });

  it("moves the start of a forecast too, and drops it where the steps no longer hold", () => {
    const units = "days since 2020-01-01";
    const run = new Coordinate({ standardName: "forecast_reference_time", units, points: 0 });
    const cube = series([1, 40], "standard", [run]);
    expect([...shiftTime(cube, "-12h").coordinate(run.name).values]).toEqual([-0.5]);
    expect(shiftTime(cube, "1 month").findCoordinate(run.name)).toBeUndefined();
  });
});

describe("changeCalendar", () => {
  const days = (first, count) =>
    Array.from({ length: count }, (_, i) => [first + i, first + i + 1]);

  it("leaves out a day that the calendar lacks, and says so", () => {
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    const changed = changeCalendar(series(days(58, 3)), "365_day", { onWarning });
    expect(datesOf(changed, "bounds")).toBe("2020-02-28 2020-03-01 2020-03-01 2020-03-02");
    expect(warnings).toEqual([expect.stringContaining("2020-02-29")]);
  });

  it("keeps days a day long, and months whole", () => {
    const real = changeCalendar(series(days(58, 2), "noleap"), "standard");
    expect(datesOf(real, "bounds")).toBe("2020-02-28 2020-02-29 2020-03-01 2020-03-02");
    const month = changeCalendar(series([[30, 60]], "360_day"), "standard");
    expect(datesOf(month, "bounds")).toBe("2020-02-01 2020-03-01");
  });
});

describe("withAttributes", () => {
  const cube = series([0]).with({
    standardName: "air_temperature",
    attributes: { history: "old" },
    codes: { GRIB_paramId: 167 },
  });

  it("sets and removes them by their CF names", () => {
    const changes = {
      units: "degC",
      long_name: "T",
      history: undefined,
      cell_methods: "time: mean",
    };
    const { units, longName, attributes, cellMethods, codes } = withAttributes(cube, changes);
    expect([units, longName, attributes, codes]).toEqual(["degC", "T", {}, cube.codes]);
    expect(cellMethods).toEqual([{ method: "mean", coordinates: ["time"] }]);
  });

  it("drops the codes of a quantity that it no longer is, and refuses nonsense", () => {
    expect(withAttributes(cube, { standard_name: "dew_point_temperature" }).codes).toEqual({});
    expect(() => withAttributes(cube, { scale_factor: 2 })).toThrow("cannot be edited");
    expect(() => withAttributes(cube, { units: "warmth" })).toThrow("not units");
  });
});
