import { encode } from "@grib/codec-grib2";
import { Cube, horizontalGrid } from "@grib/model";
import { expect, it } from "vitest";
import { folderWith } from "./era.fixture";
import { loadCube } from "./load";
import { save } from "./save";

const cells = (count) => ({ kind: "unstructured", crs: { kind: "latitude_longitude" }, count });
const message = (count) =>
  encode({
    grid: cells(count),
    values: new Float64Array(count),
    date: "2020-01-01",
    parameter: [0, 0, 0],
  });

async function gridFile(variables) {
  const path = folderWith()("grid.nc");
  const cube = ([varName, degrees]) =>
    new Cube({
      varName,
      units: "radian",
      dimensions: ["cell"],
      data: degrees.map((angle) => (angle * Math.PI) / 180),
    });
  await save(Object.entries(variables).map(cube), path);
  return path;
}

it("places ICON's cells, in degrees, by a grid file in radians", async () => {
  const options = { gridFile: await gridFile({ clat: [45, 0, -90], clon: [90, 0, -45] }) };
  const { grid } = horizontalGrid(await loadCube(await message(3), undefined, options));
  expect([...grid.latitudes, ...grid.longitudes]).toEqual(
    [45, 0, -90, 90, 0, -45].map((angle) => expect.closeTo(angle, 10)),
  );
  await expect(loadCube(await message(4), undefined, options)).rejects.toThrow(/3.*4|4.*3/);
});

it("says when a file is no grid file", async () => {
  const options = { gridFile: await gridFile({ other: [1] }) };
  await expect(loadCube(await message(3), undefined, options)).rejects.toThrow(
    "lacks clat or clon",
  );
});
