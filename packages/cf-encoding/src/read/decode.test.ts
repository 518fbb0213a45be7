import { horizontalGrid } from "@grib/model";
import { describe, expect, it } from "vitest";
import { changes, dataset, decode, nested } from "../datasets.fixture";
import { decodeDataset } from "./decode";

const ints = (...numbers) => Int32Array.from(numbers);

describe("structure", () => {
  it("[F6] walks every group, and looks upward and sideways for coordinates", async () => {
    const inherited = { x: 2, y: 1 };
    const inner = dataset(
      {},
      { q: ["y x", [1, 2], { coordinates: "../h" }] },
      { name: "b", inherited, attributes: { source: "inner" } },
    );
    const outer = dataset({}, { h: ["", [2]] }, { name: "a", groups: [inner] });
    const beside = dataset({}, { y: ["y", [7]], q: ["x", [3, 4]] }, { name: "c", inherited });
    const root = dataset(
      inherited,
      { x: ["x", [10, 20]] },
      { groups: [outer, beside], attributes: { source: "root" } },
    );
    const cubes = await decodeDataset(root);
    expect(cubes.map(({ attributes }) => attributes.netcdf_group)).toEqual(["/c", "/a/b"]);
    expect(cubes[1].coordinates.map(({ name, values }) => [name, ...values])).toEqual([
      ["y", 7],
      ["x", 10, 20],
      ["h", 2],
    ]);
    expect(cubes[1].globalAttributes.source).toBe("inner");
    expect(await changes(cubes)).toEqual([]);
    expect(await changes(cubes, { capabilities: { groups: false } })).toEqual([]);
  });

  it("reports breaches, and keeps what it cannot attach as cubes", async () => {
    const attributes = {
      coordinates: "gone other",
      cell_methods: "mean",
      grid_mapping: "crs",
      ancillary_variables: "v",
      grib_notes: '{"version":9}',
    };
    const cubes = await decodeDataset(
      dataset(
        { x: 2, y: 1 },
        {
          x: ["x", [1, 1], { bounds: "x" }],
          v: ["x", [1, 2], attributes],
          other: ["y", [5]],
          crs: ["", [0], { grid_mapping_name: "dymaxion" }],
        },
      ),
    );
    expect(cubes.map(({ name }) => name)).toEqual(["v", "other"]);
    const problems = cubes[0].origin.problems.join("\n");
    for (const words of [
      "no variable gone",
      "spans y",
      "cell methods",
      "dymaxion",
      "itself",
      "monotonic",
      "its bounds",
      "version 9",
    ]) {
      expect(problems).toContain(words);
    }
    expect(await changes(cubes)).toEqual([]);
  });

  it("takes false eastings in the units of the coordinates", async () => {
    const axis = (name) => [
      name,
      [0, 1],
      { standard_name: `projection_${name}_coordinate`, units: "km" },
    ];
    const crs = {
      grid_mapping_name: "sinusoidal",
      longitude_of_central_meridian: 10,
      false_easting: 400,
      semi_major_axis: 6378137,
      inverse_flattening: 298.257223563,
    };
    const cube = await decode(
      { x: 2, y: 2 },
      {
        x: axis("x"),
        y: axis("y"),
        crs: ["", [0], crs],
        v: ["y x", [1, 2, 3, 4], { grid_mapping: "crs: x y" }],
      },
    );
    expect(cube.coordinate("x").crs).toMatchObject({
      falseEasting: 400_000,
      longitudeOfProjectionOrigin: 10,
    });
    expect(cube.coordinate("x").crs.ellipsoid.semiMinorAxis).toBeCloseTo(6356752.314, 3);
    expect(await changes([cube])).toEqual([]);
  });

  it("knows a HEALPix grid by its mapping", async () => {
    const crs = { grid_mapping_name: "healpix", refinement_level: 0, indexing_scheme: "nested" };
    const cube = await decode(
      { c: 12 },
      { crs: ["", [0], crs], v: ["c", new Float32Array(12), { grid_mapping: "crs" }] },
    );
    expect(horizontalGrid(cube).grid).toMatchObject({
      kind: "healpix",
      nside: 1,
      ordering: "nested",
    });
  });
});

describe("compression", () => {
  it("spreads gathered points, and gathers them again", async () => {
    const cube = await decode(
      { t: 2, y: 2, x: 2, p: 2 },
      { p: ["p", ints(1, 2), { compress: "y x" }], v: ["t p", ints(1, 2, 3, 4)] },
    );
    expect(await nested(cube.data)).toEqual([
      [
        [null, 1],
        [2, null],
      ],
      [
        [null, 3],
        [4, null],
      ],
    ]);
    expect(await nested(cube.isel({ t: 1, y: 1 }).data)).toEqual([4, null]);
    expect(await changes([cube], { compress: { gather: ["y", "x"] } })).toEqual([]);
  });

  it.each([
    [
      "contiguous",
      ["s", ints(1, 2), { sample_dimension: "o" }],
      [
        [1, NaN],
        [2, 3],
      ],
    ],
    [
      "indexed",
      ["o", ints(1, 0, 1), { instance_dimension: "s" }],
      [
        [2, NaN],
        [1, 3],
      ],
    ],
  ])("pads %s ragged arrays, and stores them again", async (compress, index, rows) => {
    const cube = await decode(
      { s: 2, o: 3 },
      { index, z: ["o", [1, 2, 3]], v: ["o", [1, 2, 3], { coordinates: "z" }] },
    );
    expect(await nested(cube.data)).toEqual(rows);
    expect(await nested(cube.coordinate("z").points)).toEqual(rows);
    expect(await changes([cube], { compress })).toEqual([]);
  });

  it("pads profiles at stations, which are ragged in both ways", async () => {
    const cube = await decode(
      { s: 2, p: 3, o: 4 },
      {
        station: ["p", ints(1, 0, 1), { instance_dimension: "s" }],
        count: ["p", ints(2, 1, 1), { sample_dimension: "o" }],
        when: ["p", [10, 20, 30]],
        v: ["o", ints(1, 2, 3, 4), { coordinates: "when" }],
      },
    );
    expect(await nested(cube.data)).toEqual([
      [
        [3, null],
        [null, null],
      ],
      [
        [1, 2],
        [4, null],
      ],
    ]);
    expect(await nested(cube.coordinate("when").points)).toEqual([
      [20, NaN],
      [10, 30],
    ]);
    expect(await changes([cube], { compress: "indexed-contiguous" })).toEqual([]);
  });

  it("leaves an array as stored if its counts are wrong", async () => {
    const cube = await decode(
      { s: 1, o: 2 },
      { n: ["s", ints(9), { sample_dimension: "o" }], v: ["o", [1, 2]] },
    );
    expect(cube.shape).toEqual([2]);
    expect(cube.origin.problems[0]).toMatch(/add up to 9/);
  });

  it("makes polygons with holes the bounds of their coordinates", async () => {
    const container = {
      geometry_type: "polygon",
      node_coordinates: "x",
      node_count: "n",
      part_node_count: "parts",
      interior_ring: "ring",
    };
    const cube = await decode(
      { i: 2, part: 3, node: 9 },
      {
        g: ["", [0], container],
        x: ["node", [1, 2, 3, 4, 5, 6, 7, 8, 9]],
        n: ["i", ints(6, 3)],
        parts: ["part", ints(3, 3, 3)],
        ring: ["part", ints(0, 1, 0)],
        v: ["i", [1, 2], { geometry: "g" }],
      },
    );
    const { bounds, geometry } = cube.coordinate("x");
    expect(await nested(bounds)).toEqual([
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      [
        [7, 8, 9],
        [NaN, NaN, NaN],
      ],
    ]);
    expect(await nested(geometry.interiorRing)).toEqual([
      [0, 1],
      [0, null],
    ]);
    expect(await changes([cube])).toEqual([]);
  });
});
