import { dense, lazy } from "@grib/array";
import { Quantity } from "@grib/array/quantity";
import { convertUnits, parseCellMethods } from "@grib/model";
import { describe, expect, it } from "vitest";
import { add, calculate, clip, divide, mapCubes, multiply, subtract, where } from ".";
import { axis, cubeOf, valuesOf } from "./cubes.fixture";

const [lat, lon] = [axis("latitude", [10, 20]), axis("longitude", [0, 120, 240])];
const identity = {
  standardName: "air_temperature",
  varName: "t",
  codes: { GRIB_paramId: 130, GRIB_centre: 98 },
};
const map = cubeOf([1, 2, 3, 4, 5, 6], [lat, lon], identity);
const one = (value, units, more) => cubeOf([value], [], { units, ...more });

describe("broadcasting", () => {
  it("matches transposed, reversed, renamed and rolled axes by their coordinates", async () => {
    const other = cubeOf(
      [6, 3, 4, 1, 5, 2],
      [
        axis("longitude", [-120, 0, 120], { dimensions: ["x"] }),
        axis("latitude", [20, 10], { dimensions: ["y"] }),
      ],
    );
    expect(await valuesOf(subtract(map, other))).toEqual([0, 0, 0, 0, 0, 0]);
  });

  it("matches other units, epochs and labels of an interval", async () => {
    const a = cubeOf(
      [1, 2, 3, 4],
      [axis("time", [12, 36], { bounds: [0, 24, 24, 48] }), axis("air_pressure", [850, 500])],
    );
    const days = axis("time", [1, 2], {
      units: "days since 2019-12-31",
      bounds: [1, 2, 2, 3],
      calendar: "proleptic_gregorian",
    });
    const b = cubeOf([2, 1, 4, 3], [days, axis("air_pressure", [50000, 85000], { units: "Pa" })]);
    expect(await valuesOf(subtract(a, b))).toEqual([0, 0, 0, 0]);
  });

  it("crosses independent axes, and spreads a single time over a series", async () => {
    const result = add(
      map.withCoordinate(axis("time", 99)),
      cubeOf([10, 20], [axis("time", [0, 6])]),
    );
    expect(result.dimensions).toEqual(["time", "latitude", "longitude"]);
    expect([...result.coordinate("time").values]).toEqual([0, 6]);
    expect((await valuesOf(result)).slice(5, 7)).toEqual([16, 21]);
  });

  it("drops a level that the operands do not share", () => {
    const [a, b] = [850, 500].map((level) => map.withCoordinate(axis("air_pressure", level)));
    expect(subtract(a, b).findCoordinate({ axis: "Z" })).toBeUndefined();
    expect(
      subtract(a, map.withCoordinate(axis("height", 2))).findCoordinate({ axis: "Z" }),
    ).toBeUndefined();
  });

  it("explains a mismatch of equal shapes", () => {
    expect(() => add(map, map.withCoordinate(axis("latitude", [10, 21])))).toThrow(
      /latitude: their points differ.*regrid/,
    );
    const rotated = cubeOf([1, 2], [axis("grid_latitude", [10, 20], { units: "degrees" })]);
    expect(() => add(map, rotated)).toThrow(/different kinds of axis/);
    const series = (more) => cubeOf([1, 2], [axis("time", [6, 12], more)]);
    expect(() => add(series(), series({ calendar: "360_day" }))).toThrow(/calendars/);
    expect(() =>
      add(series({ bounds: [0, 6, 6, 12] }), series({ bounds: [5, 6, 11, 12] })),
    ).toThrow(/bounds differ/);
  });

  it("compares positions that are still on disk when it is read", async () => {
    const curved = (last) =>
      cubeOf(
        [1, 2, 3, 4],
        [axis("latitude", lazy(dense([1, 2, 3, last], [2, 2])), { dimensions: ["y", "x"] })],
      );
    expect(await valuesOf(add(curved(4), curved(4)))).toEqual([2, 4, 6, 8]);
    await expect(add(curved(4), curved(5)).read()).rejects.toThrow(/points differ/);
  });
});

describe("units", () => {
  it("takes degC from K, giving a difference", async () => {
    const change = subtract(one(300, "K"), one(20, "degC"));
    expect(await valuesOf(convertUnits(change, "degC"))).toEqual([6.85]);
    expect(await valuesOf(subtract(one(20, "degC"), change))).toEqual([13.15]);
    expect(await valuesOf(calculate("greater", change, new Quantity(6, "degC")))).toEqual([1]);
    expect(await valuesOf(add(one(300, "K"), new Quantity(2, "degC")))).toEqual([302]);
  });

  it("refuses what has no one meaning", () => {
    expect(() => add(map, one(1, "m"))).toThrow(/"m" to "K"/);
    expect(() => subtract(one(20, "degC"), new Quantity(2, "K"))).toThrow(/temperature or a step/);
    expect(() => multiply(one(20, "degC"), one(2, "1"))).toThrow(/convert it to K/);
  });

  it("cancels like units, and leaves a division by zero missing", async () => {
    const ratio = divide(one(500, "hPa"), one(100000, "Pa"));
    expect([ratio.units, ...(await valuesOf(ratio))]).toEqual(["1", 0.5]);
    expect(await valuesOf(divide(one(1, "m"), 0))).toEqual([NaN]);
  });
});

describe("metadata", () => {
  it("takes the parameter from a new quantity, but not from a trimmed one", async () => {
    const { standardName, varName, codes } = multiply(map, 2);
    expect({ standardName, varName, codes }).toEqual({ codes: { GRIB_centre: 98 } });
    expect(clip(map, { max: 3 })).toMatchObject(identity);
    const masked = where(calculate("less", map, 3), map);
    expect(masked).toMatchObject(identity);
    expect(await valuesOf(masked)).toEqual([1, 2, NaN, NaN, NaN, NaN]);
    expect(await valuesOf(mapCubes([masked, map], (a, b) => a * b))).toEqual([
      1,
      4,
      NaN,
      NaN,
      NaN,
      NaN,
    ]);
  });

  it("keeps only the cell methods that still hold", () => {
    const [means, maxima] = ["mean", "maximum"].map((name) =>
      map.with({ cellMethods: parseCellMethods(`time: ${name}`) }),
    );
    const results = [
      subtract(means, means),
      multiply(maxima, 2),
      multiply(means, means),
      multiply(maxima, -1),
      subtract(maxima, maxima),
    ];
    expect(results.map(({ cellMethods }) => cellMethods.length)).toEqual([1, 1, 0, 0, 0]);
  });
});
