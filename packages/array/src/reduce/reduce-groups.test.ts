import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { viewRegion } from "../copy";
import { lazy } from "../lazy";
import { execute } from "../plan/execute";
import { runsOfIndices, storedFields } from "../plan/stored.fixture";
import { dense, toFloat64, toNested } from "../values";
import { reduceGroups } from "./reduce-groups";
import { reducers } from "./reducers";

const { sum, mean, minimum, maximum } = reducers;
const NAMES = fc.constantFrom("sum", "mean", "minimum", "maximum");

function plainly(values, shape, { axis, groups }, name) {
  const inner = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
  const results = [];
  for (let row = 0; row < values.length / inner / shape[axis]; row++) {
    for (const { indices, weights } of groups) {
      for (let point = 0; point < inner; point++) {
        const valid = indices
          .map((index, at) => ({ index, weight: weights?.[at] ?? 1 }))
          .map((each) => ({
            ...each,
            value: values[(row * shape[axis] + each.index) * inner + point],
          }))
          .filter(({ value }) => !Number.isNaN(value))
          .sort((a, b) => a.index - b.index);
        const total = valid.reduce((all, { weight, value }) => all + weight * value, 0);
        const answers = {
          sum: total,
          mean: total / valid.reduce((all, { weight }) => all + weight, 0),
          minimum: Math.min(...valid.map(({ value }) => value)),
          maximum: Math.max(...valid.map(({ value }) => value)),
        };
        results.push(valid.length > 0 ? answers[name] : NaN);
      }
    }
  }
  return results;
}

const upTo = (most) => fc.integer({ min: 1, max: most });

function groupsOf(length, maxLength = 12) {
  const sample = fc.tuple(fc.nat(length - 1), fc.constantFrom(1, 0.3, 31));
  const group = fc
    .tuple(fc.array(sample, { maxLength }), fc.boolean())
    .map(([samples, weighted]) => ({
      indices: samples.map(([index]) => index),
      weights: weighted ? samples.map(([, weight]) => weight) : undefined,
    }));
  return fc.array(group, { minLength: 1, maxLength: 4 });
}

function someRegion(draw, shape) {
  const start = shape.map((length) => draw(fc.nat, length - 1));
  return {
    start,
    stop: shape.map((length, axis) => start[axis] + draw(upTo, length - start[axis])),
  };
}

async function readRegion({ plan }, region, options) {
  for await (const block of execute([{ plan, region }], options)) return [...toFloat64(block)];
}

async function reduced(values, group, reducer, options = {}) {
  const array = reduceGroups(dense(values), { axis: 0, groups: [group], reducer, ...options });
  return toNested(await array.read())[0];
}

describe("reduceGroups", () => {
  it("gives the bits of a plain loop for any axis, chunks, region and memory", async () => {
    const shapes = fc.oneof(
      { weight: 9, arbitrary: fc.array(upTo(6), { minLength: 1, maxLength: 4 }) },
      { weight: 1, arbitrary: fc.constant([2, 5, 301]) },
    );
    await fc.assert(
      fc.asyncProperty(shapes, NAMES, fc.gen(), async (shape, name, draw) => {
        const gap = draw(fc.constantFrom, 2, 5, 611, 1e9);
        const values = new Float32Array(shape.reduce((a, b) => a * b)).map((_, at) =>
          at % gap === gap - 1 ? NaN : Math.sin(at + 1),
        );
        const axis = draw(fc.nat, shape.length - 1);
        const options = { axis, groups: draw(groupsOf, shape[axis]), reducer: reducers[name] };
        const chunks = shape.map((length) => draw(upTo, length));
        const result = reduceGroups(lazy(dense(values, shape), chunks), options);
        const expected = dense(plainly(values, shape, options, name), result.shape);
        const region = someRegion(draw, result.shape);
        const memory = draw(fc.constantFrom, 100, 1000, 1e9);
        expect(await readRegion(result, region, { memory })).toEqual([
          ...toFloat64(viewRegion(expected, region)),
        ]);
      }),
      { numRuns: 300 },
    );
  });

  it("[D3] leaves a point without valid samples missing, and can ask for a valid fraction", async () => {
    const values = [
      [NaN, 1, 1],
      [NaN, NaN, 2],
      [NaN, NaN, NaN],
      [NaN, 3, 3],
    ];
    const group = { indices: [0, 1, 2, 3] };
    expect(await reduced(values, group, sum)).toEqual([NaN, 4, 6]);
    expect(await reduced(values, group, mean, { minValid: 0.75 })).toEqual([NaN, NaN, 2]);
    expect(await reduced(values, group, sum, { skipMissing: false })).toEqual([NaN, NaN, NaN]);
  });

  it("skips masked integers", async () => {
    const values = dense([1, null, 4], [3], "int16");
    expect(await reduced(values, { indices: [0, 1, 2] }, mean)).toBe(2.5);
  });

  it("scales a divisor's quotient up for missing samples, but never a difference", async () => {
    const values = [
      [2, 2],
      [6, NaN],
    ];
    const share = { indices: [0, 1], weights: [1, 3], divisor: 10 };
    expect(await reduced(values, share, mean)).toEqual([2, 0.8]);
    expect(await reduced(values, { indices: [1, 0], weights: [1, -1], divisor: 2 }, sum)).toEqual([
      2,
      NaN,
    ]);
  });

  it("weights each value by another array", async () => {
    const pointWeights = dense([
      [1, NaN],
      [3, 5],
    ]);
    const result = await reduced(
      [
        [10, 10],
        [20, 20],
      ],
      { indices: [0, 1] },
      mean,
      { pointWeights },
    );
    expect(result).toEqual([17.5, 20]);
  });

  it("keeps the mean of many float32 values exact", async () => {
    const values = new Float32Array(1e6).fill(290.1234);
    const indices = new Uint32Array(1e6).map((_, at) => at);
    expect(await reduced(values, { indices }, mean)).toBe(Math.fround(290.1234));
  });

  it("splits the grid for a user's reducer that keeps every sample and has several results", async () => {
    let largest = 0;
    const ranks = {
      name: "two-least",
      outputs: 2,
      slots: (samples) => samples,
      add(state, { values, origin, from, to, first, points }) {
        largest = Math.max(largest, state.values.byteLength);
        for (let sample = from; sample < to; sample++) {
          for (let point = 0; point < points; point++) {
            state.values[(first + point) * state.group.indices.length + sample] =
              values[origin + state.group.indices[sample] * points + point];
          }
        }
      },
      finish({ values, points, group: { indices } }, output) {
        for (let point = 0; point < points; point++) {
          const sorted = values
            .subarray(point * indices.length, (point + 1) * indices.length)
            .sort();
          [output[point], output[points + point]] = sorted;
        }
      },
    };
    const values = dense(
      new Float64Array(2 * 50 * 3).map((_, at) => -at),
      [2, 50, 3],
    );
    const result = reduceGroups(values, { axis: -2, groups: runsOfIndices(1, 50), reducer: ranks });
    expect(toNested(await result.read({ memory: 2000 }))).toEqual([
      [
        [
          [-147, -148, -149],
          [-144, -145, -146],
        ],
      ],
      [
        [
          [-297, -298, -299],
          [-294, -295, -296],
        ],
      ],
    ]);
    expect(largest).toBeLessThanOrEqual(1000);
  });

  it("merges the states of two halves", () => {
    const merged = (reducer) => {
      const state = { values: Float64Array.of(1, 5) };
      reducer.merge(state, { values: Float64Array.of(2, 3) });
      return [...state.values];
    };
    expect([sum, minimum, maximum].map(merged)).toEqual([
      [3, 8],
      [1, 3],
      [2, 5],
    ]);
  });

  it("reads the samples that windows share once, and none that no group has", async () => {
    const { array, source } = storedFields([40, 2, 2]);
    await reduceGroups(array, { axis: 0, groups: runsOfIndices(10, 5, 1), reducer: mean }).read();
    expect(source.bytesRead).toBe(14 * 8);
    source.bytesRead = 0;
    await reduceGroups(array, { axis: 0, groups: [{ indices: [0, 2, 30] }], reducer: mean }).read();
    expect(source.bytesRead).toBe(3 * 8);
  });

  it("refuses groups that do not fit", () => {
    const attempt =
      (group, axis = 0) =>
      () =>
        reduceGroups(dense([1, 2]), { axis, groups: [group], reducer: sum });
    expect(attempt({ indices: [2] })).toThrow(
      "group 0 has the index 2, but the axis has 2 positions",
    );
    expect(attempt({ indices: [0], weights: [1, 2] })).toThrow("2 weights for 1 indices");
    expect(attempt({ indices: [0], weights: [NaN] })).toThrow("the weight NaN");
    expect(attempt({ indices: [0], divisor: 0 })).toThrow("the divisor 0");
    expect(attempt({ indices: [0] }, 1)).toThrow("has no axis 1");
  });
});

describe("reduceGroups of packed fields", () => {
  it("agrees with the decoded values, and with itself for any region and memory", async () => {
    const shape = [20, 33, 35];
    const { array } = storedFields(shape, [3, 4, 11]);
    const decoded = await array.read();
    await fc.assert(
      fc.asyncProperty(groupsOf(20, 30), NAMES, fc.gen(), async (groups, name, draw) => {
        const options = { axis: 0, groups, reducer: reducers[name] };
        const result = reduceGroups(array, options);
        const whole = await result.read();
        // Decoding rounds each value to float32, which the sums of codes do not.
        const tolerance = name === "sum" || name === "mean" ? 2 ** -24 : 0;
        const { data: expected } = await reduceGroups(decoded, options).read();
        const agrees = (value, at) =>
          Object.is(value, expected[at]) || Math.abs(value - expected[at]) <= tolerance * value;
        expect(whole.data.every(agrees)).toBe(true);

        const region = someRegion(draw, result.shape);
        const part = await readRegion(result, region, { memory: draw(fc.constantFrom, 3e4, 1e9) });
        expect(part.join()).toBe(toFloat64(viewRegion(whole, region)).join());
      }),
      { numRuns: 60 },
    );
  });

  it("reads only the codes of the points that are asked for", async () => {
    const { array, source } = storedFields([20, 33, 35]);
    const result = reduceGroups(array, { axis: 0, groups: runsOfIndices(1, 20), reducer: mean });
    await readRegion(result, { start: [0, 7, 9], stop: [1, 8, 10] });
    expect(source.bytesRead).toBe(20 * 2);
  });
});
