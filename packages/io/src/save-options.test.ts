import { existsSync, readFileSync } from "node:fs";
import { openNetcdf } from "@grib/codec-netcdf";
import { Cube, differences } from "@grib/model";
import { describe, expect, it } from "vitest";
import { days, firstPoints, folderWith } from "./era.fixture";
import { bytesSource, checkSaveOptions, load, loadCube, save } from "./index";

async function storedTypes(path) {
  const { variables } = (await openNetcdf(bytesSource(readFileSync(path)))).dataset;
  return Object.fromEntries(variables.map(({ name, data }) => [name, data.dtype]));
}

describe("an option that the format cannot honour", () => {
  it.each([
    ["a.nc", { bits: 12 }],
    ["a.zarr", { flavour: "NETCDF4" }],
    ["a.nc", { compressor: "gzip" }],
    ["a.grib2", { type: "float32" }],
    ["a.grib1", { timeRanges: "start" }],
    ["a.csv", { names: "cfgrib" }],
    ["a.pp", { packing: "ccsds" }],
    ["a.json", { compression: 4 }],
    ["-", { maxError: 0.1 }],
  ])("is refused for %s: %j", (path, options) => {
    const mention = expect.arrayContaining([{ name: Object.keys(options)[0] }]);
    expect(() => checkSaveOptions(path, options)).toThrow(
      expect.objectContaining({ code: "invalid-argument", options: mention }),
    );
  });

  it("is refused by save, which writes nothing", async () => {
    const path = folderWith()("a.nc");
    await expect(save(await load(days(1)), path, { bits: 12 })).rejects.toThrow(
      "`bits` is for grib2 and grib1",
    );
    expect(existsSync(path)).toBe(false);
  });

  it("is not one that asks for nothing, nor one for reading, nor any for a format with no list", () => {
    const idle = {
      bits: undefined,
      relabelDates: false,
      compression: 0,
      userTable: [],
      salvage: true,
    };
    expect(checkSaveOptions("a.csv", idle).name).toBe("csv");
    const formats = [{ name: "mine", extensions: [".my"], write: async () => [] }];
    expect(checkSaveOptions("a.my", { formats, bits: 12 }).name).toBe("mine");
  });

  it("is found with a wrong placeholder and an append that cannot be", () => {
    expect(() => checkSaveOptions("{week}.nc")).toThrow("{week}");
    expect(() => checkSaveOptions("a.csv", { append: true })).toThrow("cannot be appended");
  });
});

describe.each(["nc", "zarr"])("in .%s", (ending) => {
  const thirds = new Cube({ varName: "x", data: [1 / 3, NaN, 200 / 3], dimensions: ["item"] });

  it.each([
    ["float32", [Math.fround(1 / 3), NaN, Math.fround(200 / 3)]],
    ["float64", [1 / 3, NaN, 200 / 3]],
    ["int16", [expect.closeTo(1 / 3, 3), NaN, expect.closeTo(200 / 3, 3)]],
  ])("values are stored as %s", async (type, values) => {
    const path = folderWith()(`a.${ending}`);
    const [{ cubes }] = await save(thirds, path, { type });
    expect(cubes[0].details[0]).toBe(`${type} x(item)`);
    expect([...(await (await loadCube(path)).read()).data]).toEqual(values);
  });

  it("a value too large for float32 is refused, and so is a type that there is not", async () => {
    const path = folderWith()(`a.${ending}`);
    await expect(
      save(thirds.with({ data: [1, 2, 1e40] }), path, { type: "float32" }),
    ).rejects.toThrow("cannot hold");
    await expect(save(thirds, path, { type: "int8" })).rejects.toThrow("`type` is float32");
  });

  it("a variable with cfgrib's name reads back whole, by either name", async () => {
    const path = folderWith();
    const cube = await loadCube(days(1, 2));
    const [{ cubes }] = await save(cube, path(`a.${ending}`), { names: "cfgrib" });
    expect(cubes[0].details[0]).toContain(" t2m(");
    const [back] = await load(path(`a.${ending}`), { variables: ["t2m", "2t"] });
    const expected = cube.with({ codes: { ...cube.codes, GRIB_cfVarName: "t2m" } });
    expect(await differences(back.with({ globalAttributes: {} }), expected)).toEqual([]);
  });
});

it("gives cfgrib's names to statistics too, and not to a namesake that is not from GRIB", async () => {
  const path = folderWith()("a.nc");
  const cubes = ["2t_count", "ci", "10fg3"].map(
    (varName) => new Cube({ varName, data: [1], dimensions: ["item"] }),
  );
  await save(cubes, path, { names: "cfgrib" });
  expect(Object.keys(await storedTypes(path)).sort()).toEqual(["ci", "fg10_3", "t2m_count"]);
});

it.each([[[1]], [[1, 2]]])(
  "appends to days %j under the file's name and type, and refuses others",
  async (first) => {
    const path = folderWith();
    const more = await load(days(3));
    await save(await load(days(...first)), path("a.nc"), { names: "cfgrib", type: "float64" });
    await expect(save(more, path("a.nc"), { append: true, type: "float32" })).rejects.toThrow(
      "is float64",
    );
    await save(more, path("a.nc"), { append: true });
    expect(await storedTypes(path("a.nc"))).toMatchObject({ t2m: "float64" });
    expect(await firstPoints(await loadCube(path("a.nc")))).toEqual([...first, 3]);

    await save(await load(days(...first)), path("b.nc"));
    await expect(save(more, path("b.nc"), { append: true, names: "cfgrib" })).rejects.toThrow(
      "cannot be renamed",
    );
  },
);
