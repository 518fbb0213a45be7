import { dense } from "@grib/array";
import { healpixGrid, octahedralGrid } from "@grib/geo";
import { Connectivity, Coordinate, Cube, gridDomain, Mesh, meshCoordinates } from "@grib/model";
import { describe, expect, it } from "vitest";
import { changes, decode, nested, stored } from "../datasets.fixture";
import { CLASSIC_MODEL, decodeDataset, encodeCubes } from "../index";

const time = (points, bounds) =>
  new Coordinate({ standardName: "time", units: "hours since 2020-01-01", points, bounds });
const series = (init) =>
  new Cube({ data: [1, 2], dimensions: ["time"], coordinates: [time([1, 2])], ...init });
const filled = (domain) =>
  new Cube({
    ...domain,
    data: new Float32Array(domain.shape.reduce((a, b) => a * b)).map((_, i) => i),
  });

async function expectSurvival(cubes, options = {}) {
  expect(await changes(cubes, options)).toEqual([]);
  expect(await changes(cubes, { ...options, capabilities: CLASSIC_MODEL })).toEqual([]);
}

describe("names and sharing", () => {
  it("writes shared coordinates once, and gives clashing and illegal names others", async () => {
    const cubes = [
      series({ varName: "2t" }),
      series({ varName: "2t" }),
      series({ longName: "wind (gust)", coordinates: [time([3, 4])] }),
    ];
    const { variables } = await encodeCubes(cubes);
    expect(variables.map(({ name }) => name)).toEqual([
      "time",
      "var_2t",
      "var_2t_1",
      "time_1",
      "wind_gust",
    ]);
    await expectSurvival(cubes);
  });

  it("puts instants on the time of intervals that end with them", async () => {
    const cellMethods = [{ method: "sum", coordinates: ["time"], period: "1 hour" }];
    const cubes = [
      series({ varName: "t" }),
      series({ cellMethods, coordinates: [time([1, 2], [0, 1, 1, 2])] }),
    ];
    const written = await encodeCubes(cubes);
    expect(written.dimensions.map(({ name }) => name)).toEqual(["time", "bnds"]);
    expect(stored(written, "t").attributes.cell_methods).toBe("time: point");
    await expectSurvival(cubes);
  });

  it("keeps attributes, codes and methods that CF has no place for", async () => {
    const attributes = {
      scale_factor: 2,
      "a/b": NaN,
      one: [1],
      words: ["a", "b"],
      valid_max: 1,
      GRIB_x: "y",
    };
    const cellMethods = [{ method: "mean", coordinates: ["model run"], comment: "odd (" }];
    const cube = series({
      attributes,
      cellMethods,
      codes: { GRIB_paramId: 228, um_stash_source: "m01s00i004", lbfc: 16 },
    });
    await expectSurvival([
      cube.with({ globalAttributes: { Conventions: "ACDD-1.3", a: 1 } }),
      series({ globalAttributes: { a: 2 } }),
    ]);
  });

  it("keeps labels, disorder, periods, flags and ancillaries", async () => {
    const flags = { meanings: ["good", "bad"], values: [0, 1] };
    const coordinates = [
      new Coordinate({ varName: "site", points: ["Zürich ", null, ""] }),
      new Coordinate({
        name: "bearing",
        longName: "b",
        points: [350, 10, 5],
        period: 360,
        dimensions: ["site"],
      }),
      new Coordinate({ longName: "kind", points: "land" }),
    ];
    const ancillaryVariables = [
      { longName: "quality", data: dense(Uint8Array.of(0, 1, 0)), dimensions: ["site"], flags },
    ];
    await expectSurvival([
      new Cube({ data: [1, 2, 3], dimensions: ["site"], coordinates, ancillaryVariables }),
    ]);
  });

  it("gives a scalar time an unlimited axis, first, and takes it away again", async () => {
    const lead = new Coordinate({ standardName: "forecast_period", units: "hours", points: 6 });
    const scalar = new Cube({ data: [1], dimensions: ["x"], coordinates: [time(5), lead] });
    const late = new Cube({
      data: [[1, 2]],
      dimensions: ["x", "time"],
      coordinates: [time([1, 2]), lead],
    });
    expect((await encodeCubes([scalar], { unlimited: "time" })).dimensions[0]).toEqual({
      name: "time",
      size: 1,
      unlimited: true,
    });
    await expectSurvival([scalar], { unlimited: "time" });
    await expectSurvival([late], { unlimited: "time" });
    await expect(encodeCubes([late], { unlimited: "tiem" })).rejects.toThrow(/no cube has/);
  });
});

describe("values", () => {
  it.each([
    ["uint8", [255, 0, null]],
    ["int8", [...Array.from({ length: 256 }, (_, i) => i - 128), null]],
    ["int16", [-32767, 1]],
    ["uint16", [65535, 40000, null]],
    ["uint32", [4294967295, null]],
    ["int64", [5n, null]],
    ["uint64", [2n ** 40n, null]],
    ["bool", [true, false, null]],
    ["string", ["missing", null]],
    ["float32", [9.96921e36, Infinity, NaN]],
  ])("keeps %s and its mask", async (dtype, values) => {
    await expectSurvival([new Cube({ data: dense(values, undefined, dtype), dimensions: ["x"] })]);
  });

  it("refuses integers that the container would round", async () => {
    const cube = new Cube({ data: [2n ** 60n + 1n], dimensions: ["x"] });
    await expect(encodeCubes([cube], { capabilities: CLASSIC_MODEL })).rejects.toThrow(
      /cannot hold/,
    );
  });

  it("[F1] inherits no packing, and packs afresh to within half a step", async () => {
    const packed = await decode(
      { x: 3 },
      { v: ["x", Int16Array.of(-32767, -900, 30000), { scale_factor: 0.01, add_offset: 273 }] },
    );
    expect(stored(await encodeCubes([packed]), "v").attributes.scale_factor).toBeUndefined();
    for (const packing of ["int16", "uint8"]) {
      const [back] = await decodeDataset(await encodeCubes([packed], { packing }));
      const [missing, low, high] = await nested(back.data);
      expect(missing).toBeNaN();
      expect(Math.max(Math.abs(low - 264), Math.abs(high - 573))).toBeLessThanOrEqual(
        back.origin.packingError,
      );
    }
  });

  it("[F1] refuses a value that overflows a stated packing", async () => {
    const written = await encodeCubes([series({ varName: "v", data: [1, 400] })], {
      packing: { dtype: "int16", scale: 0.01 },
    });
    await expect(stored(written, "v").data.read()).rejects.toThrow(/v cannot hold 400/);
  });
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
