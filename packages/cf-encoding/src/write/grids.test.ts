import { dense } from "@grib/array";
import { healpixGrid, octahedralGrid } from "@grib/geo";
import { Connectivity, Coordinate, Cube, gridDomain, Mesh, meshCoordinates } from "@grib/model";
import { describe, expect, it } from "vitest";
import { changes, expectSurvival } from "../datasets.fixture";

const filled = (domain) =>
  new Cube({
    ...domain,
    data: new Float32Array(domain.shape.reduce((a, b) => a * b)).map((_, i) => i),
  });

describe("grids", () => {
  const PLAIN = { kind: "latitude_longitude" };
  const origin = { longitudeOfProjectionOrigin: 1, latitudeOfProjectionOrigin: 2, falseEasting: 3 };
  const meridian = { longitudeOfCentralMeridian: 1, latitudeOfProjectionOrigin: 2 };

  it.each([
    { kind: "rotated_latitude_longitude", gridNorthPoleLatitude: 1, gridNorthPoleLongitude: 2 },
    ...["lambert_conformal_conic", "albers_conical_equal_area"].map((kind) => ({
      kind,
      ...meridian,
      standardParallel: [30],
    })),
    ...[
      "azimuthal_equidistant",
      "lambert_azimuthal_equal_area",
      "orthographic",
      "stereographic",
    ].map((kind) => ({ kind, ...origin })),
    {
      kind: "polar_stereographic",
      straightVerticalLongitudeFromPole: 1,
      latitudeOfProjectionOrigin: 90,
      standardParallel: 60,
    },
    ...["mercator", "sinusoidal"].map((kind) => ({ kind, longitudeOfProjectionOrigin: 1 })),
    { kind: "lambert_cylindrical_equal_area", longitudeOfCentralMeridian: 1, standardParallel: 30 },
    { kind: "transverse_mercator", ...meridian, scaleFactorAtCentralMeridian: 0.9996 },
    { kind: "oblique_mercator", ...origin, azimuthOfCentralLine: 45 },
    { kind: "vertical_perspective", ...origin, perspectivePointHeight: 1e7 },
    {
      kind: "geostationary",
      ...origin,
      perspectivePointHeight: 1e7,
      sweepAngleAxis: "x",
      ellipsoid: { semiMajorAxis: 2, semiMinorAxis: 1 },
    },
  ])("keeps $kind", async (crs) => {
    const cube = filled(
      gridDomain({ kind: "rectilinear", crs, x: Float64Array.of(0, 1), y: Float64Array.of(0) }),
    );
    const latitude = new Coordinate({
      standardName: "latitude",
      points: [[5, 6]],
      dimensions: cube.dimensions,
      crs: PLAIN,
    });
    expect(await changes([cube, cube.withCoordinate(latitude)])).toEqual([]);
  });

  it.each([
    octahedralGrid(2),
    healpixGrid(2),
    { kind: "unstructured", crs: PLAIN, count: 4, uuid: "ab" },
    { kind: "spectral", j: 2, k: 2, m: 2 },
  ])("keeps a $kind grid, whole and in part", async (grid) => {
    const cube = filled(gridDomain(grid));
    await expectSurvival([cube, cube.isel({ [cube.dimensions[0]]: [3, 1, 2] })]);
  });

  it("keeps a mesh, whole and in part", async () => {
    const axis = (standardName, points) =>
      new Coordinate({ standardName, units: "degrees", points, dimensions: ["node"] });
    const indices = dense(
      [
        [1, 2, 3, 4],
        [2, 5, 3, null],
      ],
      undefined,
      "int32",
    );
    const mesh = new Mesh({
      node: { x: axis("longitude", [0, 1, 1, 0, 2]), y: axis("latitude", [0, 0, 1, 1, 0]) },
      connectivities: [
        new Connectivity({ role: "face_node_connectivity", indices, startIndex: 1 }),
      ],
    });
    const [faces, nodes] = [
      ["face", 2],
      ["node", 5],
    ].map(([location, count]) =>
      filled({
        shape: [count],
        dimensions: [location],
        coordinates: meshCoordinates(mesh, location),
      }),
    );
    await expectSurvival([faces, nodes, nodes.isel({ node: [4, 0] }), faces.isel({ face: 1 })]);
  });

  it("keeps apart hybrid levels that stand on different ground", async () => {
    const onGround = (height) =>
      new Cube({
        data: [[1], [2]],
        dimensions: ["level", "x"],
        coordinates: [
          new Coordinate({
            longName: "level_height",
            units: "m",
            points: [5, 20],
            bounds: [0, 10, 10, 30],
            dimensions: ["level"],
          }),
          new Coordinate({
            longName: "sigma",
            points: [0.9, 0.8],
            bounds: [1, 0.85, 0.85, 0.7],
            dimensions: ["level"],
          }),
          new Coordinate({
            standardName: "surface_altitude",
            units: "m",
            points: [height],
            dimensions: ["x"],
            role: "auxiliary",
          }),
        ],
        formulas: [
          {
            standardName: "atmosphere_hybrid_height_coordinate",
            terms: { a: "level_height", b: "sigma", orog: "surface_altitude" },
          },
        ],
      });
    await expectSurvival([onGround(100), onGround(200)]);
  });
});
