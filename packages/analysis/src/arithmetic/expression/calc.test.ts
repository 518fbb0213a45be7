import { expect, it } from "vitest";
import { calc } from "..";
import { axis, cubeOf, valuesOf } from "../cubes.fixture";

const at = [axis("latitude", [60])];
const cubes = [
  cubeOf([300], at, { varName: "2t", standardName: "air_temperature" }),
  cubeOf([3], at, { varName: "u10", units: "m s-1" }),
  cubeOf([4], at, { varName: "v10", units: "m s-1" }),
  cubeOf([80], at, { varName: "r", units: "%", longName: "Relative humidity" }),
  cubeOf([1, 6], [axis("air_pressure", [1000, 500])], { varName: "h", units: "m" }),
];

it.each([
  ["2t + t2m - air_temperature", 300],
  ["hypot(10u, v10)", 5],
  ["u10 * (-2^2 + 2^3^2 / 256 - 7 % 4)", -15],
  ["2t > 26 degC and not 2t > 81 degF", 1],
  ["2t > -5°C ? u10 : missing", 3],
  ["u10 + 36 [km/h] − 1 m s-1 + 1 m/s", 13],
  ["'Relative humidity' > 70 % and r < 90%", 1],
  ['convert(2t, "degC")', 26.85],
  ["u10 * cos(latitude)", 1.5],
  ["_k = 2 # a factor\r\nx = max(u10,\n v10) * _k;", 8],
  ["level(h, 500 hPa) - level(h, 1000)", 5],
])("evaluates %s", async (source, expected) => {
  expect(await Promise.all(calc(source, cubes).map((cube) => valuesOf(cube)))).toEqual([
    [expected],
  ]);
});

it("names each result, and takes labelled inputs", async () => {
  const labels = { a: cubes[0], b: cubes };
  const [speed, change] = calc("speed = hypot(u10, v10); d = a - b.2t", [], { labels });
  expect([speed.varName, speed.standardName, change.longName]).toEqual([
    "speed",
    "wind_speed",
    "a - b.2t",
  ]);
  const mean = cubes[0].with({ varName: "avg_2t", codes: { GRIB_baseName: "2t" } });
  expect(await valuesOf(calc("t2m", [mean])[0])).toEqual([300]);
  expect(() => calc("2t", [cubes[0], cubes[0]])).toThrow(/any of 2/);
});

it.each([
  ["x = 2t + u10", /column 8 .*"m s-1" to "K"/],
  ["x = (2t", /column 8 .*expected "\)"/],
  ["x = 1\ny = 2t + 10m", /line 2, column 10 .*space before its units.*u10/],
  ["constructor(2t)", /column 1 .*no function constructor/],
  ["2t * 3 apples", /column 8 .*not a unit/],
  ["u10 * 2 km/h", /h is a variable and a unit/],
  ["0 < r < 1", /column 7/],
  ["hypot(u10)", /takes 2 operands/],
  ["", /no expression/],
  [`${"(".repeat(200)}r`, /at most 100/],
  [`r${"+r".repeat(200)}`, /at most 100/],
  ["r".repeat(10_001), /at most 10000/],
  [`a = r${"; a = a + a".repeat(40)}`, /at most 2000/],
])("refuses bad program %#", (source, message) => {
  expect(() => calc(source, cubes)).toThrow(message);
});
