import { readFileSync } from "node:fs";
import {
  cosineLatitudeWeights,
  interpolate,
  rotatePole,
  sampleTrajectory,
  selectBox,
  trajectory,
  xyGrids,
} from "@grib/analysis/cartography";
import { broadcastTo, dense, elementAt, read, reshape, toFloat64 } from "@grib/array";
import { load } from "@grib/io";
import { extractCube } from "@grib/model";
import { expect, it } from "vitest";
import { conformance, shared } from "../environment";

const PLACES = { latitude: [51.5, -33.9], longitude: [-0.1, 151.2, 358.5] };
const PLAIN = { kind: "latitude_longitude" };

const along =
  (method) =>
  (cubes, { waypoints, sampled }) => {
    const path = trajectory(waypoints, { count: 9 });
    for (const [name, values] of Object.entries(sampled)) {
      expect(path.points[name]).toEqual(values.map((value) => expect.closeTo(value, 10)));
    }
    return sampleTrajectory(extractCube(cubes, "air_potential_temperature"), path, { method }).data;
  };

// Each case by the start of its description, with how far from Iris it may be. Iris worked in
// float64 from float32 axes, whose rounding is 3e-5 degrees; our results are float32 as the data is.
const CASES = [
  [
    "cosine latitude weights",
    1e-6,
    ([cube]) => broadcastTo(reshape(cosineLatitudeWeights(cube).data, [73, 1]), cube.shape),
  ],
  [
    "points with longitude",
    0,
    ([cube]) => selectBox(cube, { west: -30, east: 45, south: 20, north: 70 }).data,
  ],
  ["linear interpolation", 1e-4, ([cube]) => interpolate(cube, PLACES).data],
  ["nearest interpolation", 0, ([cube]) => interpolate(cube, PLACES, { method: "nearest" }).data],
  ["true longitude", 1e-6, ([cube]) => xyGrids(cube, PLAIN).x],
  ["true latitude", 1e-6, ([cube]) => xyGrids(cube, PLAIN).y],

  [
    "rotated [longitudes",
    1e-9,
    () => {
      const { x, y } = rotatePole(
        { x: [0, -3.5, 20], y: [51.5, 50.7, 70] },
        { longitude: 177.5, latitude: 37.5 },
      );
      return dense([...x, ...y], [2, 3]);
    },
  ],
  ["linear trajectory", 1e-3, along("linear")],
  ["nearest trajectory", 0, along("nearest")],
];

conformance("cartography against Iris", { shared: true }, () => {
  it.each(CASES)("%s", async (start, tolerance, compute) => {
    const { cases } = JSON.parse(readFileSync(shared("corpus/expected/analysis.json"), "utf8"));
    const expected = cases.find(({ operation }) => operation.startsWith(start));
    const cubes = expected.input ? await load(shared("corpus", expected.input)) : [];
    const result = await read(compute(cubes, expected));
    const values = toFloat64(result);
    expect(result.shape).toEqual(expected.shape);
    const pairs = [
      [values.reduce((a, b) => a + b) / values.length, expected.mean],
      [Math.min(...values), expected.min],
      [Math.max(...values), expected.max],
      ...expected.samples.map(([at, value]) => [elementAt(result, at), value]),
    ];
    const errors = pairs.map(([ours, theirs]) => Math.abs(ours - theirs));
    expect(Math.max(...errors)).toBeLessThanOrEqual(tolerance + 1e-10);
  });
});
