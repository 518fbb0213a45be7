import { fromChunks } from "@grib/array";
import { isGribError } from "@grib/errors";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  classicDataset,
  contentsOf,
  fileOf,
  rampDataset,
  sourceOf,
  variable,
} from "../files.fixture";
import { openNetcdf } from "../index";
import { layOut } from "./layout";

const flavour = "NETCDF3_CLASSIC";

describe("classic files", () => {
  it("writes the bytes that the format's grammar gives", async () => {
    const bytes = await fileOf(rampDataset({ x: 3 }, { Type: Int16Array }), { flavour });
    const words = [
      "43444601 00000000",
      "0000000a 00000001 00000001 78000000 00000003",
      "00000000 00000000",
      "0000000b 00000001 00000001 76000000 00000001 00000000 00000000 00000000",
      "00000003 00000008 00000050",
      "fffdfffe ffff0000",
    ];
    expect(Buffer.from(bytes).toString("hex")).toBe(words.join("").replaceAll(" ", ""));
  });

  it("counts the records of a streamed file, and salvages those of a truncated one", async () => {
    const bytes = await fileOf(classicDataset(), { flavour });
    const streamed = await openNetcdf(sourceOf(bytes.slice().fill(255, 4, 8)));
    expect(streamed.dataset.dimensions[0].size).toBe(4);
    const warnings = [];
    const options = { salvage: true, onWarning: ({ message }) => warnings.push(message) };
    const { dataset } = await openNetcdf(sourceOf(bytes.subarray(0, -10)), options);
    expect((await contentsOf(dataset)).variables[0].values).toEqual([-3, -2, -1]);
    expect(warnings).toEqual([expect.stringMatching(/first 3 of 4 records/)]);
  });

  it("reads a header that is longer than the first read", async () => {
    const attributes = { history: "x".repeat(200_000) };
    const bytes = await fileOf({ ...classicDataset(), attributes }, { flavour });
    expect((await openNetcdf(sourceOf(bytes))).dataset.attributes).toEqual(attributes);
  });

  it("reads or clearly refuses a header with any word changed", async () => {
    const bytes = await fileOf(classicDataset(), { flavour });
    const word = fc.constantFrom(0, 1, 7, 300, 2 ** 31 - 1, 2 ** 32 - 2);
    await fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 1, max: (bytes.length >> 2) - 1 }),
        word,
        async (at, value) => {
          const damaged = bytes.slice();
          new DataView(damaged.buffer).setUint32(4 * at, value);
          const outcome = await openNetcdf(sourceOf(damaged))
            .then(({ dataset }) => contentsOf(dataset))
            .catch((error) => error);
          expect(!(outcome instanceof Error) || isGribError(outcome), String(outcome)).toBe(true);
        },
      ),
      { numRuns: 400 },
    );
  });

  it("names what it cannot hold", async () => {
    const refuses = (changes, message) =>
      expect(fileOf({ ...classicDataset(), ...changes }, { flavour })).rejects.toThrow(message);
    await refuses(
      { variables: [variable("big", {}, BigInt64Array.of(1n))] },
      /big, which is int64/,
    );
    await refuses({ groups: [{ ...classicDataset(), name: "g" }] }, /cannot hold groups/);
    await refuses(
      { variables: [variable("v", { station: 3, time: 4 }, new Int8Array(12))] },
      /not its first/,
    );
  });

  it("holds one variable past its size limit, placed last", () => {
    const data = fromChunks({ dtype: "float64", shape: [2 ** 30] }, () => null);
    const huge = (name) => ({ name, dimensions: ["x"], attributes: {}, data });
    const holding = (...variables) => ({
      ...rampDataset({}),
      dimensions: [{ name: "x", size: 2 ** 30 }],
      variables,
    });
    const { fixed } = layOut(holding(huge("a"), variable("b", {}, Int8Array.of(1))), 2);
    expect(fixed.map((place) => place.variable.name)).toEqual(["b", "a"]);
    expect(() => layOut(holding(huge("a"), huge("b")), 2)).toThrow(/takes 8589934592 bytes/);
    expect(layOut(holding(huge("a"), huge("b")), 5).fixed).toHaveLength(2);
  });
});
