import { dense, fromChunks } from "@grib/array";
import { octahedralGrid } from "@grib/geo";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  count,
  cubeOn,
  fullCube,
  HOUR,
  latitude,
  longitude,
  pointsOf,
  pressure,
  seconds,
  time,
  valuesOf,
} from "../cube/cubes.fixture";
import {
  combine,
  combineAsync,
  concatenate,
  Coordinate,
  differences,
  gridDomain,
  merge,
  slicesOver,
  transposeCube,
  whyApart,
} from "../index";

const DAY = 24 * HOUR;
const from = (file) => ({ origin: { files: [file] } });
const series = (times, more = {}, first = 0) =>
  cubeOn([time(times), latitude([10, 0])], more, first);
const label = (name, points, dimensions = []) =>
  new Coordinate({ longName: name, points, dimensions });
const only = (cubes) => (expect(cubes.map(String)).toHaveLength(1), cubes[0]);
const unread = (values) =>
  fromChunks({ dtype: "float64", shape: dense(values).shape }, () => dense(values));

describe("splitting and combining", () => {
  const whole = cubeOn(
    [
      new Coordinate({ standardName: "realization", points: [0, 1] }),
      time(count(4, HOUR, HOUR), { bounds: count(4).flatMap((i) => [i * HOUR, (i + 1) * HOUR]) }),
      new Coordinate({
        standardName: "forecast_period",
        units: "hours",
        points: count(4, 1),
        dimensions: ["time"],
      }),
      time(0, { standardName: "forecast_reference_time" }),
      label("shift", ["a", "b", "c", "d"], ["time"]),
      pressure([500, 700, 850]),
      latitude([-10, 0, 10]),
    ],
    {
      ancillaryVariables: [{ longName: "error", data: dense([5, 6, 7, 8]), dimensions: ["time"] }],
    },
  );
  const cut = (cube, [axis, at, how]) => {
    const name = cube.dimensions[axis % cube.dimensions.length];
    const length = cube.shape[cube.dimensions.indexOf(name)];
    if (!(length > 1)) return [cube];
    const edge = 1 + (at % (length - 1));
    if (how === "scalars") return [...slicesOver(cube, name)];
    const parts =
      how === "alternate" && name !== "latitude"
        ? [{ step: 2 }, { start: 1, step: 2 }]
        : [{ stop: edge }, { start: edge }];
    return parts.map((part) => cube.isel({ [name]: part }));
  };
  const cuts = fc.tuple(fc.nat(3), fc.nat(3), fc.constantFrom("scalars", "halves", "alternate"));

  it("restores a cube from its pieces in any order", async () => {
    const pieces = fc
      .array(fc.tuple(cuts, fc.option(fc.nat())), { maxLength: 4 })
      .map((steps) =>
        steps.reduce(
          (all, [how, which]) =>
            all.flatMap((cube, i) =>
              which === null || which % all.length === i ? cut(cube, how) : cube,
            ),
          [whole],
        ),
      )
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
    await fc.assert(
      fc.asyncProperty(pieces, async (cubes) => {
        expect(await differences(only(combine(cubes)), whole)).toEqual([]);
      }),
    );
  });

  it.each(["time", "level"])(
    "restores formulas, measures and meshes split over %s",
    async (name) => {
      const cube = fullCube();
      expect(await differences(only(combine([...slicesOver(cube, name)].reverse())), cube)).toEqual(
        [],
      );
    },
  );

  it("joins tiles that interlock", async () => {
    const cube = cubeOn([time([0, 1, 2]), latitude([10, 0, -10])]);
    const tiles = [
      [[0], [0, 1]],
      [[0, 1], [2]],
      [[2], [1, 2]],
      [[1, 2], [0]],
      [[1], [1]],
    ];
    const pieces = tiles.map(([t, y]) => cube.isel({ time: t, latitude: y }));
    expect(await differences(only(combine(pieces)), cube)).toEqual([]);
  });

  it("joins ten thousand fields on a reduced grid", () => {
    const grids = [gridDomain(octahedralGrid(2)), gridDomain(octahedralGrid(2))];
    const data = dense(count(grids[0].shape[0]));
    const cubes = count(10_000).map((i) =>
      cubeOn([], {
        data,
        dimensions: ["cell"],
        coordinates: [
          time((i * 7919) % 2500),
          pressure(Math.floor(i / 2500)),
          ...grids[i % 2].coordinates,
        ],
      }),
    );
    expect(only(combine(cubes)).shape).toEqual([2500, 4, 88]);
  }, 60_000);
});

describe("what may differ", () => {
  it("[C1] drops creation stamps and says so", () => {
    const notes = [];
    const stamped = (t) =>
      series([t], { globalAttributes: { title: "x", history: `at ${t}`, uuid: `${t}` } });
    const cube = only(
      combine([stamped(0), stamped(1)], { onWarning: (note) => notes.push(note.message) }),
    );
    expect(cube.globalAttributes).toEqual({ title: "x" });
    expect(notes).toEqual([expect.stringContaining("history, uuid")]);
  });

  it("joins across a change of model cycle, but not of experiment", () => {
    const pair = (key) => [0, 1].map((t) => series([t], { codes: { [key]: t } }));
    expect(only(combine(pair("GRIB_generatingProcessIdentifier"))).codes).toEqual({});
    expect(combine(pair("GRIB_experimentVersionNumber"))).toHaveLength(2);
  });

  it("[C2] joins other epochs, number types and Gregorian calendars", () => {
    const days = cubeOn([time(Int32Array.of(54786), { units: "days since 1850-01-01" })]);
    const hours = cubeOn([
      time([876582], { units: "hours since 1900-01-01", calendar: "proleptic_gregorian" }),
    ]);
    expect(pointsOf(concatenate([hours, days]), "time")).toEqual([
      seconds("2000-01-01"),
      seconds("2000-01-01T06"),
    ]);
  });

  it("[C2] names the property, both values and both files", () => {
    const on = (calendar, t) => cubeOn([time([t], { calendar })], from(`${calendar}.nc`));
    expect(() => concatenate([on("noleap", 0), on("360_day", 1)])).toThrow(
      "air_temperature from noleap.nc and from 360_day.nc stay apart: calendar of time is noleap in the first and 360_day in the second",
    );
    expect(combine([on("standard", -2e10), on("proleptic_gregorian", -3e10)])).toHaveLength(2);
    expect(
      only(combine([on("standard", -2e10), on("proleptic_gregorian", 0)])).coordinate("time")
        .calendar,
    ).toBe("standard");
  });

  it("[C3] allows rounding noise, and never unites two grids", () => {
    const tenths = count(50, 40, 0.1);
    const on = (t, points) => cubeOn([time([t]), latitude(points)]);
    expect(only(combine([on(0, tenths), on(1, Float32Array.from(tenths))])).shape).toEqual([2, 50]);
    const shifted = tenths.map((y) => y + 0.001);
    expect(combine([on(0, tenths), on(0, shifted)])).toHaveLength(2);
    const threeGrids = count(12).map((i) => on(i % 4, [i % 3, 5 + (i % 3)]));
    expect(combine(threeGrids).map(({ shape }) => shape)).toEqual([
      [4, 2],
      [4, 2],
      [4, 2],
    ]);
    expect(whyApart([on(0, tenths), on(1, shifted)])[0].message).toContain(
      "latitude is 40 to 44.9 degrees_north in the first and 40.001",
    );
  });

  it("[C6] joins a variable across formats", async () => {
    const metadata = { longName: "2 metre temperature" };
    const grib = cubeOn(
      [
        time(0),
        time(0, { standardName: "forecast_reference_time" }),
        new Coordinate({ standardName: "height", units: "m", points: 2 }),
        pressure(85000),
        latitude([1, 0]),
        longitude([0, 1]),
      ],
      {
        ...metadata,
        varName: "2t",
        codes: { GRIB_paramId: 167, GRIB_edition: 1, GRIB_centre: 98 },
      },
    );
    const netcdf = cubeOn(
      [
        time([1, 2], { dimensions: ["valid_time"] }),
        pressure([850], { units: "hPa" }),
        longitude([0, 1], { dimensions: ["lon"] }),
        latitude([1, 0], { dimensions: ["lat"] }),
      ],
      {
        ...metadata,
        standardName: undefined,
        varName: "t2m",
        units: "kelvin",
        codes: { GRIB_paramId: 167, GRIB_centre: "ecmf" },
      },
      4,
    );
    const cube = transposeCube(only(combine([netcdf, grib])), ["time", "air_pressure", "latitude"]);
    expect([cube.name, cube.codes]).toEqual(["air_temperature", { GRIB_paramId: 167 }]);
    expect(await valuesOf(cube)).toEqual([0, 1, 2, 3, 4, 6, 5, 7, 8, 10, 9, 11]);
  });

  it("reads coordinates to compare them only when it may", async () => {
    const on = (t, y) =>
      cubeOn([time([t]), latitude(unread([[y, 2]]), { dimensions: ["j", "i"] })]);
    expect(whyApart([on(0, 1), on(1, 1)])[0].message).toContain("combineAsync would read it");
    expect(
      (await combineAsync([on(0, 1), on(1, 1), on(2, 3)])).map(({ shape }) => shape[0]),
    ).toEqual([2, 1]);
  });
});

describe("what may not", () => {
  it.each([
    [{ units: "degC" }, "units"],
    [{ varName: "other" }, "variable name"],
    [{ cellMethods: [{ method: "maximum", coordinates: ["time"] }] }, "cell methods"],
    [{ codes: { GRIB_uvRelativeToGrid: 1 } }, "code GRIB_uvRelativeToGrid"],
    [{ globalAttributes: { source_id: "b" } }, "attribute source_id"],
    [{ coordinates: [time([1]), latitude([10, 0]), pressure(1)] }, "coordinate air_pressure"],
  ])("keeps apart and explains (%#)", (changes, property) => {
    const first = series([0], { varName: "t", globalAttributes: { source_id: "a" } });
    const cubes = [first, first.withCoordinate(time([1])).with(changes)];
    expect(combine(cubes)).toEqual(cubes);
    expect(whyApart(cubes)[0].differences[0].property).toBe(property);
  });

  it("[C5] leaves a hole as a hole, with axes in a fixed order", () => {
    const fields = count(9).map((i) =>
      cubeOn([pressure(i % 3), time(Math.floor(i / 3)), latitude([0])]),
    );
    expect(merge(fields.toReversed()).dimensions).toEqual(["time", "air_pressure", "latitude"]);
    expect(combine(fields.slice(1)).map(({ shape }) => shape)).toEqual([
      [3, 2, 1],
      [2, 1],
    ]);
    expect(combine([fields[0], fields[4]])).toHaveLength(2);
  });

  it("keeps days and months in two series", () => {
    const mean = (start, days) =>
      cubeOn([time([(start + days / 2) * DAY], { bounds: [start * DAY, (start + days) * DAY] })]);
    expect(
      combine([mean(0, 31), mean(3, 1), mean(31, 28), mean(4, 1)]).map(({ shape }) => shape),
    ).toEqual([[2], [2]]);
  });

  it("keeps two labelled series apart, and stacks them when their times agree", () => {
    const run = (name, times) => series(times).withCoordinate(label("scenario", name));
    expect(combine([run("a", [0, 1]), run("b", [2, 3])])).toHaveLength(2);
    expect(
      only(combine([run("b", [0, 1]), run("a", [0, 1])])).coordinate("scenario").labels,
    ).toEqual(["a", "b"]);
    const fields = ["a", "b"].flatMap((name) => [run(name, 0), run(name, 1)]);
    expect(only(combine(fields)).dimensions).toEqual(["time", "scenario", "latitude"]);
  });

  it("[A5] lays overlapping forecasts out as runs by steps", () => {
    const run = (start) =>
      cubeOn([
        time([start, start + HOUR]),
        new Coordinate({
          standardName: "forecast_period",
          units: "hours",
          points: [0, 1],
          dimensions: ["time"],
        }),
        time(start, { standardName: "forecast_reference_time" }),
      ]);
    const cube = only(combine([run(HOUR), run(0)]));
    expect(cube.dimensions).toEqual(["forecast_reference_time", "forecast_period"]);
    expect(pointsOf(cube, "time")).toEqual([0, HOUR, HOUR, 2 * HOUR]);
  });

  it("merges only scalars and concatenates only axes", () => {
    expect(() => merge([series([0]), series([1])])).toThrow(
      "it is an axis already, so use combine",
    );
    expect(() => concatenate([series(0), series(1)])).toThrow("it is not an axis yet");
  });
});

describe("[C4] overlapping times", () => {
  const early = series([0, DAY], from("a.grib"));
  const changed = series([DAY, 2 * DAY], from("b.grib"), 10);

  it("names the times and the files", async () => {
    expect(() => combine([early, changed])).toThrow(
      "for time 1970-01-02 00:00: in a.grib and in b.grib",
    );
    await expect(combineAsync([early, changed])).rejects.toMatchObject({ code: "duplicate" });
    expect(whyApart([early, changed])[0].message).toContain("they overlap");
    expect(() => combine([series(0), series(0)])).toThrow("two sets of values");
  });

  it("keeps the first or the last", async () => {
    const kept = (duplicates) => valuesOf(only(combine([early, changed], { duplicates })));
    expect([await kept("first"), await kept("last")]).toEqual([
      [0, 1, 2, 3, 12, 13],
      [0, 1, 10, 11, 12, 13],
    ]);
  });

  it("counts identical repeats once", async () => {
    const cube = only(await combineAsync([early, series([DAY, 2 * DAY], {}, 2), early]));
    expect(await valuesOf(cube)).toEqual(count(6));
    expect(
      await combineAsync([cubeOn([latitude([0, 1])]), cubeOn([latitude([0, 1])])]),
    ).toHaveLength(1);
  });

  it("knows one interval under two labels", () => {
    const total = (point) => cubeOn([time([point], { bounds: [0, DAY] })]);
    expect(() => combine([total(DAY), total(DAY / 2)])).toThrow("two sets of values");
  });

  it("[A4] lets final data win over preliminary", async () => {
    const cubes = [
      changed.withCoordinate(label("expver", "0005")),
      early.withCoordinate(label("expver", "0001")),
    ];
    const cube = only(await combineAsync(cubes));
    expect(await valuesOf(cube)).toEqual([0, 1, 2, 3, 12, 13]);
    expect(cube.coordinate("expver").labels).toEqual(["0001", "0001", "0005"]);
  });
});
