import { linear } from "@grib/array";
import { expect, it } from "vitest";
import { fullCube } from "../cube/cubes.fixture";
import { areEqual, differences } from "../index";

it("says everything that differs", async () => {
  const cube = fullCube();
  const other = cube
    .with({
      data: linear(cube.data, 1, 0.5),
      units: "degC",
      globalAttributes: {},
      cellMeasures: cube.cellMeasures.slice(1),
    })
    .withCoordinate(cube.coordinate("b").with({ bounds: undefined }));
  expect(await differences(cube, other)).toEqual([
    'units: "K" and "degC"',
    'global attribute history: "made" and none',
    "coordinate b: bounds: only in the first",
    "cell measure cell_area: only in the first",
    "data: the values at (0, 0, 0) differ: 0 and 0.5",
  ]);
});

it("takes a tolerance and things to ignore, and never minds the origin", async () => {
  const cube = fullCube();
  const other = cube.with({
    data: linear(cube.data, 1, 0.5),
    globalAttributes: {},
    origin: { files: ["a"] },
  });
  expect(await areEqual(cube, other, { absolute: 0.5, ignore: ["history"] })).toBe(true);
  expect(await areEqual(cube, other, { absolute: 0.4, ignore: ["history"] })).toBe(false);
});

it("compares the cell methods of ancillary variables", async () => {
  const plain = fullCube();
  const cellMethods = [{ method: "mean", coordinates: ["time"] }];
  const ancillaryVariables = plain.ancillaryVariables.map((each) => ({ ...each, cellMethods }));
  expect((await differences(plain, plain.with({ ancillaryVariables }))).join()).toContain(
    "time: mean",
  );
});
