import { describe, expect, it } from "vitest";
import { loadPako } from "./png/deflate";
import { outlinePacking } from "./read";
import { bitsOf, fieldFrom, valuesOf } from "./sections.fixture";

const read = async (field) => [...(await valuesOf(field))];

describe("simple packing", () => {
  it("follows value × 10^D = R + code × 2^E, and says so in its outline", async () => {
    const keys = {
      referenceValue: 50,
      binaryScaleFactor: -1,
      decimalScaleFactor: -1,
      bitsPerValue: 3,
    };
    const field = fieldFrom(0, keys, bitsOf([[3, 0, 1, 7]]), 3);
    expect(await read(field)).toEqual([500, 505, 535]);
    expect(outlinePacking(field.representation)).toMatchObject({
      packingType: "grid_simple",
      dtype: "float32",
      packingError: 2.5,
      linear: { reference: 500, scale: 5, dataStart: 5 },
    });
  });

  it("reads 64 bits", async () => {
    const data = [0x80, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 3];
    expect(await read(fieldFrom(0, { bitsPerValue: 64 }, data, 2))).toEqual([2 ** 63, 2 ** 32 + 3]);
  });

  it("[A17] takes the reference value of a constant field as it stands", async () => {
    const field = fieldFrom(0, { referenceValue: 5, decimalScaleFactor: 2 }, [], 2);
    expect(await read({ ...field, points: 3, bitmap: Uint8Array.of(0x60) })).toEqual([NaN, 5, 5]);
  });

  it("refuses a count that the bitmap or the grid contradicts", async () => {
    const field = fieldFrom(0, { bitsPerValue: 8 }, [1, 2, 3], 2);
    await expect(read({ ...field, points: 3 })).rejects.toThrow(/2 values, but the grid has 3/);
    await expect(read({ ...field, bitmap: Uint8Array.of(0x80) })).rejects.toThrow(/bitmap keeps 1/);
  });
});

describe("complex packing", () => {
  const groups = {
    groupSplittingMethodUsed: 1,
    numberOfGroupsOfDataValues: 3,
    bitsPerValue: 4,
    numberOfBitsUsedForTheGroupWidths: 2,
    referenceForGroupLengths: 1,
    lengthIncrementForTheGroupLengths: 3,
    numberOfBitsForScaledGroupLengths: 1,
    trueLengthOfLastGroup: 2,
  };
  const lists = [[[4, 5, 14, 15]], [[2, 2, 0, 0]], [[1, 1, 0, 1]], [[2, 0, 1, 2, 3]]];

  it.each([
    [0, [5, 6, 7, 8, 14, 15, 15]],
    [1, [5, 6, 7, NaN, 14, NaN, NaN]],
    [2, [5, 6, NaN, NaN, NaN, NaN, NaN]],
  ])("[A18] finds missing values by management %i alone", async (kinds, expected) => {
    const keys = { ...groups, missingValueManagementUsed: kinds };
    expect(await read(fieldFrom(2, keys, bitsOf(...lists), 7))).toEqual(expected);
  });

  it("takes differences over the values that are there", async () => {
    const differencing = { orderOfSpatialDifferencing: 1, numberOfOctetsExtraDescriptors: 1 };
    const keys = { ...groups, ...differencing, missingValueManagementUsed: 1 };
    const field = fieldFrom(3, keys, bitsOf([[8, 100, 0x80 + 6]], ...lists), 7);
    expect(await read(field)).toEqual([100, 100, 101, NaN, 109, NaN, NaN]);
  });

  it("[A26] does not take no bits for a constant field", async () => {
    const field = fieldFrom(2, { ...groups, bitsPerValue: 0 }, bitsOf(...lists.slice(1)), 7);
    expect(await read(field)).toEqual([0, 1, 2, 3, 0, 0, 0]);
  });

  it("[A17] takes no groups for a constant field", async () => {
    expect(await read(fieldFrom(3, { referenceValue: 4 }, [], 2))).toEqual([4, 4]);
  });

  it("takes the rows for groups whose lengths are not given", async () => {
    const keys = { numberOfGroupsOfDataValues: 2, bitsPerValue: 8 };
    const field = { ...fieldFrom(2, keys, [7, 9], 3), points: 4, shape: [2, 2] };
    expect(await read({ ...field, bitmap: Uint8Array.of(0xb0) })).toEqual([7, NaN, 9, 9]);
  });

  it("refuses groups that do not add up, or too many of them", async () => {
    await expect(read(fieldFrom(2, groups, bitsOf(...lists), 8))).rejects.toThrow(
      /7 values, not 8/,
    );
    const many = fieldFrom(2, { numberOfGroupsOfDataValues: 4e9 }, [0], 8);
    await expect(read(many)).rejects.toThrow(/too many/);
  });
});

describe("run length packing", () => {
  const levels = [10, 25, 40].map((levelValues) => ({ levelValues }));
  const keys = {
    bitsPerValue: 4,
    maxLevelValue: 3,
    numberOfLevelValues: 3,
    decimalScaleFactor: 1,
    levels,
  };
  // Digits count from 4, in base 12: 6 and 5 are 2 + 12 repetitions.
  const data = bitsOf([[4, 2, 6, 5, 0, 3]]);

  it("repeats levels, of which 0 is missing, and ignores the padding", async () => {
    expect(await read(fieldFrom(200, keys, data, 17))).toEqual([...Array(15).fill(2.5), NaN, 4]);
  });

  it.each([10, 30])("refuses runs that do not make %i points", async (points) => {
    await expect(read(fieldFrom(200, keys, data, points))).rejects.toMatchObject({
      code: "damaged",
    });
  });
});

it("lists a template that it does not know, and refuses it by number", async () => {
  const field = fieldFrom(0, { dataRepresentationTemplateNumber: 53 }, [], 1);
  expect(outlinePacking(field.representation).packingType).toBe("unknown_53");
  await expect(read(field)).rejects.toMatchObject({
    code: "unsupported",
    message: expect.stringContaining("5.53"),
  });
});

it("inflates without Node's zlib, and no further than the image's size", async () => {
  const pako = await loadPako();
  const bytes = new Uint8Array(200_000).map((_, i) => i % 251);
  const stream = pako.deflate(bytes);
  expect(pako.inflate(stream, bytes.length).join()).toBe(bytes.join());
  for (const [input, size] of [
    [stream, 10],
    [stream, bytes.length + 1],
    [stream.subarray(0, -3), bytes.length],
  ]) {
    expect(() => pako.inflate(input, size)).toThrow(expect.objectContaining({ code: "damaged" }));
  }
});
