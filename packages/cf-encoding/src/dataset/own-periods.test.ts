import { Coordinate, Cube } from "@grib/model";
import { describe, expect, it } from "vitest";
import { nested, stored } from "../datasets.fixture";
import { decodeDataset, encodeCubes, planAppend } from "../index";

function mean(varName, bounds) {
  const points = bounds.map(([start, end]) => (start + end) / 2);
  return new Cube({
    varName,
    units: "1",
    data: points,
    dimensions: ["time"],
    coordinates: [
      new Coordinate({ standardName: "time", units: "hours since 2021-01-01", points, bounds }),
    ],
    cellMethods: [{ method: "mean", coordinates: ["time"], intervals: ["1 hour"] }],
  });
}
const download = (...periods) => [
  mean("t", periods),
  mean("rain", periods.with(-1, [periods.at(-1)[0], periods.at(-1)[1] - 1])),
];
const timesOf = (cubes) =>
  cubes
    .map((cube) => cube.coordinate("time"))
    .map((time) => [[...time.values], [...time.boundValues]]);
const axesOf = ({ dimensions }) =>
  dimensions.map(({ name }) => name).filter((name) => name !== "bnds");

describe("statistics that end a step apart", () => {
  it("share the longer one's time variable, and come back with their own", async () => {
    const cubes = download([0, 744], [744, 1416]).reverse();
    const dataset = await encodeCubes(cubes);
    expect(axesOf(dataset)).toEqual(["time"]);
    expect(await nested(stored(dataset, "time_bnds").data)).toEqual([
      [0, 744],
      [744, 1416],
    ]);
    expect(timesOf(await decodeDataset(dataset))).toEqual(timesOf(cubes));
  });

  it("do so as scalars, and where the shorter also starts a step early", async () => {
    const cubes = [mean("t", [[216, 480]]), mean("rain", [[215, 479]])].map((cube) =>
      cube.isel({ time: 0 }),
    );
    const dataset = await encodeCubes(cubes);
    expect(stored(dataset, "rain").attributes.coordinates).toBe("time");
    expect(timesOf(await decodeDataset(dataset))).toEqual(timesOf(cubes));
  });

  it("stay short as more are appended", async () => {
    const { dataset } = await planAppend(
      await encodeCubes(download([0, 744])),
      download([744, 1416]),
    );
    expect(axesOf(dataset)).toEqual(["time"]);
    expect(timesOf(await decodeDataset(dataset)).map(([, bounds]) => bounds)).toEqual([
      [0, 744, 744, 1416],
      [0, 743, 744, 1415],
    ]);
  });

  it.each([
    ["lack more than a step", [[0, 744]], [[0, 240]]],
    [
      "are sliding windows",
      [
        [1, 25],
        [2, 26],
      ],
      [
        [0, 24],
        [1, 25],
      ],
    ],
    [
      "are single steps",
      [
        [1, 2],
        [2, 3],
      ],
      [
        [0, 1],
        [1, 2],
      ],
    ],
  ])("keep a time variable each where they %s", async (_, first, second) => {
    expect(axesOf(await encodeCubes([mean("t", first), mean("rain", second)]))).toEqual([
      "time",
      "time_1",
    ]);
  });
});
