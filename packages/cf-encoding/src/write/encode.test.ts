import { dense } from "@grib/array";
import { Coordinate, Cube } from "@grib/model";
import { describe, expect, it } from "vitest";
import { decode, expectSurvival, nested, stored } from "../datasets.fixture";
import { CLASSIC_MODEL, decodeDataset, encodeCubes } from "../index";

const time = (points, bounds) =>
  new Coordinate({ standardName: "time", units: "hours since 2020-01-01", points, bounds });
const series = (init) =>
  new Cube({ data: [1, 2], dimensions: ["time"], coordinates: [time([1, 2])], ...init });

describe("names and sharing", () => {
  it("writes shared coordinates once, and gives clashing and illegal names others", async () => {
    const cubes = [
      series({ varName: "2t" }),
      series({ varName: "2t" }),
      series({ longName: "wind (gust)", coordinates: [time([3, 4])] }),
    ];
    const { variables } = await encodeCubes(cubes);
    expect(variables.map(({ name }) => name)).toEqual([
      "time",
      "var_2t",
      "var_2t_1",
      "time_1",
      "wind_gust",
    ]);
    await expectSurvival(cubes);
  });

  it("puts instants on the time of intervals that end with them", async () => {
    const cellMethods = [{ method: "sum", coordinates: ["time"], period: "1 hour" }];
    const cubes = [
      series({ varName: "t" }),
      series({ cellMethods, coordinates: [time([1, 2], [0, 1, 1, 2])] }),
    ];
    const written = await encodeCubes(cubes);
    expect(written.dimensions.map(({ name }) => name)).toEqual(["time", "bnds"]);
    expect(stored(written, "t").attributes.cell_methods).toBeUndefined();
    await expectSurvival(cubes);
  });

  it("keeps attributes, codes and methods that CF has no place for", async () => {
    const attributes = {
      scale_factor: 2,
      "a/b": NaN,
      one: [1],
      words: ["a", "b"],
      valid_max: 1,
      GRIB_x: "y",
    };
    const cellMethods = [{ method: "mean", coordinates: ["model run"], comment: "odd (" }];
    const cube = series({
      attributes,
      cellMethods,
      codes: { GRIB_paramId: 228, um_stash_source: "m01s00i004", lbfc: 16 },
    });
    await expectSurvival([
      cube.with({ globalAttributes: { Conventions: "ACDD-1.3", a: 1 } }),
      series({ globalAttributes: { a: 2 } }),
    ]);
  });

  it("keeps labels, disorder, periods, flags and ancillaries", async () => {
    const flags = { meanings: ["good", "bad"], values: [0, 1] };
    const coordinates = [
      new Coordinate({ varName: "site", points: ["Zürich ", null, ""] }),
      new Coordinate({
        name: "bearing",
        longName: "b",
        points: [350, 10, 5],
        period: 360,
        dimensions: ["site"],
      }),
      new Coordinate({ longName: "kind", points: "land" }),
    ];
    const ancillaryVariables = [
      { longName: "quality", data: dense(Uint8Array.of(0, 1, 0)), dimensions: ["site"], flags },
    ];
    await expectSurvival([
      new Cube({ data: [1, 2, 3], dimensions: ["site"], coordinates, ancillaryVariables }),
    ]);
  });

  it("gives a scalar time an unlimited axis, first, and takes it away again", async () => {
    const lead = new Coordinate({ standardName: "forecast_period", units: "hours", points: 6 });
    const scalar = new Cube({ data: [1], dimensions: ["x"], coordinates: [time(5), lead] });
    const late = new Cube({
      data: [[1, 2]],
      dimensions: ["x", "time"],
      coordinates: [time([1, 2]), lead],
    });
    expect((await encodeCubes([scalar], { unlimited: "time" })).dimensions[0]).toEqual({
      name: "time",
      size: 1,
      unlimited: true,
    });
    await expectSurvival([scalar], { unlimited: "time" });
    await expectSurvival([late], { unlimited: "time" });
    await expect(encodeCubes([late], { unlimited: "tiem" })).rejects.toThrow(/no cube has/);
  });
});

describe("values", () => {
  it.each([
    ["uint8", [255, 0, null]],
    ["int8", [...Array.from({ length: 256 }, (_, i) => i - 128), null]],
    ["int16", [-32767, 1]],
    ["uint16", [65535, 40000, null]],
    ["uint32", [4294967295, null]],
    ["int64", [5n, null]],
    ["uint64", [2n ** 40n, null]],
    ["bool", [true, false, null]],
    ["string", ["missing", null]],
    ["float32", [9.96921e36, Infinity, NaN]],
  ])("keeps %s and its mask", async (dtype, values) => {
    await expectSurvival([new Cube({ data: dense(values, undefined, dtype), dimensions: ["x"] })]);
  });

  it("refuses integers that the container would round", async () => {
    const cube = new Cube({ data: [2n ** 60n + 1n], dimensions: ["x"] });
    await expect(encodeCubes([cube], { capabilities: CLASSIC_MODEL })).rejects.toThrow(
      /cannot hold/,
    );
  });

  it("[F1] inherits no packing, and packs afresh to within half a step", async () => {
    const packed = await decode(
      { x: 3 },
      { v: ["x", Int16Array.of(-32767, -900, 30000), { scale_factor: 0.01, add_offset: 273 }] },
    );
    expect(stored(await encodeCubes([packed]), "v").attributes.scale_factor).toBeUndefined();
    for (const packing of ["int16", "uint8"]) {
      const [back] = await decodeDataset(await encodeCubes([packed], { packing }));
      const [missing, low, high] = await nested(back.data);
      expect(missing).toBeNaN();
      expect(Math.max(Math.abs(low - 264), Math.abs(high - 573))).toBeLessThanOrEqual(
        back.origin.packingError,
      );
    }
  });

  it("[F1] refuses a value that overflows a stated packing", async () => {
    const written = await encodeCubes([series({ varName: "v", data: [1, 400] })], {
      packing: { dtype: "int16", scale: 0.01 },
    });
    await expect(stored(written, "v").data.read()).rejects.toThrow(/v cannot hold 400/);
  });
});
