import { describe, expect, it } from "vitest";
import { linear } from "../elementwise/cast";
import { reduceGroups, reducers } from "../reduce";
import { index } from "../structure/indexing";
import { dense } from "../values";
import { runsOfIndices, storedFields } from "./stored.fixture";
import { computeTogether } from "./together";

const reduce = (array, count, length, reducer) =>
  reduceGroups(array, { axis: 0, groups: runsOfIndices(count, length), reducer });

const RESULTS = {
  "statistics of the same groups": (array) =>
    Object.values(reducers).map((each) => reduce(array, 2, 24, each)),
  "different groups": (array) => [
    reduce(array, 1, 48, reducers.mean),
    reduce(array, 16, 3, reducers.maximum),
  ],
  "packed and decoded readers": (array) => [
    reduce(array, 2, 24, reducers.mean),
    reduce(array, 4, 12, { ...reducers.sum, folds: undefined }),
    array,
  ],
  "steps shared at several depths": (array) => {
    const celsius = linear(index(array, [null, { start: 0 }]), 1, -273.15);
    const daily = reduce(celsius, 12, 4, reducers.maximum);
    return [
      daily,
      reduce(daily, 1, 12, reducers.mean),
      reduce(celsius, 1, 48, reducers.sum),
      linear(array, 2, 0),
    ];
  },
};

describe("computeTogether", () => {
  describe.each([
    ["packed fields", [48, 40, 40], [], 2e5],
    ["some fields without a run", [48, 40, 40], [0, 9, 10, 40], 2e6],
    ["tiny fields", [48, 2, 3], [7], 2e5],
  ])("on %s", (_name, shape, decodedOnly, memory) => {
    it.each(Object.keys(RESULTS))("reads each byte once for %s", async (name) => {
      const { array, source } = storedFields(shape, decodedOnly);
      const arrays = RESULTS[name](array);
      const together = await computeTogether(arrays, { memory: memory * arrays.length });
      expect(source.bytesRead).toBe(source.size);
      for (const [at, each] of arrays.entries()) {
        expect(together[at].data.join()).toBe((await each.read()).data.join());
      }
    });
  });

  it("takes arrays with nothing in common", async () => {
    const [first, second] = await computeTogether([dense([1]), storedFields([1, 1, 2]).array]);
    expect([first.shape, second.shape]).toEqual([[1], [1, 1, 2]]);
  });

  it("ends with the error of a source or of one reader", async () => {
    const { array, source } = storedFields([8, 40, 40]);
    const fail = (message) => () => {
      throw new Error(message);
    };
    const mean = reduce(array, 1, 8, reducers.mean);
    const broken = reduce(array, 1, 8, {
      ...reducers.sum,
      folds: undefined,
      add: fail("bad reducer"),
    });
    await expect(computeTogether([mean, broken])).rejects.toThrow("bad reducer");
    source.readInto = fail("bad disk");
    await expect(computeTogether([mean, array])).rejects.toThrow("bad disk");
  });
});
