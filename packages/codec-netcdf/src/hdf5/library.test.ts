// Our reader and writer against HDF5 itself.
import { dense, index, lazy } from "@grib/array";
import fc from "fast-check";
import h5wasm from "h5wasm";
import { afterEach, expect, it, vi } from "vitest";
import { fileOf, rampDataset, sourceOf, variable } from "../files.fixture";
import { openNetcdf } from "../index";

const { FS } = await h5wasm.ready;
const TYPES = [Int8Array, Uint16Array, Int32Array, Float32Array, Float64Array];
const product = (shape) => shape.reduce((a, b) => a * b, 1);
const noise = (Type, length) => Type.from({ length }, (_, k) => Math.imul(k + 1, 0x9e3779b1) / 7);
const length = fc.integer({ min: 1, max: 13 });
const axes = fc.array(
  fc.record({ length, chunk: length, from: length, to: length, unlimited: fc.boolean() }),
  { minLength: 1, maxLength: 3 },
);

afterEach(() => vi.restoreAllMocks());

const readRegion = (array, { start, stop }) =>
  index(
    array,
    start.map((at, axis) => ({ start: at, stop: stop[axis] })),
  ).read();

function madeByLibrary(options, make) {
  const file = new h5wasm.File("/made.h5", "w", options);
  make(file);
  file.close();
  return FS.readFile("/made.h5");
}

function readByLibrary(bytes, read) {
  FS.writeFile("/read.h5", bytes);
  const file = new h5wasm.File("/read.h5", "r");
  try {
    return read(file);
  } finally {
    file.close();
  }
}

const valuesIn = async (bytes, start, stop, slow = false) => {
  const [{ data }] = (await openNetcdf(sourceOf(bytes, { slow }))).dataset.variables;
  return (await readRegion(data, { start, stop })).data;
};

it("reads any region as HDF5 does, with every index, type and unwritten chunk", async () => {
  const kinds = [fc.constantFrom(...TYPES), fc.constantFrom("earliest", "v108", "v110", "latest")];
  const property = fc.asyncProperty(
    axes,
    ...kinds,
    fc.nat(3),
    fc.nat(5),
    async (list, Type, low, form, added) => {
      const shape = list.map((axis) => axis.length);
      const grown = shape.map((each) => each + (form > 0 ? added : 0));
      const bytes = madeByLibrary({ libver: [low, "latest"] }, (file) => {
        const layout = form > 0 && {
          maxshape: list.map(({ unlimited }, axis) =>
            unlimited ? null : grown[axis] + (added % 2) * 9,
          ),
          chunks: list.map((axis) => Math.min(axis.chunk, axis.length)),
          ...(form > 1 && { compression: "gzip" }),
        };
        const made = file.create_dataset({
          name: "v",
          data: noise(Type, product(shape)),
          shape,
          ...layout,
        });
        if (layout) made.resize(grown);
      });
      const start = list.map(({ from }, axis) => from % grown[axis]);
      const stop = list.map(({ to }, axis) => Math.min(grown[axis], start[axis] + to));
      const ranges = start.map((at, axis) => [at, stop[axis]]);
      const expected = readByLibrary(bytes, (file) => file.get("v").slice(ranges));
      expect(await valuesIn(bytes, start, stop, form === 3)).toEqual(expected);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 150 });
}, 60_000);

it.each([
  ["BTIN", [90, 90], [null, null]],
  ["FADB", [50, 50], [50, 50]],
  ["EASB", [2, 70_000], [2, null]],
])(
  "finds chunks in a deep or paged index with %s",
  async (signature, shape, maxshape) => {
    const data = noise(Int32Array, product(shape));
    const bytes = madeByLibrary({ libver: "latest" }, (file) =>
      file.create_dataset({ name: "v", data, shape, maxshape, chunks: [1, 1] }),
    );
    expect(Buffer.from(bytes).includes(signature)).toBe(true);
    const [{ data: array }] = (await openNetcdf(sourceOf(bytes))).dataset.variables;
    for (let k = 0; k < data.length; k += Math.floor(data.length / 211)) {
      const start = [Math.floor(k / shape[1]), k % shape[1]];
      expect((await readRegion(array, { start, stop: start.map((at) => at + 1) })).data[0]).toBe(
        data[k],
      );
    }
  },
  60_000,
);

it.each(["earliest", "latest"])(
  "lists many members and attributes of an %s file",
  async (low) => {
    const names = Array.from({ length: 300 }, (_, k) => `n${1000 + k}`);
    const attributes = Object.fromEntries(names.map((name) => [name, name.repeat(9)]));
    const bytes = madeByLibrary({ libver: [low, "latest"] }, (file) => {
      for (const name of names) {
        file.create_attribute(name, attributes[name]);
        file.create_dataset({ name, data: Int8Array.of(1) });
      }
      file.create_soft_link("/n1001", "soft");
    });
    const { dataset } = await openNetcdf(sourceOf(bytes));
    expect(dataset.attributes).toEqual(attributes);
    expect(dataset.variables.map(({ name }) => name)).toEqual([...names, "soft"]);
  },
  60_000,
);

it("writes any chunks so that HDF5 reads the same values, with or without Node's zlib", async () => {
  const property = fc.asyncProperty(
    axes,
    fc.constantFrom(...TYPES),
    fc.nat(2),
    fc.boolean(),
    async (list, Type, compression, isBrowser) => {
      vi.restoreAllMocks();
      if (isBrowser) vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
      const named = (key) => Object.fromEntries(list.map((axis, k) => [`d${k}`, axis[key]]));
      const shape = list.map((axis) => axis.length);
      const values = noise(Type, product(shape));
      const dataset = rampDataset(named("length"), { unlimited: list[0].unlimited ? "d0" : "" });
      dataset.variables[0].data = lazy(dense(values, shape));
      const bytes = await fileOf(dataset, { compression, chunks: named("chunk") });
      expect(readByLibrary(bytes, (file) => file.get("v").value)).toEqual(values);
      expect(
        await valuesIn(
          bytes,
          shape.map(() => 0),
          shape,
        ),
      ).toEqual(values);
    },
  );
  await fc.assert(property, { seed: 16, numRuns: 100 });
}, 60_000);

it.each([
  ["noise", (k) => Math.sin(k * k), 0.95],
  ["repeated rows", (k) => Math.sin(k % 300), 0.05],
])("deflates a large field of %s at level 1, by the method that suits it", async (_, at, share) => {
  const values = Float32Array.from({ length: 60_000 }, (_, k) => at(k));
  const sizes = { y: 200, x: 300 };
  const dataset = { ...rampDataset(sizes), variables: [variable("v", sizes, values)] };
  const bytes = await fileOf(dataset, { compression: 1 });
  expect(bytes.length - 8192).toBeLessThan(share * values.byteLength);
  const found = readByLibrary(bytes, (file) => file.get("v").value);
  expect(Buffer.from(found.buffer).equals(Buffer.from(values.buffer))).toBe(true);
});

it("writes an index of three levels, and attributes too long for a header", async () => {
  const attributes = { before: "a", history: "h".repeat(70_000), after: "z" };
  const values = noise(Int32Array, 4200);
  const dataset = {
    ...rampDataset({ x: 4200 }),
    variables: [variable("v", { x: 4200 }, values, attributes)],
  };
  const bytes = await fileOf(dataset, { chunks: { x: 1 } });
  const found = readByLibrary(bytes, (file) => [
    file.get("v").value,
    file.get("v").attrs.history.value,
  ]);
  expect(found).toEqual([values, attributes.history]);
  const [own] = (await openNetcdf(sourceOf(bytes))).dataset.variables;
  expect(Object.entries(own.attributes)).toEqual(Object.entries(attributes));
}, 60_000);

it("reads or clearly refuses a file without checksums in which any word is changed", async () => {
  const sound = madeByLibrary({ libver: ["earliest", "latest"] }, (file) => {
    const layout = { shape: [4, 5], chunks: [2, 3], compression: "gzip" };
    file
      .create_dataset({ name: "v", data: noise(Int32Array, 20), ...layout })
      .create_attribute("a", "b");
  });
  const places = [...sound.keys()].filter((at) => sound[at] || sound[at - 1]);
  const property = fc.asyncProperty(fc.constantFrom(...places), fc.nat(255), async (at, byte) => {
    try {
      const { dataset } = await openNetcdf(sourceOf(sound.slice().fill(byte, at, at + 2)));
      for (const { data } of dataset.variables) if (product(data.shape) < 1e4) await data.read();
    } catch (error) {
      expect(error.name, error.stack).toBe("GribError");
    }
  });
  await fc.assert(property, { seed: 16, numRuns: 600 });
}, 60_000);
