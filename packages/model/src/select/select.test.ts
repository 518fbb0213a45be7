import { describe, expect, it } from "vitest";
import {
  count,
  cubeOn,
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
  Coordinate,
  extract,
  extractCube,
  extractOverlapping,
  guessBounds,
  select,
  selectedIndices,
} from "../index";

const levels = cubeOn([pressure([50000, 70000, 85000, 100000])], {
  varName: "t",
  codes: { GRIB_paramId: 130 },
});

describe("values", () => {
  it.each([
    ["850 hPa", [2]],
    [{ value: 850, units: "hPa" }, [2]],
    [
      [50000, "1000hPa"],
      [0, 3],
    ],
    [{ from: 850, to: 700, units: "hPa" }, [1, 2]],
    [{ above: "700 hPa" }, [2, 3]],
    [{ below: 70000 }, [0]],
    [{ nearest: "800 mbar" }, [2]],
    [{ and: [{ from: 60000 }, { not: 85000 }] }, [1, 3]],
    [({ point }) => point % 50000 === 0, [0, 3]],
  ])("selects by %j", async (condition, expected) => {
    expect(await valuesOf(select(levels, { air_pressure: condition }))).toEqual(expected);
  });

  it("gives the positions alone", () => {
    expect(selectedIndices(levels, { air_pressure: { from: "850 hPa" } })).toEqual([[2, 3]]);
  });

  it("drops the axis for a value, and keeps it for a list or a range", () => {
    const shapeFor = (condition, options) =>
      select(levels, { air_pressure: condition }, options).shape;
    expect([
      shapeFor(85000),
      shapeFor([85000]),
      shapeFor({ to: 50000 }),
      shapeFor(85000, { keepAxes: true }),
    ]).toEqual([[], [1], [1], [1]]);
  });

  it("allows for float32, finds the cell that holds a value, and matches labels", async () => {
    expect(
      await valuesOf(select(cubeOn([latitude(Float32Array.of(51.1, 51.2))]), { latitude: 51.2 })),
    ).toEqual([1]);
    const soil = cubeOn([
      new Coordinate({
        name: "depth",
        units: "m",
        points: [0.035, 0.175],
        bounds: [0, 0.07, 0.07, 0.28],
      }),
    ]);
    expect(await valuesOf(select(soil, { depth: "7 cm" }))).toEqual([1]);
    expect(
      await valuesOf(select(soil, { depth: { from: 0.06, to: 0.08, cells: "overlap" } })),
    ).toEqual([0, 1]);
    const labelled = cubeOn([new Coordinate({ name: "expver", points: ["0001", "0005"] })]);
    expect(await valuesOf(select(labelled, { expver: 5 }))).toEqual([1]);
  });

  it.each([
    [{ air_pressure: 850 }, "matches 850 (50000, 70000, 85000, 100000 Pa)"],
    [{ air_pressure: "850 m" }, 'cannot convert "m" to "Pa"'],
    [{ air_pressure: "high" }, "is not one"],
    [{ air_pressure: { min: 1 } }, "cannot select air_pressure"],
    [{ level: 1 }, "it has air_pressure"],
  ])("explains %j", (conditions, message) => {
    expect(() => select(levels, conditions)).toThrow(message);
  });
});

describe("times", () => {
  const ends = count(4, seconds("2019-02-28T23"), HOUR);
  const instants = cubeOn([time(ends)]);
  const totals = cubeOn([time(ends, { bounds: ends.flatMap((end) => [end - HOUR, end]) })]);

  it.each([
    ["2019-03", [1, 2, 3], [2, 3]],
    ["2019-01/2019-02", [0], [0, 1]],
    [{ to: "2019-02" }, [0], [0, 1]],
    [{ above: "2019-02" }, [1, 2, 3], [2, 3]],
    [{ month: 3 }, [1, 2, 3], [2, 3]],
    ["2019-03-01T00:00", [1], [1]],
    ["2019-03-01T00:00/2019-03-01T01:00", [1, 2], [2]],
    [({ date }) => date.hour === 1, [2], [2]],
  ])(
    "[A7] puts an interval in the period of its bounds: %j",
    async (condition, points, intervals) => {
      expect(await valuesOf(select(instants, { time: condition }))).toEqual(points);
      expect(await valuesOf(select(totals, { time: condition }))).toEqual(intervals);
    },
  );

  it("reads dates in the cube's calendar, and keeps the axis for a period", () => {
    const cube = cubeOn([time([59, 60], { units: "days since 2000-01-01", calendar: "360_day" })]);
    expect(select(cube, { time: "2000-02-30" }).shape).toEqual([1]);
  });

  it("refuses cells of a 2-D time that form no block", () => {
    const runs = cubeOn([
      time(
        [
          [0, HOUR],
          [HOUR, 2 * HOUR],
        ],
        { dimensions: ["run", "step"] },
      ),
    ]);
    expect(select(runs, { time: 0 }).shape).toEqual([1, 1]);
    expect(() => select(runs, { time: HOUR })).toThrow("do not form a block");
  });
});

describe("longitudes", () => {
  const ring = cubeOn([
    longitude(count(8, 0, 45), { bounds: count(8, 0, 45).flatMap((x) => [x - 22.5, x + 22.5]) }),
  ]);

  it.each([
    [{ from: -50, to: 50 }, [-45, 0, 45], [7, 0, 1]],
    [{ from: 310, to: 50 }, [-45, 0, 45], [7, 0, 1]],
    [{ from: 135, to: -135 }, [135, 180, 225], [3, 4, 5]],
    [{ from: -180, to: 180 }, count(8, -180, 45), [4, 5, 6, 7, 0, 1, 2, 3]],
    [{ from: -30, to: 10, cells: "overlap" }, [-45, 0], [7, 0]],
    [-90, [270], [6]],
  ])("[E7] wraps %j across the seam, in order", async (condition, points, values) => {
    const part = select(ring, { longitude: condition });
    expect([pointsOf(part, "longitude"), await valuesOf(part)]).toEqual([points, values]);
    expect(part.coordinate("longitude").boundValues[0]).toBe(points[0] - 22.5);
  });

  it("gives a meridian that is stored twice only once", () => {
    const part = select(cubeOn([longitude([0, 120, 240, 360])]), {
      longitude: { from: -130, to: 130 },
    });
    expect(pointsOf(part, "longitude")).toEqual([-120, 0, 120]);
  });
});

describe("lists", () => {
  const rain = cubeOn([time([0])], {
    standardName: undefined,
    longName: "Rain",
    units: "m",
    globalAttributes: { source: "x" },
  });
  const cubes = [levels, rain];

  it.each([
    "t",
    "130",
    "air_temperature",
    /temp/g,
    { name: [1, 130] },
    { units: "kelvin" },
    { not: "Rain" },
    { attributes: { GRIB_paramId: 130 } },
  ])("extracts by %s", (constraint) => expect(extract(cubes, constraint)).toEqual([levels]));

  it("joins constraints, and leaves out cubes that lack a coordinate", () => {
    const at = (value) => ({ coordinates: { air_pressure: value } });
    expect(extract(cubes, { or: [at(50000), at(85000)] }).map(({ shape }) => shape)).toEqual([[2]]);
    expect(extractCube(cubes, { and: ["t", { not: at(50000) }] }).shape).toEqual([3]);
    expect(extract(cubes, ["Rain", "t"])).toEqual([rain, levels]);
  });

  it("says what there is when it cannot give one cube", () => {
    expect(() => extractCube(cubes, "tp")).toThrow("among air_temperature (t), Rain");
    expect(() => extractCube(cubes)).toThrow("2 cubes match");
    expect(() => extract(cubes, { time: 0 })).toThrow("{ coordinates: { time");
  });

  it("cuts cubes to what they share", async () => {
    const hours = cubeOn([time([1, 2, 3], { units: "hours since 1970-01-01" })]);
    const parts = extractOverlapping([cubeOn([time(count(3, 0, HOUR))]), hours], "time");
    expect(await Promise.all(parts.map(valuesOf))).toEqual([
      [1, 2],
      [0, 1],
    ]);
  });
});

describe("thresholds", () => {
  const cells = cubeOn([guessBounds(longitude(count(36, 0, 10)))]);
  const kept = (range) => pointsOf(select(cells, { longitude: range }), "longitude");

  it.each([
    [0, [-10, 0, 10]],
    [0.2, [-10, 0, 10]],
    [0.21, [0, 10]],
    [0.7, [0, 10]],
    [1, [0]],
  ])("keeps the cells of which at least %d lies in the range", (threshold, points) => {
    expect(kept({ from: -7, to: 12, threshold })).toEqual(points);
  });

  it("counts both parts of a cell that a whole turn splits, and puts it first", () => {
    expect(kept({ from: 2, to: 362, threshold: 1 })).toEqual(count(36, 0, 10));
  });

  it("refuses a threshold or a kind of cell that cannot be meant", () => {
    expect(() => kept({ from: 0, to: 9, threshold: 50 })).toThrow("from 0 to 1");
    expect(() => kept({ from: 0, to: 9, cells: "overlaps" })).toThrow("point, within or overlap");
  });
});

it("extracts by the numbers of a GRIB parameter", () => {
  const codes = { GRIB_discipline: 0, GRIB_parameterCategory: 1, GRIB_parameterNumber: 52 };
  expect(extract([levels, levels.with({ codes })], "0/1/52")).toHaveLength(1);
});

it("gives a predicate no date for a missing time", () => {
  const gapped = cubeOn([time([0, NaN, HOUR])]);
  expect(pointsOf(select(gapped, { time: ({ date }) => date?.hour === 1 }), "time")).toEqual([
    HOUR,
  ]);
});
