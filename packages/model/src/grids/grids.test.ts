import { broadcastTo, dense } from "@grib/array";
import { gridPositions, healpixGrid, octahedralGrid } from "@grib/geo";
import { expect, it } from "vitest";
import { cubeOn, latitude, longitude } from "../cube/cubes.fixture";
import {
  Cube,
  gridDomain,
  horizontalGrid,
  loadCoordinates,
  select,
  summarize,
  transposeCube,
} from "../index";

const on = (grid) => {
  const domain = gridDomain(grid);
  return new Cube({ ...domain, data: broadcastTo(dense(0), domain.shape) });
};
const plain = { kind: "latitude_longitude" };
const rotated = {
  kind: "rotated_latitude_longitude",
  gridNorthPoleLatitude: 37.5,
  gridNorthPoleLongitude: 177.5,
};
const axes = { x: Float64Array.of(0, 1, 2), y: Float64Array.of(5, 4) };

it.each([
  { kind: "rectilinear", crs: plain, ...axes },
  { kind: "rectilinear", crs: rotated, ...axes, yBounds: Float64Array.of(5.5, 4.5, 4.5, 3.5) },
  { kind: "points", crs: plain, shape: [1, 2], latitudes: axes.y, longitudes: axes.y },
  { kind: "spectral", j: 3, k: 3, m: 3 },
  octahedralGrid(4),
])("recovers a $kind grid from its coordinates", (grid) => {
  expect(horizontalGrid(on(grid)).grid).toEqual(grid);
});

it("describes a huge grid without making its cells", () => {
  const cube = on(healpixGrid(2048));
  expect(horizontalGrid(cube).grid.kind).toBe("healpix");
  expect(summarize(cube)).toContain("0 to 50331647");
});

it.each([octahedralGrid(4), healpixGrid(2)])(
  "keeps part of a $kind grid truthful",
  async (grid) => {
    const part = on(grid).isel({ cell: [30, 2] });
    const { latitudes } = gridPositions(grid);
    const expected = [latitudes[30], latitudes[2]];
    expect([...horizontalGrid(part).grid.latitudes]).toEqual(expected);
    expect([...(await loadCoordinates(part)).coordinate("latitude").values]).toEqual(expected);
    const north = select(on(grid), { latitude: { above: 0 } });
    expect(north.shape).toEqual([latitudes.filter((each) => each > 0).length]);
  },
);

it("unwraps longitudes and names the axes y first", () => {
  const cube = transposeCube(cubeOn([latitude(dense([0, 1])), longitude([350, 0, 10])]));
  const { grid, dimensions } = horizontalGrid(cube);
  expect([[...grid.x], dimensions]).toEqual([
    [350, 360, 370],
    ["latitude", "longitude"],
  ]);
});

it("turns longitudes that count westward into eastward ones", () => {
  const cube = cubeOn([latitude([0, 5]), longitude([10, 20], { units: "degrees_west" })]);
  expect([...horizontalGrid(cube).grid.x]).toEqual([-10, -20]);
});
