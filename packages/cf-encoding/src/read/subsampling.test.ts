import { describe, expect, it } from "vitest";
import { changes, decode, nested } from "../datasets.fixture";

const NORTH = { units: "degrees_north" };
const EAST = { units: "degrees_east" };
const close = (numbers) => numbers.map((number) => expect.closeTo(number, 9));

function line(indices, name, variables, parameters = "") {
  const length = indices.at(-1) + 1;
  const names = ["lat", "lon"].filter((each) => each in variables).join(": ");
  return decode(
    { x: length, tp: indices.length, sub: 1 },
    {
      ...variables,
      at: ["tp", indices],
      how: [
        "",
        [0],
        {
          interpolation_name: name,
          tie_point_mapping: "x: at tp sub",
          interpolation_parameters: parameters,
        },
      ],
      v: ["x", new Float32Array(length), { coordinate_interpolation: `${names}: how` }],
    },
  );
}

describe("subsampled coordinates", () => {
  it("interpolates points and bounds, but not across a break", async () => {
    const cube = await line([0, 2, 4, 5, 7], "linear", {
      lat: ["tp", [0, 2, 4, 50, 70], { bounds_tie_points: "edges" }],
      edges: ["tp", [-0.5, 2.5, 4.5, 45, 75]],
    });
    expect([...cube.coordinate("lat").values]).toEqual([0, 1, 2, 3, 4, 50, 60, 70]);
    const edges = [-0.5, 0.5, 0.5, 1.5, 1.5, 2.5, 2.5, 3.5, 3.5, 4.5, 45, 55, 55, 65, 65, 75];
    expect([...cube.coordinate("lat").boundValues]).toEqual(close(edges));
  });

  it("restores a parabola", async () => {
    const cube = await line(
      [0, 4],
      "quadratic",
      { lat: ["tp", [0, 16]], w: ["sub", [-4]] },
      "w: w",
    );
    expect([...cube.coordinate("lat").values]).toEqual([0, 1, 4, 9, 16]);
  });

  it.each([0, 1])(
    "follows a great circle over the date line, with the Cartesian flag %i",
    async (flag) => {
      const flags = [
        "sub",
        Int8Array.of(flag),
        { flag_masks: 1, flag_meanings: "location_use_3d_cartesian" },
      ];
      const variables = { lat: ["tp", [60, 60], NORTH], lon: ["tp", [170, -170], EAST], flags };
      const cube = await line(
        [0, 2],
        "quadratic_latitude_longitude",
        variables,
        "interpolation_subarea_flags: flags",
      );
      const vertex = (Math.atan(Math.tan(Math.PI / 3) / Math.cos(Math.PI / 18)) * 180) / Math.PI;
      expect([...cube.coordinate("lat").values]).toEqual(close([60, vertex, 60]));
      expect([...cube.coordinate("lon").values]).toEqual(close([170, 180, 190]));
    },
  );

  const patch = (name) =>
    decode(
      { y: 3, x: 3, j: 2, i: 2 },
      {
        lat: ["j i", [-1, -1, 1, 1], NORTH],
        lon: ["j i", [10, 14, 10, 14], EAST],
        rows: ["j", [0, 2]],
        columns: ["i", [0, 2]],
        how: ["", [0], { interpolation_name: name, tie_point_mapping: "y: rows j x: columns i" }],
        v: ["y x", new Float32Array(9), { coordinate_interpolation: "lat: lon: how" }],
      },
    );

  it.each(["bi_linear", "bi_quadratic_latitude_longitude"])("fills a patch by %s", async (name) => {
    const cube = await patch(name);
    expect((await nested(cube.coordinate("lon").points))[1]).toEqual(close([10, 12, 14]));
    expect((await nested(cube.coordinate("lat").points)).map(([first]) => first)).toEqual(
      close([-1, 0, 1]),
    );
  });

  it("writes tie points only if they give the coordinates back", async () => {
    const subsample = { step: 2, tolerance: 1e-6 };
    expect(await changes([await patch("bi_linear")], { subsample })).toEqual([]);
    const curved = await patch("bi_quadratic_latitude_longitude");
    await expect(changes([curved], { subsample })).rejects.toThrow(/smaller step/);
  });
});
