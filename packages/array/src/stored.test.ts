import { describe, expect, it } from "vitest";
import { keepChunk } from "./kept-chunks";
import { regionSize } from "./plan";
import { fromChunks } from "./source";
import { checkStorageChunks, storageChunks, storageChunksFor, storageRegions } from "./stored";
import { dense } from "./values";

const planOf = (shape, chunks) => fromChunks({ dtype: "float32", shape, chunks }, () => null).plan;

describe("chunks in storage", () => {
  it("are one field, cut when large and joined when small", () => {
    expect(storageChunks([744, 37, 721, 1440])).toEqual([1, 1, 721, 1440]);
    expect(storageChunks([744, 542080])).toEqual([1, 542080]);
    expect(storageChunks([9, 8192, 4096])).toEqual([1, 1024, 4096]);
    expect(storageChunks([9999, 16, 32])).toEqual([32, 16, 32]);
    expect(storageChunks([0, 2])).toEqual([1, 2]);
  });

  it("follow the source's tiles where those span many fields", () => {
    const chunksFor = (tile) => storageChunksFor(planOf([744, 721, 1440], tile));
    expect(chunksFor([186, 181, 360])).toEqual([1, 181, 360]);
    expect(chunksFor([744, 8, 8])).toEqual([256, 8, 8]);
    expect(chunksFor([2, 181, 360])).toEqual([1, 721, 1440]);
    expect(chunksFor([744, 721, 1440])).toEqual([1, 721, 1440]);
  });

  it("are refused when impossible or countless", () => {
    expect(() => checkStorageChunks([4], [0])).toThrow(/cannot be/);
    expect(() => checkStorageChunks([2 ** 40], [1])).toThrow(/limit/);
  });

  it("are written in regions that span the source's chunks and cover it once", () => {
    const plan = planOf([25, 300, 400], [10, 100, 100]);
    const regions = storageRegions(plan, [1, 300, 400]);
    expect(regions.map(({ stop }) => stop[0])).toEqual([10, 20, 25]);
    const small = storageRegions(plan, [1, 300, 400], 2 ** 23).map(regionSize);
    expect(Math.max(...small)).toBe(2 * 300 * 400);
    expect(small.reduce((a, b) => a + b)).toBe(25 * 300 * 400);
  });

  it("are decoded once while they fit in the budget", async () => {
    const [context, plan, decoded] = [{ memory: 4 * 16 }, planOf([3], [1]), []];
    for (const at of [0, 1, 0, 2, 0, 1]) {
      await keepChunk(context, { plan, position: [at] }, async () => dense([decoded.push(at)]));
    }
    expect(decoded).toEqual([0, 1, 2, 1]);
  });
});
