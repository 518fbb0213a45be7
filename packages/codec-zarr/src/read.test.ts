import { toScalars } from "@grib/array";
import { describe, expect, it } from "vitest";
import { openZarr, zarr } from "./index";
import { memoryStore, storeWith } from "./stores.fixture";

const valuesIn = async (store) => toScalars(await (await zarr.readStore(store))[0].read());
const storedIn = async (store) => [
  ...(await (await openZarr(store)).variables[0].data.read()).data,
];

describe("reading version 3", () => {
  it("masks xarray's base64 _FillValue, and not the array's own fill_value", async () => {
    const changes = { fill_value: 0, attributes: { _FillValue: "AAAAAICHw8A=" } };
    const values = await valuesIn(storeWith(changes, { "v/c/0": Float32Array.of(-9999, 5) }));
    expect(values.map((value) => value ?? NaN)).toEqual([NaN, 5, 0, 0]);
  });

  it("fills absent chunks from hexadecimal bits", async () => {
    expect(await storedIn(storeWith({ fill_value: "0x3fc00000" }))).toEqual([1.5, 1.5, 1.5, 1.5]);
  });

  it("reads text of a fixed length", async () => {
    const type = (name, bytes) => ({
      data_type: { name, configuration: { length_bytes: bytes } },
      fill_value: "",
    });
    const wide = storeWith(type("fixed_length_utf32", 8), {
      "v/c/0": Uint32Array.of(97, 233, 98, 0),
    });
    expect(await storedIn(wide)).toEqual(["aé", "b", "", ""]);
    expect(
      await storedIn(storeWith(type("null_terminated_bytes", 2), { "v/c/1": "abc\0" })),
    ).toEqual(["", "", "ab", "c"]);
  });

  it("reads the chunks of a shard by range", async () => {
    const bytes = [{ name: "bytes", configuration: { endian: "little" } }];
    const configuration = { chunk_shape: [2], codecs: bytes, index_codecs: bytes };
    const absent = 2n ** 64n - 1n;
    const shard = Buffer.concat(
      [Float32Array.of(7, 8), BigUint64Array.of(absent, absent, 0n, 8n)].map((part) =>
        Buffer.from(part.buffer),
      ),
    );
    const changes = {
      chunk_grid: { name: "regular", configuration: { chunk_shape: [4] } },
      codecs: [{ name: "sharding_indexed", configuration }],
    };
    expect(await storedIn(storeWith(changes, { "v/c/0": shard }))).toEqual([NaN, NaN, 7, 8]);
  });

  it.each([
    [{}, Float32Array.of(1), /chunk \(0\) of v is truncated or damaged/],
    [{ codecs: [{ name: "bytes" }, { name: "gzip" }] }, "nonsense", /truncated or damaged/],
    [
      { codecs: [{ name: "bytes" }, { name: "zstd", configuration: {} }] },
      "nonsense",
      /truncated or damaged/,
    ],
    [{ codecs: [{ name: "numcodecs.pcodec" }] }, "x", /needs the codec numcodecs.pcodec/],
    [{ data_type: "int64", fill_value: 1.5 }, "", /fill value of v is not of its type/],
    [
      { codecs: ["bytes", "blosc", "odd", "odder"].map((name) => ({ name })) },
      "x",
      /the codec odd,/,
    ],
    [{ shape: [2 ** 24] }, "", /past the limit of 4194304 chunks/],
    [{ shape: [-4] }, "", /there cannot be an array/],
    [{ shape: [2 ** 50] }, "", /past the limit/],
    [{ dimension_names: ["x", "y"] }, "", /1 axes and names 2/],
  ])("refuses %j", async (changes, chunk, message) => {
    await expect(storedIn(storeWith(changes, { "v/c/0": chunk }))).rejects.toThrow(message);
  });

  it("lists the chunks of an axis once, however many variables share it", async () => {
    const store = storeWith({ shape: [2 ** 12] });
    store.pieces.set("w/zarr.json", store.pieces.get("v/zarr.json"));
    const [v, w] = (await openZarr(store)).variables.map(({ data }) => data.plan.chunks[0]);
    expect(v).toBe(w);
  });

  it("warns of an array that it leaves out", async () => {
    const warnings = [];
    await openZarr(storeWith({ data_type: "complex64" }), {
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(warnings).toEqual(["the array v is left out: it has the type complex64"]);
  });
});

describe("reading version 2", () => {
  const array = `{"zarr_format": 2, "shape": [2], "chunks": [1], "dtype": "<i8", "order": "C",
    "compressor": null, "filters": null, "fill_value": -9223372036854775806}`;
  const attributes =
    '{"_ARRAY_DIMENSIONS": ["x"], "range": [NaN, -Infinity], "note": "a NaN", "on": true}';
  const documents = {
    ".zgroup": '{"zarr_format": 2}',
    "v/.zarray": array,
    "v/.zattrs": attributes,
  };

  it("takes Python's JSON, and every digit of a 64-bit fill value", async () => {
    const store = memoryStore({ ...documents, "v/1": BigInt64Array.of(5n) });
    expect((await openZarr(store)).variables[0].attributes).toEqual({
      _FillValue: BigInt64Array.of(-9223372036854775806n),
      range: [NaN, -Infinity],
      note: "a NaN",
      on: "true",
    });
    expect(await storedIn(store)).toEqual([-9223372036854775806n, 5n]);
  });

  it("needs consolidated metadata where it cannot list", async () => {
    await expect(openZarr({ ...memoryStore(documents), list: undefined })).rejects.toThrow(
      /cannot be listed/,
    );
    const entries = Object.entries(documents).map(([key, text]) => `"${key}": ${text}`);
    const store = {
      ...memoryStore({ ".zmetadata": `{"metadata": {${entries}}}` }),
      list: undefined,
    };
    expect(await zarr.detectStore(store)).toBe(true);
    expect((await openZarr(store)).dimensions).toEqual([{ name: "x", size: 2 }]);
  });

  it("holds consolidated metadata to the limit on depth", async () => {
    const groups = Array.from({ length: 40 }, (_, depth) => [`${"a/".repeat(depth)}.zgroup`, {}]);
    const store = memoryStore({ ".zmetadata": { metadata: Object.fromEntries(groups) } });
    await expect(openZarr(store)).rejects.toMatchObject({ code: "limit" });
  });

  it("refuses cut metadata, a path that leads outside, and a folder that is no store", async () => {
    await expect(
      openZarr(memoryStore({ ...documents, "v/.zarray": array.slice(0, 40) })),
    ).rejects.toThrow(/test.zarr: v\/.zarray is not valid JSON/);
    await expect(
      openZarr(memoryStore({ ".zmetadata": `{"metadata": {"../.zarray": ${array}}}` })),
    ).rejects.toThrow(/in no group/);
    expect(await zarr.detectStore(memoryStore({ "notes.txt": "x" }))).toBe(false);
  });
});
