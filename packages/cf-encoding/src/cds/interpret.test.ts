import { concatenate, formatCellMethods, timeAxis } from "@grib/model";
import { describe, expect, it } from "vitest";
import { changes, dataset, nested } from "../datasets.fixture";
import { decodeDataset } from "../index";

const seconds = (date) => Date.parse(`${date}:00Z`) / 1000;
const spans = (cube) =>
  Array.from(timeAxis(cube).bounds, (at) => new Date(at * 1000).toISOString().slice(5, 13));
const NORTH = { units: "degrees_north" };
const TP = {
  GRIB_paramId: BigInt64Array.of(228n),
  GRIB_stepType: "accum",
  units: "m",
  long_name: "Total precipitation",
};

async function current(dates, attributes, options) {
  const variables = {
    number: ["", BigInt64Array.of(0n), { standard_name: "realization" }],
    valid_time: [
      "valid_time",
      BigInt64Array.from(dates, (date) => BigInt(seconds(date))),
      { standard_name: "time", units: "seconds since 1970-01-01", calendar: "proleptic_gregorian" },
    ],
    latitude: ["latitude", [50.25], { ...NORTH, standard_name: "latitude" }],
    expver: ["valid_time", dates.map(() => "0001")],
    tp: [
      "valid_time latitude",
      Float32Array.from(dates, () => 1),
      { standard_name: "unknown", coordinates: "number expver", ...attributes },
    ],
  };
  const rest = { attributes: { GRIB_centre: "ecmf" } };
  return (
    await decodeDataset(
      dataset({ valid_time: dates.length, latitude: 1 }, variables, rest),
      options,
    )
  )[0];
}

async function old(dates, sizes, variables, options) {
  const hours = Int32Array.from(dates, (date) => (seconds(date) - seconds("1900-01-01T00")) / 3600);
  const axes = {
    time: [
      "time",
      hours,
      { long_name: "time", units: "hours since 1900-01-01 00:00:00.0", calendar: "gregorian" },
    ],
    latitude: ["latitude", Float32Array.of(50.25), NORTH],
  };
  const rest = { attributes: { history: "2020 GMT by grib_to_netcdf-2.25.1" } };
  return (
    await decodeDataset(
      dataset({ time: dates.length, latitude: 1, ...sizes }, { ...axes, ...variables }, rest),
      options,
    )
  )[0];
}

const packedRain = (codes, scale, axes = "time latitude") => ({
  tp: [
    axes,
    Int16Array.from(codes),
    { units: "m", long_name: "Total precipitation", scale_factor: Float64Array.of(scale) },
  ],
});

describe("Climate Data Store files", () => {
  it("[F4] gives a current file its time, parameter, label and periods", async () => {
    const notes = [];
    const cube = await current(["2020-02-01T00", "2020-02-01T06"], TP, {
      onWarning: (w) => notes.push(w.message),
    });
    expect(cube.dimensions).toEqual(["time", "latitude"]);
    expect(cube.coordinates.map(({ name }) => name)).toEqual(["time", "latitude", "expver"]);
    expect(cube.standardName).toBeUndefined();
    expect(cube.codes).toMatchObject({ GRIB_paramId: 228, GRIB_centre: 98 });
    expect(spans(cube)).toEqual(["01-31T23", "02-01T00", "02-01T05", "02-01T06"]);
    expect(formatCellMethods(cube.cellMethods)).toBe("time: sum");
    expect(notes).toEqual([]);
    expect(await changes([cube])).toEqual([]);
  });

  it("runs totals on from 00 UTC when told to", async () => {
    const cube = await current(["2020-02-01T00", "2020-02-01T06"], TP, { accumulation: "running" });
    expect(spans(cube)).toEqual(["01-31T00", "02-01T00", "02-01T00", "02-01T06"]);
  });

  it.each([
    [
      { GRIB_paramId: 167, GRIB_stepType: "avgua", units: "K" },
      "time: mean (interval: 1 hour)",
      "03-01T00",
    ],
    [
      { ...TP, GRIB_stepType: "avgad" },
      "time: sum (each over 1 day) time: mean (interval: 1 day)",
      "03-01T00",
    ],
    [
      { GRIB_paramId: 235055, GRIB_stepType: "avgid", units: "kg m**-2 s**-1" },
      "time: mean (interval: 1 hour)",
      "03-01T00",
    ],
    [
      { GRIB_paramId: 235055, GRIB_stepType: "avg", units: "kg m**-2 s**-1" },
      "time: mean",
      "02-01T06",
    ],
    [{ GRIB_paramId: 202, GRIB_stepType: "max", units: "K" }, "time: minimum", "02-01T06"],
    [{ GRIB_paramId: 201, GRIB_stepType: "max", units: "K" }, "time: maximum", "02-01T06"],
  ])("tells the period of %o", async (attributes, methods, end) => {
    const cube = await current(["2020-02-01T06"], attributes);
    expect([formatCellMethods(cube.cellMethods), spans(cube)[1]]).toEqual([methods, end]);
  });

  it("gives monthly means by hour of the day an axis of hours", async () => {
    const dates = ["01-01T00", "01-01T12", "02-01T00", "02-01T12"].map((date) => `2020-${date}`);
    const cube = await current(dates, { ...TP, GRIB_stepType: "avgas" });
    expect([...cube.coordinate("hour_of_day").values]).toEqual([0, 12]);
    expect(spans(cube)).toEqual(["01-01T00", "02-01T00", "02-01T00", "03-01T00"]);
    expect(cube.cellMethods[0].period).toBe("1 hour");
  });

  it("[F1] [F4] joins old files, each with its own packing, and a current one", async () => {
    const cubes = [
      await old(["2020-01-31T22"], {}, packedRain([4], 0.5)),
      await old(["2020-01-31T23"], {}, packedRain([4], 2)),
      await current(["2020-02-01T00"], TP),
    ];
    expect(await nested(concatenate(cubes).data)).toEqual([[2], [8], [1]]);
  });

  it("merges an expver axis, with final data winning", async () => {
    const variables = {
      expver: ["expver", Int32Array.of(1, 5)],
      ...packedRain([1, 9, -32767, 2], 1, "time expver latitude"),
    };
    const cube = await old(["2020-01-05T00", "2020-01-05T01"], { expver: 2 }, variables);
    expect(await nested(cube.data)).toEqual([[1], [2]]);
  });

  it("warns that it takes an old file of firsts of the month as monthly", async () => {
    const warnings = [];
    const cube = await old(["2020-01-01T00", "2020-02-01T00"], {}, packedRain([1, 2], 1), {
      onWarning: (w) => warnings.push(w),
    });
    expect(cube.cellMethods[0].period).toBe("1 day");
    expect(warnings).toMatchObject([{ code: "assumed-monthly-means", severity: "warning" }]);
  });

  it.each([
    ["mtpr", "kg m**-2 s**-1", 235055],
    ["msdwswrf", "W m**-2", 235035],
    ["mper", "kg m**-2 s**-1", 235070],
  ])("knows the mean rate that old files call %s", async (name, units, paramId) => {
    const cube = await old(["2020-01-05T00"], {}, { [name]: ["time latitude", [1], { units }] });
    expect([cube.codes.GRIB_paramId, ...spans(cube)]).toEqual([paramId, "01-04T23", "01-05T00"]);
  });

  it("makes millibars a pressure coordinate", async () => {
    const variables = {
      level: ["level", Int32Array.of(500), { units: "millibars" }],
      t: ["time level", [250], { units: "K", long_name: "Temperature" }],
    };
    const cube = await old(["2020-01-05T00"], { level: 1 }, variables);
    expect([
      cube.dimensions[1],
      cube.coordinate("air_pressure").units,
      cube.codes.GRIB_paramId,
    ]).toEqual(["air_pressure", "hPa", 130]);
  });
});
