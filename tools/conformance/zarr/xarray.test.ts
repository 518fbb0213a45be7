import { join } from "node:path";
import { toScalars } from "@grib/array";
import { load, save } from "@grib/io";
import { beforeAll, expect, it } from "vitest";
import { conformance, python, scratchFolder } from "../environment";

const WRITE = `
import json, shutil, sys, numcodecs as c, numpy as np, xarray as xr, zarr
folder = json.load(sys.stdin)
t = np.arange(60, dtype="f4").reshape(3, 4, 5) + 250
t[0, 0, 0] = t[2, 2:, :] = np.nan
axes = ("time", "lat", "lon")
data = xr.Dataset({"t": (axes, t, {"units": "K", "gap": np.nan}), "land": (axes[1:], t[1] > 280)}, coords={
    "time": np.array(["2020-01-01", "2020-01-02", "2020-01-03"], "M8[ns]"), "height": 2.0,
    "lat": ("lat", [0., 10, 20, 30], {"units": "degrees_north"}),
    "lon": ("lon", np.arange(5), {"units": "degrees_east"}),
    "wide": ("time", ["0001", "é", "0005"]), "free": ("time", np.array(["a", "bcd", "é"], object)),
    "narrow": ("time", np.array([b"ab", b"c", b"d"]))})
encodings = dict(blosc={}, raw={"compressor": None}, zstd={"compressor": c.Zstd()}, gzip={"compressor": c.GZip()},
    zlib={"compressor": c.Zlib(), "filters": [c.Shuffle(4)]}, lz4={"compressor": c.LZ4()},
    bitshuffle={"compressor": c.Blosc("zstd", 3, c.Blosc.BITSHUFFLE)}, big={"dtype": ">f4"},
    packed={"dtype": "i2", "scale_factor": 0.5, "add_offset": 200, "_FillValue": -1})
for k, (name, encoding) in enumerate(encodings.items()):
    data.to_zarr(f"{folder}/{name}.zarr", consolidated=k % 2 == 0, encoding={"t": {"chunks": (2, 2, 3), **encoding}})
data.to_zarr(f"{folder}/sparse.zarr", consolidated=False)
group = zarr.open_group(f"{folder}/sparse.zarr")
attributes = group["t"].attrs.asdict()
group.array("t", t, chunks=(1, 2, 3), order="F", fill_value=np.nan, write_empty_chunks=False,
    dimension_separator="/", overwrite=True).attrs.update(attributes)
assert group["t"].nchunks_initialized < group["t"].nchunks
print(0)`;

// Debian's zarr is older than version 3, so the chunks are put together by its specification.
const READ = `
import itertools, json, sys, numcodecs, numpy as np
def strict(word): raise ValueError(word)
def read(store, name):
    root = json.load(open(f"{store}/zarr.json"), parse_constant=strict)
    meta = root["consolidated_metadata"]["metadata"][name]
    assert meta == json.load(open(f"{store}/{name}/zarr.json"))
    chunk = meta["chunk_grid"]["configuration"]["chunk_shape"]
    def piece(at):
        data = open("/".join([store, name, "c", *map(str, at)]), "rb").read()
        for codec in meta["codecs"][:0:-1]: data = numcodecs.get_codec({"id": codec["name"]}).decode(data)
        text = meta["codecs"][0]["name"] == "vlen-utf8"
        return (numcodecs.VLenUTF8().decode(data) if text else np.frombuffer(data, meta["data_type"])).reshape(chunk)
    counts = [-(-n // c) for n, c in zip(meta["shape"], chunk)]
    whole = np.empty([n * c for n, c in zip(counts, chunk)], object)
    for at in itertools.product(*map(range, counts)):
        whole[tuple(slice(k * c, (k + 1) * c) for k, c in zip(at, chunk))] = piece(at)
    fill = meta["fill_value"]
    values = whole[tuple(map(slice, meta["shape"]))].ravel().tolist()
    return [meta["dimension_names"], [None if v != v or v == fill else v for v in values]]
store = json.load(sys.stdin)
print(json.dumps([read(store, "t"), read(store, "wide")]))`;

const EXPECTED = Array.from({ length: 60 }, (_, k) => (k === 0 || k >= 50 ? null : 250 + k));
const valuesOf = async (cube) =>
  toScalars(await cube.read()).map((value) => (Number.isNaN(value) ? null : value));

conformance(
  "Zarr, against xarray and numcodecs",
  { python: ["xarray", "zarr", "numcodecs"] },
  () => {
    const folder = scratchFolder();
    const temperature = async (name) =>
      (await load(join(folder, `${name}.zarr`))).find((cube) => cube.name === "t");
    beforeAll(() => python(WRITE, folder), 60_000);

    it.each([
      "blosc",
      "raw",
      "zstd",
      "gzip",
      "zlib",
      "lz4",
      "bitshuffle",
      "big",
      "packed",
      "sparse",
    ])("reads the %s store", async (name) => {
      const cube = await temperature(name);
      expect([cube.dimensions, cube.units]).toEqual([["time", "lat", "lon"], "K"]);
      expect(await valuesOf(cube)).toEqual(EXPECTED);
      const points = async (key) =>
        toScalars(
          await cube
            .coordinate(key)
            .load()
            .then(({ points }) => points),
        ).map(String);
      expect(await Promise.all(["time", "height", "wide", "free", "narrow"].map(points))).toEqual([
        ["0", "1", "2"],
        ["2"],
        ["0001", "é", "0005"],
        ["a", "bcd", "é"],
        ["ab", "c", "d"],
      ]);
    });

    it("reads booleans as 0 and 1", async () => {
      const land = (await load(join(folder, "raw.zarr"))).find((cube) => cube.name === "land");
      expect((await valuesOf(land)).map(Number).join("")).toBe("0".repeat(11) + "1".repeat(9));
    });

    it.each(["zstd", "gzip"])("writes %s chunks that numcodecs decodes", async (compressor) => {
      const path = join(folder, `ours-${compressor}.zarr`);
      await save(await temperature("raw"), path, { compressor, chunks: { time: 2, lon: 3 } });
      expect(python(READ, path)).toEqual([
        [["time", "lat", "lon"], EXPECTED],
        [["time"], ["0001", "é", "0005"]],
      ]);
    });
  },
);
