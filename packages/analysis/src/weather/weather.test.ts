import { parseCellMethods } from "@grib/model";
import { expect, it } from "vitest";
import { relativeHumidity, windDirection, windSpeed } from ".";
import { axis, cubeOf, valuesOf } from "../arithmetic/cubes.fixture";

const wind = (varName, values) =>
  cubeOf(values, [axis("time", [0, 1, 2, 3])], { varName, units: "m s-1" });
const [u, v] = [wind("u10", [0, -3, 3, 0]), wind("v10", [-4, 0, 0, 0])];

it("names the wind speed, at the height that the components' names state", async () => {
  const speed = windSpeed(u, v);
  expect([speed.name, speed.coordinate("height").values[0], await valuesOf(speed)]).toEqual([
    "wind_speed",
    10,
    [4, 3, 3, 0],
  ]);
  expect(() => windSpeed(u, v.with({ varName: "v100" }))).toThrow(/height/);
});

it("gives where the wind is from, and nothing for a calm", async () => {
  expect(await valuesOf(windDirection(u, v))).toEqual([0, 90, 270, NaN]);
  expect(() => windDirection(v, u)).toThrow(/eastward component first/);
});

it("[D8] does not call the speed of a mean wind a mean speed", () => {
  const warnings = [];
  const means = [u, v].map((cube) => cube.with({ cellMethods: parseCellMethods("time: mean") }));
  const speed = windSpeed(...means, { onWarning: ({ code }) => warnings.push(code) });
  expect([speed.standardName, speed.cellMethods, warnings]).toEqual([
    undefined,
    [],
    ["derived-from-statistics"],
  ]);
});

it("[E1] turns grid-relative components to true north, or refuses if it cannot tell", async () => {
  const crs = {
    kind: "rotated_latitude_longitude",
    gridNorthPoleLatitude: 0,
    gridNorthPoleLongitude: 180,
  };
  const grid = [
    axis("grid_latitude", [0], { crs, units: "degrees" }),
    axis("grid_longitude", [90], { crs, units: "degrees" }),
  ];
  const part = (value, standardName) => cubeOf([value], grid, { standardName, units: "m s-1" });
  // At 90°E on the equator, the grid's pole lies due east: a wind towards it is a westerly.
  const [direction] = await valuesOf(windDirection(part(0, "x_wind"), part(1, "y_wind")));
  expect(direction).toBeCloseTo(270, 3);
  expect(() => windDirection(part(0), part(1))).toThrow(/x_wind/);
});

it("finds relative humidity from the dew point", async () => {
  const [air, dew] = [
    cubeOf([293.15], [], { varName: "t2m" }),
    cubeOf([10], [], { varName: "d2m", units: "degC" }),
  ];
  // Saturation is 12.28 hPa at 10 degC and 23.39 hPa at 20 degC.
  expect((await valuesOf(relativeHumidity(air, dew)))[0]).toBeCloseTo(52.5, 1);
  expect(() => relativeHumidity(dew, air)).toThrow(/and then the dew point/);
});
