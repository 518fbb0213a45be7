import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { constants, deflateRawSync } from "node:zlib";
import { fromChunks, fromOperation, index, readSlabs } from "@grib/array";
import { GribError } from "@grib/errors";
import { afterEach, describe, expect, it, vi } from "vitest";
import {
  classicDataset,
  contentsOf,
  fileOf,
  rampDataset,
  sourceOf,
  variable,
} from "../files.fixture";
import { openNetcdf } from "../index";
import { writeDataset } from "../write";
import { withFile } from "./library/files";
import { loadLibrary } from "./library/library";

const dataOf = async (source) => (await openNetcdf(source)).dataset.variables[0].data;

afterEach(() => vi.restoreAllMocks());

describe("netCDF-4", () => {
  it("[F4] [F6] keeps groups, strings, 64-bit integers and shadowed dimensions", async () => {
    const shadowing = variable("both", { "/x": 2, x: 3 }, new Uint16Array(6).fill(65535));
    const inner = {
      name: "inner",
      attributes: {},
      dimensions: [{ name: "x", size: 3 }],
      variables: [shadowing],
    };
    const labels = variable("expver", { x: 2 }, ["0001", "é"], { _FillValue: "none" });
    const dataset = {
      name: "",
      attributes: { sources: ["a", "b"], NAMES: "kept" },
      dimensions: [{ name: "x", size: 2, unlimited: true }],
      variables: [variable("x", { x: 2 }, BigInt64Array.of(-(2n ** 62n) - 1n, 1n))],
      groups: [
        {
          name: "outer",
          attributes: { n: Uint8Array.of(200) },
          dimensions: [],
          variables: [labels],
          groups: [inner],
        },
      ],
    };
    const file = await openNetcdf(sourceOf(await fileOf(dataset), { slow: true }));
    expect(await contentsOf(file.dataset)).toEqual(await contentsOf(dataset));
  });

  it("reads a compressed chunk once for all of its fields", async () => {
    const bytes = await fileOf(rampDataset({ t: 8, y: 300, x: 300 }), {
      compression: 1,
      chunks: { t: 8 },
    });
    const source = sourceOf(bytes);
    const firsts = [];
    for await (const slab of readSlabs(await dataOf(source), 1, { memory: 2 ** 22 * 3 }))
      firsts.push(slab.data[0]);
    expect(firsts).toEqual([0, 1, 2, 3, 4, 5, 6, 7].map((t) => 90000 * t - 3));
    expect(source.reads.slice(1).filter((length) => length > bytes.length / 2)).toHaveLength(1);
  });

  it("keeps few files open in HDF5, however many are read at once", async () => {
    const bytes = await fileOf(rampDataset({ x: 4 }));
    const list = (bindings, file) => bindings.get_names(file, "/", false).join();
    const lists = await Promise.all(
      Array.from({ length: 200 }, () => withFile(sourceOf(bytes, { slow: true }), list)),
    );
    expect(new Set(lists)).toEqual(new Set(["x,v"]));
    const { bindings } = await loadLibrary();
    expect(bindings.FS.streams.filter(Boolean).length).toBeLessThanOrEqual(72 + 3);
  });

  it("passes on a source's failure, and works again afterwards", async () => {
    const source = sourceOf(await fileOf(rampDataset({ t: 4, x: 50000 })), { slow: true });
    const data = await dataOf(source);
    vi.spyOn(source, "readInto").mockRejectedValueOnce(new GribError("io", "the file changed"));
    await expect(data.read()).rejects.toThrow("test.nc: the file changed");
    expect((await index(data, [3]).read()).data[0]).toBe(149997);
  });

  it("names damage in a header or a chunk", async () => {
    const bytes = await fileOf(rampDataset({ x: 50000 }), { compression: 1 });
    await expect(openNetcdf(sourceOf(bytes.slice().fill(7, 60, 90)))).rejects.toThrow(
      /file is damaged: .*checksum/,
    );
    const data = await dataOf(sourceOf(bytes.slice().fill(7, -2140, -2110)));
    await expect(data.read()).rejects.toThrow(/test.nc: v: the netCDF-4 file is damaged/);
  });

  it("refuses a damaged heap of strings, on which HDF5 would never end", async () => {
    const variables = [variable("s", { x: 1 }, ["abc"])];
    const bytes = await fileOf({ ...rampDataset({ x: 1 }), variables });
    bytes[Buffer.from(bytes).lastIndexOf("GCOL") + 25] = 2;
    await expect(dataOf(sourceOf(bytes)).then((data) => data.read())).rejects.toThrow(
      /heap of strings/,
    );
  });

  it("has its whole stack back after a binding throws", async () => {
    const library = await loadLibrary();
    // `strcpy` returns its first argument, which `ccall` has put on the top of the stack.
    const top = () => library.bindings.ccall("strcpy", "number", ["string", "string"], ["a", "b"]);
    const before = top();
    expect(() => library.run((bindings) => bindings.get_names(-1n, "/", false))).toThrow(/damaged/);
    expect(top()).toBe(before);
  });

  it.each([0, 3, 11])(
    "says that the disk is full after %i writes, and can write again",
    async (capacity) => {
      const folder = fs.mkdtempSync(join(tmpdir(), "grib-netcdf-"));
      const sink = { name: "out.nc", path: join(folder, "out"), write: () => expect.unreachable() };
      const dataset = rampDataset({ t: 10, x: 50000 });
      try {
        fs.writeFileSync(sink.path, "");
        const { writeSync } = fs;
        vi.spyOn(fs, "writeSync").mockImplementation((...words) => {
          if (capacity-- > 0) return writeSync(...words);
          throw Object.assign(new Error("no space"), { code: "ENOSPC" });
        });
        await expect(writeDataset(dataset, sink)).rejects.toThrow(
          "out.nc: cannot write: the disk is full",
        );
        vi.restoreAllMocks();
        await writeDataset(dataset, sink);
        expect(
          (await (await dataOf(sourceOf(fs.readFileSync(sink.path)))).read()).data.at(-1),
        ).toBe(499996);
      } finally {
        fs.rmSync(folder, { recursive: true });
      }
    },
  );

  it("passes on a failure of the data, and a cancellation", async () => {
    const data = fromChunks({ dtype: "float32", shape: [] }, () =>
      Promise.reject(new Error("no data")),
    );
    const variables = [{ name: "v", dimensions: [], attributes: {}, data }];
    await expect(fileOf({ ...classicDataset(), variables })).rejects.toThrow("no data");
    await expect(fileOf(classicDataset(), { signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "aborted",
    });
  });
});

it("refuses a chunk that inflates to 400 MiB without holding it, and reads on afterwards", async () => {
  let state = 1;
  const noise = Int32Array.from({ length: 150_000 }, () => {
    state = Math.imul(state ^ (state >>> 13), 0x5bd1e995) + 1;
    return state;
  });
  const dataset = {
    ...rampDataset({ x: noise.length }),
    variables: [variable("v", { x: noise.length }, noise)],
  };
  const sound = await fileOf(dataset, { compression: 1 });
  const mebibyte = deflateRawSync(new Uint8Array(2 ** 20), { finishFlush: constants.Z_FULL_FLUSH });
  // Noise is stored as it is, low bytes first, after zlib's two bytes and a block's five.
  const start = Buffer.from(sound).indexOf(Uint8Array.from(noise.subarray(0, 16))) - 5;
  const bomb = sound.slice();
  bomb.set(Buffer.concat(Array(400).fill(mebibyte)), start);

  await expect((await dataOf(sourceOf(bomb))).read()).rejects.toThrow("inflates to far more");
  expect((await (await dataOf(sourceOf(sound))).read()).data.at(-1)).toBe(noise.at(-1));
});

it("refuses more than 4 GiB without a file system, before it computes a value", async () => {
  vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  const dataset = rampDataset({ y: 1, x: 1 });
  const shape = [2 ** 15, 2 ** 15 + 1];
  const operation = { name: "vast", read: () => expect.fail("it was read") };
  dataset.dimensions.forEach((dimension, axis) => (dimension.size = shape[axis]));
  dataset.variables[0].data = fromOperation(operation, {}, { dtype: "float32", shape });
  await expect(fileOf(dataset)).rejects.toThrow("more than 4 GiB needs a file system");
  await expect(fileOf(dataset, { compression: 1 })).rejects.toThrow("needs a file system");
});

it("sends a large file to a pipe by way of a nameless one, with the bytes that memory gives", async () => {
  const dataset = rampDataset({ y: 3000, x: 3001 });
  const unlink = vi.spyOn(fs, "unlinkSync");
  const spilled = await fileOf(dataset);
  expect(unlink.mock.calls.map(([path]) => fs.existsSync(path))).toEqual([false]);
  vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  expect(Buffer.compare(spilled, await fileOf(dataset))).toBe(0);
});
