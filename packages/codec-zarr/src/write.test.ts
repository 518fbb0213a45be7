import { dense, index, lazy, toScalars } from "@grib/array";
import { describe, expect, it } from "vitest";
import * as zarrita from "zarrita";
import { openZarr } from "./index";
import { memoryStore } from "./stores.fixture";
import { writeDataset } from "./write";

const values = Float32Array.from({ length: 15 }, (_, k) => k / 4);
const variable = (name, dimensions, data, attributes = {}) => ({
  name,
  dimensions,
  attributes,
  data: lazy(data),
});
const fill = BigInt64Array.of(-9223372036854775806n);
const dataset = {
  name: "",
  attributes: { title: "Zürich" },
  dimensions: [],
  variables: [
    variable("t", ["y", "x"], dense(values, [3, 5]), { _FillValue: Float32Array.of(-9999) }),
    variable("n", [], dense(BigInt64Array.of(2n ** 62n + 1n), []), { _FillValue: fill }),
  ],
  groups: [
    {
      name: "g",
      attributes: {},
      dimensions: [],
      variables: [variable("s", ["/y"], dense(["a", "", "é"]))],
    },
  ],
};

async function written(options, from = dataset) {
  const store = memoryStore();
  await writeDataset(from, store, options);
  return store;
}

describe("writing", () => {
  it.each([
    {},
    { compressor: "gzip", chunks: { y: 2, x: 2 } },
    { compression: 0, chunks: { x: 3 }, memory: 64 },
  ])("gives a consolidated store that zarrita opens on its own, with %j", async (options) => {
    const { pieces } = await written(options);
    const store = await zarrita.withConsolidatedMetadata(
      { get: async (key) => pieces.get(key.slice(1)) },
      { format: "v3" },
    );
    expect(
      store
        .contents()
        .map(({ path }) => path)
        .sort(),
    ).toEqual(["/", "/g", "/g/s", "/n", "/t"]);
    const open = (path) => zarrita.open.v3(zarrita.root(store).resolve(path), { kind: "array" });
    const array = await open("t");
    expect([array.dimensionNames, array.fillValue, array.attrs]).toEqual([
      ["y", "x"],
      -9999,
      { _FillValue: "AAAAAICHw8A=" },
    ]);
    expect((await zarrita.get(array)).data).toEqual(values);
    expect((await zarrita.get(await open("g/s"))).data).toEqual(["a", "", "é"]);
  });

  it("is read back with one request for the metadata and one for each chunk touched", async () => {
    const store = await written({ chunks: { y: 2, x: 2 } });
    const { variables, groups } = await openZarr(store);
    expect(toScalars(await index(variables[0].data, [2, { start: 1, stop: 4 }]).read())).toEqual([
      2.75, 3, 3.25,
    ]);
    expect(store.asked).toEqual(["zarr.json", "t/c/1/0", "t/c/1/1"]);
    expect(variables[1].attributes).toEqual({ _FillValue: fill });
    expect(toScalars(await variables[1].data.read())).toEqual([2n ** 62n + 1n]);
    expect(groups[0].dimensions).toEqual([]);
  });

  it("refuses wrong options and names before it writes", async () => {
    await expect(written({ compressor: "lzma" })).rejects.toThrow(/zstd or gzip/);
    await expect(written({ chunks: { z: 1 } })).rejects.toThrow(/only y, x/);
    await expect(written({ chunks: { x: 1.5 } })).rejects.toThrow(/whole length/);
    await expect(
      written({}, { ...dataset, variables: [variable("..", [], dense([1], []))] }),
    ).rejects.toThrow(/does not allow/);
  });
});
