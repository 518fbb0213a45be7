import { lazy } from "@grib/array";
import { expect, it } from "vitest";
import { cubeOn, time, twoFaces } from "../cube/cubes.fixture";
import {
  combine,
  combineAsync,
  Connectivity,
  differences,
  horizontalGrid,
  meshCoordinates,
  meshFromCoordinates,
} from "../index";

const role = "face_node_connectivity";
const lazily = (mesh) =>
  mesh.with({
    connectivities: mesh.connectivities.map((each) => each.with({ indices: lazy(each.indices) })),
  });

it("gives one table whatever the start index and orientation", () => {
  const [faces] = twoFaces().connectivities;
  expect([...faces.table]).toEqual([0, 1, 2, 3, 1, 4, 2, -1]);
  expect(faces.transpose().table).toEqual(faces.table);
  expect([...faces.lengths()]).toEqual([4, 3]);
});

it.each([
  [{ indices: [[0, 1, 9]] }, "names node 9, but there are 5"],
  [{ indices: [[0, 1, 2]], startIndex: 1 }, "holds 0, which is not an index counted from 1"],
  [{ indices: [[0, 1, null]] }, "gives face 0 fewer than 3 nodes"],
  [{ indices: [[0, 1, 2]], role: "edge_node_connectivity" }, "not at most 2"],
  [{ indices: [[0, 1, 2]], role: "face_edge_connectivity" }, "needs its edge_node_connectivity"],
  [{ indices: [[0, 1, 2]], role: "faces" }, "is none of"],
])("refuses a broken topology (%#)", (init, message) => {
  expect(() => twoFaces({ connectivities: [new Connectivity({ role, ...init })] })).toThrow(
    message,
  );
});

it.each([twoFaces(), lazily(twoFaces())])("bounds each face by its nodes (%#)", async (mesh) => {
  const x = await meshCoordinates(mesh, "face")[2].load();
  expect([...x.boundValues]).toEqual([0, 10, 10, 0, 10, 19, 10, NaN]);
  expect([...x.values]).toEqual([5, 13]);
});

it("makes a mesh from bounds, sharing the nodes", () => {
  const [, y, x] = meshCoordinates(twoFaces(), "face");
  const mesh = meshFromCoordinates(x, y);
  expect([mesh.count("node"), ...mesh.connectivity(role).table]).toEqual([
    5, 0, 1, 2, 3, 1, 4, 2, -1,
  ]);
});

it("indexes and combines cubes on a mesh", async () => {
  const at = (seconds, mesh) => cubeOn([time(seconds), ...meshCoordinates(mesh, "face")]);
  const [cube, ...rest] = combine([at(1, twoFaces()), at(0, twoFaces())]);
  expect([cube.dimensions, cube.mesh.complete, rest]).toEqual([["time", "face"], true, []]);
  expect(horizontalGrid(cube).grid.corners.perCell).toBe(4);
  expect(cube.isel({ face: [1] }).mesh.complete).toBe(false);
  const moved = twoFaces({
    node: { ...twoFaces().node, x: twoFaces().node.y.with({ standardName: "longitude" }) },
  });
  expect(combine([at(0, twoFaces()), at(1, moved)])).toHaveLength(2);
  expect(await differences(twoFaces(), moved)).toEqual(["the positions of the nodes differ"]);
  expect(await combineAsync([at(0, lazily(twoFaces())), at(1, lazily(twoFaces()))])).toHaveLength(
    1,
  );
});
