import { dense, fromJson, lazy, rechunk, toScalars } from "@grib/array";
import { Cube, differences } from "@grib/model";
import fc from "fast-check";
import { expect, it } from "vitest";
import { days, firstPoints, folderWith } from "../../era.fixture";
import { load, loadCube } from "../../load";
import { save } from "../../save";
import { outputFormat } from "../list";

async function streamed(cubes) {
  const pieces = [];
  const write = async (bytes) => void pieces.push(Buffer.from(bytes));
  await outputFormat("-").write(cubes, { name: "-", write });
  return Buffer.concat(pieces);
}

it("gives back a cube from GRIB exactly, with the width that it was packed at", async () => {
  const cube = await loadCube(days(1, 2, 3));
  const back = await loadCube(await streamed([cube]));
  expect(await differences(back, cube, { sameType: true })).toEqual([]);
  expect({ ...back.origin, files: [] }).toEqual({ ...cube.origin, files: [] });
  expect(back.origin.bitsPerValue).toBeGreaterThan(0);
});

it.each([
  ["float64", [0.1, null, -0, Infinity]],
  ["float32", [1.5, null, 3, 4]],
  ["int16", [-32768, null, 32767, 0]],
  ["uint64", [2n ** 64n - 1n, null, 0n, 1n]],
  ["bool", [true, null, false, true]],
  ["string", ["a", null, "", "é"]],
])("keeps every value of %s, and which are missing", async (dtype, values) => {
  const data = fromJson({
    format: "@grib/array",
    version: 1,
    dtype,
    shape: [4],
    values: values.map((value) =>
      typeof value === "bigint" || value === Infinity
        ? String(value)
        : Object.is(value, -0)
          ? "-0"
          : value,
    ),
  });
  const cube = new Cube({ data, dimensions: ["item"] });
  const back = await loadCube(await streamed([cube]));
  expect([back.dtype, toScalars(await back.read())]).toEqual([dtype, toScalars(data)]);
});

it("reads any region of data in any chunks as the cube in memory does", async () => {
  const shape = [3, 4, 5];
  const span = (length) =>
    fc
      .tuple(fc.nat(length - 1), fc.nat(length - 1))
      .map((ends) => ({ start: Math.min(...ends), stop: Math.max(...ends) + 1 }));
  const chunk = fc.integer({ min: 1, max: 5 });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(Float32Array, Int32Array),
      fc.tuple(chunk, chunk, chunk),
      fc.tuple(...shape.map(span)),
      async (Type, chunks, [a, b, c]) => {
        const data = rechunk(
          lazy(
            dense(
              Type.from({ length: 60 }, (_, i) => i),
              shape,
            ),
          ),
          chunks,
        );
        const cube = new Cube({ data, dimensions: ["a", "b", "c"] });
        const back = await loadCube(await streamed([cube]));
        const [got, wanted] = [back, cube].map((each) => each.isel({ a, b, c }).read());
        expect(toScalars(await got)).toEqual(toScalars(await wanted));
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

it("reads the stored bytes of version 1", async () => {
  const cube = { format: "@grib/cube", version: 1, varName: "n", data: 0, dimensions: ["item"] };
  const header = JSON.stringify({
    arrays: [{ dtype: "int16", shape: [2], inMemory: false }],
    cubes: [JSON.stringify(cube)],
  });
  const bytes = Buffer.concat([
    Buffer.from("@grib/stream\0\x01"),
    Buffer.of(header.length, 0, 0, 0),
    Buffer.from(header),
    Buffer.of(1, 2, 0, 0, 0, 1),
  ]);
  expect(toScalars(await (await loadCube(bytes)).read())).toEqual([513, null]);
  await expect(load(bytes.with(13, 2))).rejects.toMatchObject({ code: "unsupported" });
});

it("refuses a stream that is cut short anywhere, or whose header is damaged", async () => {
  const bytes = await streamed(await load(days(1, 2)));
  for (const length of [14, 100, bytes.length - 1]) {
    await expect(load(bytes.subarray(0, length))).rejects.toMatchObject({ code: "truncated" });
  }
  await expect(load(bytes.with(18, 0))).rejects.toMatchObject({ code: "damaged" });
});

it("reads streams that follow one another, as one series", async () => {
  const path = folderWith()("a.bin");
  await save(await load(days(1, 2)), path, { format: "stream" });
  await save(await load(days(3, 4)), path, { format: "stream", append: true });
  const cubes = await load(path);
  expect(await Promise.all(cubes.map(firstPoints))).toEqual([[1, 2, 3, 4]]);
});
