import { GribError } from "@grib/errors";
import { concatenate } from "@grib/model";
import { describe, expect, it } from "vitest";
import { dataset, decode, nested, stored } from "../datasets.fixture";
import { decodeDataset, encodeCubes } from "../index";

const part = (times, values, units = "K") =>
  dataset({ t: times.length, x: 1 }, { t: ["t", times], v: ["t x", values, { units }] });
const FILES = {
  "a b.nc": part([0, 1], [1, 2]),
  "b.nc": part([2], [3]),
  "celsius.nc": dataset({}, { v: ["", [1], { units: "degC" }] }),
  "area.nc": dataset({ x: 2 }, { cell: ["x", [5, 6], { units: "m2" }] }),
};
const sourceOf = (name) => ({ name, descriptor: { kind: "file", path: `/data/${name}` } });
const ACCESS = {
  source: sourceOf("all.nc"),
  open: async ({ name }) => FILES[name],
  resolve: async (reference) => {
    const name = decodeURIComponent(reference);
    if (name in FILES) return sourceOf(name);
    throw new GribError("not-found", "no such file");
  },
};

function aggregation(terms, files, options = ACCESS) {
  return decode(
    { t: 3, x: 1, f: 2, one: 1, j: 2 },
    {
      v: ["", [0], { units: "K", aggregated_dimensions: "t x", aggregated_data: terms }],
      sizes: ["j f", Int32Array.of(2, 1, 1, -2147483647)],
      files: ["f one", files, { substitutions: "${a}: a%20b" }],
      name: ["", ["v"]],
    },
    options,
  );
}

describe("other files", () => {
  it.each([
    "map: sizes uris: files identifiers: name",
    "location: sizes file: files address: name",
  ])("joins fragments in the units and shape of the whole: %s", async (terms) => {
    const cube = await aggregation(terms, ["${a}.nc", "celsius.nc"]);
    expect(await nested(cube.data)).toEqual([[1], [2], [274.15]]);
  });

  it("fills fragments that have one value", async () => {
    const cube = await aggregation("map: sizes unique_values: files", [7, 8]);
    expect(await nested(cube.data)).toEqual([[7], [7], [8]]);
  });

  it("fails only where a fragment that is not there is read", async () => {
    const cube = await aggregation("map: sizes uris: files identifiers: name", [
      "a b.nc",
      "gone.nc",
    ]);
    expect(cube.origin.problems).toEqual([
      "v: the fragment in gone.nc cannot be read: no such file",
    ]);
    expect(await nested(cube.isel({ t: 1 }).data)).toEqual([2]);
    await expect(cube.read()).rejects.toThrow(/gone.nc/);
  });

  it("opens nothing without resolve", async () => {
    const cube = await aggregation(
      "map: sizes uris: files identifiers: name",
      ["a b.nc", "b.nc"],
      {},
    );
    await expect(cube.read()).rejects.toThrow(/cannot be opened/);
  });

  it("writes an aggregation of whole variables, and refuses one of parts", async () => {
    const cubes = ["a b.nc", "b.nc"].map((name) =>
      decodeDataset(FILES[name], { source: sourceOf(name) }),
    );
    const joined = concatenate((await Promise.all(cubes)).flat());
    const written = await encodeCubes([joined], { aggregate: { relativeTo: "/data" } });
    expect(await nested(stored(written, "v_uris").data)).toEqual([["a%20b.nc"], ["b.nc"]]);
    const back = await decodeDataset(written, ACCESS);
    expect(await Promise.all(back.map(({ data }) => nested(data)))).toEqual([[[1], [2], [3]]]);
    await expect(encodeCubes([joined.isel({ t: [1, 2] })], { aggregate: true })).rejects.toThrow(
      /whole variables/,
    );
  });

  it("takes an external cell measure from a file that the user names", async () => {
    const variables = { v: ["x", [1, 2], { cell_measures: "area: cell" }] };
    const bare = await decode({ x: 2 }, variables);
    expect((await encodeCubes([bare])).attributes.external_variables).toBe("cell");
    const cube = await decode({ x: 2 }, variables, { ...ACCESS, external: ["area.nc"] });
    expect(await nested(cube.cellMeasures[0].data)).toEqual([5, 6]);
  });
});
