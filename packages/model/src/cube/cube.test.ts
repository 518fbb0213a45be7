import { dense, fromChunks, toFloat64 } from "@grib/array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as model from "../index";
import {
  count,
  cubeOn,
  fullCube,
  latitude,
  longitude,
  pointsOf,
  pressure,
  time,
  valuesOf,
} from "./cubes.fixture";

const { Coordinate, Cube } = model;
const map = () => cubeOn([latitude([10, 0]), longitude([0, 90, 180, 270])]);

describe("building a cube", () => {
  it.each([
    [
      { coordinates: [latitude([1, 2, 3])] },
      "coordinate latitude has 3 values along latitude, but the data has 2",
    ],
    [
      { coordinates: [pressure([1, 2])] },
      "coordinate air_pressure spans air_pressure, but the dimensions are latitude, longitude",
    ],
    [{ coordinates: [latitude([1, 2]), latitude(3)] }, "two coordinates are called latitude"],
    [{ shape: [4, 2] }, "has shape (2, 4), not (4, 2)"],
    [{ dimensions: ["latitude"] }, "the data has shape"],
    [{ formulas: [{ standardName: "f", terms: { a: "gone" } }] }, "term a of f is gone"],
    [{ flags: { meanings: ["a"], values: [1, 2] } }, "1 flag meanings for 2 codes"],
    [
      { ancillaryVariables: [{ varName: "q", data: dense([1]), dimensions: ["latitude"] }] },
      "ancillary variable q has 1",
    ],
  ])("refuses parts that contradict each other (%#)", (changes, message) => {
    expect(() => map().with(changes)).toThrow(message);
  });

  it("lists the coordinates when one is not found", () => {
    expect(() => map().coordinate("depth")).toThrow(
      "no coordinate depth; it has latitude, longitude",
    );
  });

  it("lets no coordinate lead an axis of stations that happen to be in order", () => {
    const dimensions = ["station"];
    const cube = cubeOn([latitude([1, 2], { dimensions }), longitude([3, 4], { dimensions })]);
    expect(cube.dimensionCoordinate("station")).toBeUndefined();
    expect(cube.coordinate({ axis: "X" }).name).toBe("longitude");
  });

  it("drops a formula with its term", () => {
    expect(fullCube().withoutCoordinate("b").formulas).toEqual([]);
    expect(model.renameCoordinate(fullCube(), "b", "sigma").formulas[0].terms.b).toBe("sigma");
  });
});

describe("indexing", () => {
  const selector = (length) =>
    fc.oneof(
      fc.integer({ min: -length, max: length - 1 }),
      fc.array(fc.nat(length - 1), { minLength: 1, maxLength: 4 }),
      fc.record({ start: fc.nat(length - 1), step: fc.constantFrom(1, 2, -1) }),
    );
  const reference = (pick, length) => {
    if (typeof pick === "number") return [(pick + length) % length];
    if (Array.isArray(pick)) return pick;
    return count(length, pick.start, pick.step).filter((at) => at >= 0 && at < length);
  };

  it("agrees with a plain reference for any chunking", async () => {
    const chunks = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 4 }));
    await fc.assert(
      fc.asyncProperty(selector(3), selector(4), chunks, async (a, b, sizes) => {
        const data = fromChunks(
          { dtype: "float64", shape: [3, 4], chunks: sizes },
          ({ region: { start, stop } }) =>
            dense(
              count(stop[0] - start[0], start[0]).map((i) =>
                count(stop[1] - start[1], start[1] + 10 * i),
              ),
            ),
        );
        const skew = new Coordinate({
          name: "skew",
          dimensions: ["time", "latitude"],
          points: count(3).map((i) => count(4, 10 * i)),
        });
        const times = time(count(3), { bounds: [0, 1, 1, 2, 2, 3] });
        const part = cubeOn([times, latitude(count(4)), skew], { data }).isel({
          time: a,
          latitude: b,
        });
        const [rows, columns] = [reference(a, 3), reference(b, 4)];
        const expected = rows.flatMap((i) => columns.map((j) => 10 * i + j));
        expect(await valuesOf(part)).toEqual(expected);
        expect(pointsOf(part, "skew")).toEqual(expected);
        expect([...part.coordinate("time").boundValues]).toEqual(rows.flatMap((i) => [i, i + 1]));
        expect(part.dimensions.includes("time")).toBe(typeof a !== "number");
      }),
    );
  });

  it("says which cube an index does not fit", () => {
    expect(() => map().isel({ latitude: 2 })).toThrow(/cannot index air_temperature.*out of range/);
    expect(() => map().isel({ time: 0 })).toThrow("its dimensions are latitude, longitude");
  });
});

describe("rearranging", () => {
  it("transposes, flips and flattens data with its coordinates", async () => {
    expect(await valuesOf(model.transposeCube(map()))).toEqual([0, 4, 1, 5, 2, 6, 3, 7]);
    const flipped = model.flipCube(
      cubeOn([latitude([5, 15], { bounds: [0, 10, 10, 20] })]),
      "latitude",
    );
    expect([...flipped.coordinate("latitude").boundValues]).toEqual([20, 10, 10, 0]);
    const flat = model.flattenCube(map(), ["longitude", "latitude"], "cell");
    expect(await valuesOf(flat)).toEqual([0, 4, 1, 5, 2, 6, 3, 7]);
    expect(pointsOf(flat, "longitude")).toEqual([0, 0, 90, 90, 180, 180, 270, 270]);
  });

  it("rolls, anchors and widens a cyclic axis, keeping it monotonic", async () => {
    const anchored = model.anchorCube(map(), "longitude", -180);
    expect(pointsOf(anchored, "longitude")).toEqual([-180, -90, 0, 90]);
    expect(await valuesOf(anchored)).toEqual([2, 3, 0, 1, 6, 7, 4, 5]);
    expect(pointsOf(model.anchorCube(map(), "longitude", 300), "longitude")).toEqual([
      360, 450, 540, 630,
    ]);
    expect(pointsOf(model.rollCube(map(), "longitude", 1), "longitude")).toEqual([-90, 0, 90, 180]);
    expect(pointsOf(model.haloCube(map(), "longitude", 1), "longitude")).toEqual([
      -90, 0, 90, 180, 270, 360,
    ]);
    expect(() => model.rollCube(map(), "latitude", 1)).toThrow("does not go once round");
  });

  it("pads, expands, squeezes and slices", async () => {
    expect(await valuesOf(model.padCube(cubeOn([time([0, 1])]), "time", [1, 0]))).toEqual([
      NaN,
      0,
      1,
    ]);
    const cube = map().withCoordinate(time(0));
    expect(model.expandCube(cube, "time").coordinate("time").shape).toEqual([1]);
    expect(
      await model.differences(model.squeezeCube(model.expandCube(cube, "time")), cube),
    ).toEqual([]);
    const columns = [...model.slices(cube, "latitude")];
    expect(await Promise.all(columns.map(valuesOf))).toEqual([
      [0, 4],
      [1, 5],
      [2, 6],
      [3, 7],
    ]);
    expect([...model.slicesOver(cube, "time")]).toHaveLength(1);
    expect(await valuesOf(model.cubeFromPart(fullCube(), "cell_area"))).toEqual([5, 6]);
  });
});

describe("rebuilding", () => {
  it("drops what spanned a reduced axis", () => {
    const source = fullCube();
    const reduced = model.replaceAxes(source, {
      axes: ["face"],
      data: dense([
        [1, 2],
        [3, 4],
      ]),
    });
    expect(reduced.dimensions).toEqual(["time", "level"]);
    expect([reduced.mesh, reduced.formulas, reduced.cellMeasures]).toEqual([undefined, [], []]);
    expect(reduced.ancillaryVariables).toHaveLength(1);
    const grouped = model.replaceAxes(source, {
      axes: ["time"],
      data: source.data,
      coordinates: [time([1, 2])],
    });
    expect([pointsOf(grouped, "time"), grouped.ancillaryVariables]).toEqual([[1, 2], []]);
  });

  it("forgets the parameter", () => {
    const cube = model.withoutIdentity(fullCube(), { longName: "ratio" });
    expect([cube.name, cube.varName, cube.codes]).toEqual(["ratio", undefined, {}]);
  });

  it("realises cubes, so that they read their source no more", async () => {
    let reads = 0;
    const data = fromChunks({ dtype: "float64", shape: [1] }, () => dense([++reads]));
    const [cube] = await model.realize([new Cube({ data, dimensions: ["x"] })]);
    expect([await valuesOf(cube), await valuesOf(cube), reads]).toEqual([[1], [1], 1]);
  });
});

describe("converting units", () => {
  it("shifts temperatures, but not their spreads", async () => {
    const cube = cubeOn([time([0])], { attributes: { valid_min: 0 } }, 273.15);
    const celsius = model.convertUnits(cube, "degC");
    expect([await valuesOf(celsius), celsius.attributes]).toEqual([[0], {}]);
    const spread = cube.with({ cellMethods: model.parseCellMethods("time: standard_deviation") });
    expect(await valuesOf(model.convertUnits(spread, "degC"))).toEqual([273.15]);
    expect(() => model.convertUnits(cube, "m")).toThrow('cannot convert "K" to "m"');
  });

  it("changes a reference time within its calendar", () => {
    const days = time([30], {
      units: "days since 2000-02-01",
      calendar: "360_day",
      bounds: [0, 60],
    });
    const hours = model.convertUnits(days, "hours since 2000-01-01");
    expect([...hours.values, ...toFloat64(hours.bounds)]).toEqual([1440, 720, 2160]);
    expect(model.datesOf(hours)[0]).toMatchObject({ month: 3, day: 1 });
  });
});

describe("cell methods", () => {
  it.each([
    "time: mean",
    "lat: lon: standard_deviation (interval: 0.1 degree_N interval: 0.2 degree_E)",
    "time: minimum within years time: mean over years",
    "area: mean where sea_ice over sea (interval: 1 km comment: a (nested) note: here)",
    "time: sum (each over 1 day) time: mean (interval: 1 day comment: each over 1 month; more)",
  ])("prints what it parsed: %s", (text) => {
    expect(model.formatCellMethods(model.parseCellMethods(text))).toBe(text);
  });

  it("finds the parts, however they are spaced", () => {
    expect(
      model.parseCellMethods(" time:sum(comment: each over 1 hour)  area : mean where land"),
    ).toEqual([
      { method: "sum", coordinates: ["time"], period: "1 hour" },
      { method: "mean", coordinates: ["area"], where: "land" },
    ]);
  });

  it.each(["mean", "time:", "time: mean (open", "time: mean where"])("refuses %s", (text) => {
    expect(() => model.parseCellMethods(text)).toThrow("cannot read the cell methods");
  });
});
