import { Coordinate, Cube } from "@grib/model";
import { describe, expect, it } from "vitest";
import { dataset, nested, stored } from "../datasets.fixture";
import { decodeDataset, encodeCubes, planAppend } from "../index";

const field = (days, data, changes = {}) =>
  new Cube({
    varName: "v",
    units: "K",
    data,
    dimensions: Array.isArray(days) ? ["time", "x"] : ["x"],
    coordinates: [
      new Coordinate({
        standardName: "time",
        varName: "time",
        units: "days since 2000-01-02",
        points: days,
      }),
      new Coordinate({ varName: "x", points: [changes.x ?? 5] }),
    ],
    ...changes,
  });
const FOREIGN = dataset(
  { time: 1, x: 1 },
  {
    time: ["time", Int32Array.of(0), { standard_name: "time", units: "hours since 2000-01-01" }],
    x: ["x", [5]],
    v: ["time x", Int16Array.of(10), { units: "K", scale_factor: 0.5, add_offset: 270 }],
  },
);

describe("planAppend", () => {
  it("carries on in the file's own units, type and packing", async () => {
    const { dataset: grown } = await planAppend(FOREIGN, [
      field([0, 1], [[6.85], [NaN]], { units: "degC" }),
    ]);
    expect(await nested(stored(grown, "time").data)).toEqual([0, 24, 48]);
    expect(await nested(stored(grown, "v").data)).toEqual([[10], [20], [-32767]]);
    expect(grown.dimensions[0].size).toBe(3);
  });

  it("[F1] refuses a value that the file's packing cannot hold", async () => {
    const { dataset: grown } = await planAppend(FOREIGN, [field(0, [1e6])]);
    await expect(stored(grown, "v").data.read()).rejects.toThrow(/cannot hold 1000000/);
  });

  it.each([
    [field([-1], [[1]]), /must carry on/],
    [field([0.01], [[1]]), /time cannot hold 24.24/],
    [field([0], [[1]], { x: 6 }), /its x is not the file's/],
    [
      field([0], [[1]], { cellMethods: [{ method: "mean", coordinates: ["time"] }] }),
      /cell methods/,
    ],
  ])("refuses what does not fit (%#)", async (cube, reason) => {
    await expect(planAppend(FOREIGN, [cube])).rejects.toThrow(reason);
  });

  it("refuses to leave one variable behind", async () => {
    const both = await encodeCubes([field([0], [[1]]), field([0], [[2]], { varName: "w" })]);
    await expect(planAppend(both, [field([1], [[3]])])).rejects.toThrow(/w must grow too/);
  });

  it.each([{}, { unlimited: "time" }])("makes an axis of a single time (%o)", async (options) => {
    const { dataset: grown } = await planAppend(await encodeCubes([field(0, [1])], options), [
      field(1, [2]),
    ]);
    const [cube] = await decodeDataset(grown);
    expect([cube.dimensions, await nested(cube.data)]).toEqual([
      ["time", "x"],
      [[1], [2]],
    ]);
  });

  it("adds another quantity on the file's axes", async () => {
    const first = await encodeCubes([field([0], [[1]])]);
    const { dataset: grown } = await planAppend(first, [field([0], [[2]], { varName: "w" })]);
    expect(grown.variables.map(({ name }) => name)).toEqual(["time", "x", "v", "w"]);
  });
});
