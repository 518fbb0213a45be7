import { unpackLinear } from "@grib/kernels";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { copyBlock, viewRegion } from "../copy";
import { execute, inlineExecutor } from "../plan/execute";
import { regionShape } from "../plan/region";
import { runsOfIndices, storedFields } from "../plan/stored.fixture";
import { fromOperation } from "../source";
import { dense, toFloat64 } from "../values";
import { reduceGroups } from "./reduce-groups";
import { reducers } from "./reducers";

const NAMES = fc.constantFrom("sum", "mean", "minimum", "maximum");

/** Fields of any bit width, and their values. Every `gapped`th has a bitmap, and so no run. */
function packedFields(shape, { bits, gapped }) {
  const [steps, rows, columns] = shape;
  const points = rows * columns;
  const length = Math.ceil((points * bits) / 8);
  const bytes = new Uint8Array(steps * length).map((_, at) => Math.imul(at, at + 77) % 251);
  const source = {
    isImmediate: true,
    readInto: (target, offset) => target.set(bytes.subarray(offset, offset + target.length)),
  };
  const layoutOf = (step) => ({ bits, reference: 250 + step, scale: 2 ** (4 - bits) });
  const hasBitmap = (step) => step % gapped === gapped - 1;
  const values = dense(new Float64Array(steps * points), shape);
  for (let step = 0; step < steps; step++) {
    const field = values.data.subarray(step * points, (step + 1) * points);
    unpackLinear(bytes.subarray(step * length), layoutOf(step), field);
    for (let at = step % 2; hasBitmap(step) && at < points; at += 4) field[at] = NaN;
  }
  const operation = {
    name: "test.packed",
    read: (_, region, context) =>
      copyBlock(viewRegion(values, region), context.allocate("float64", regionShape(region))),
    packed(_, { start: [step, row, column] }) {
      const bit = (row * columns + column) * bits;
      const place = { offset: step * length + Math.floor(bit / 8), bitOffset: bit % 8 };
      return hasBitmap(step) ? undefined : { source, ...place, ...layoutOf(step) };
    },
  };
  return {
    values,
    array: fromOperation(operation, null, { dtype: "float64", shape, chunks: [1] }),
  };
}

/** The same statistic with none of the traits that open a fast path. */
function plain(name) {
  const pick = { minimum: Math.min, maximum: Math.max }[name];
  return {
    name: "plain",
    slots: () => 1,
    start: ({ values }) => values.fill(pick ? -pick(-Infinity, Infinity) : 0),
    add({ group, values: results }, { values, origin, from, to, first, points }) {
      for (let sample = from; sample < to; sample++) {
        for (let point = 0; point < points; point++) {
          const value = values[origin + group.indices[sample] * points + point];
          if (Number.isNaN(value)) continue;
          const soFar = results[first + point];
          results[first + point] = pick
            ? pick(soFar, value)
            : soFar + group.weights[sample] * value;
        }
      }
    },
    finish: reducers[name].finish,
  };
}

async function readRegion({ plan }, region, options) {
  for await (const block of execute([{ plan, region }], options)) return toFloat64(block);
}

function expectClose(got, wanted) {
  const agrees = (value, at) =>
    Object.is(value, wanted[at]) || Math.abs(value - wanted[at]) <= 1e-13 * Math.abs(value);
  expect([got.length, got.every(agrees)]).toEqual([wanted.length, true]);
}

/** Compares a whole result with the plain one, and part of it, read in little memory, with itself. */
async function check({ array, values }, options, name, draw) {
  const result = reduceGroups(array, { ...options, reducer: reducers[name] });
  const whole = await result.read();
  expectClose(
    whole.data,
    (await reduceGroups(values, { ...options, reducer: plain(name) }).read()).data,
  );
  const start = result.shape.map((length) => draw(fc.nat, length - 1));
  const region = { start, stop: result.shape };
  const part = await readRegion(result, region, { memory: draw(fc.constantFrom, 2e5, 1e9) });
  const same = toFloat64(viewRegion(whole, region));
  expect(part.every((value, at) => Object.is(value, same[at]))).toBe(true);
}

describe("the fast paths of reduceGroups agree with a plain reducer", () => {
  const gaps = fc.constantFrom(1, 3, 1e9);

  it.each(Array.from({ length: 32 }, (_, at) => at + 1))("on runs of %i bits", async (bits) => {
    await fc.assert(
      fc.asyncProperty(NAMES, fc.constantFrom(3, 1e9), fc.gen(), (name, gapped, draw) => {
        const options = { axis: 0, groups: runsOfIndices(2, 5) };
        return check(packedFields([10, 33, 35], { bits, gapped }), options, name, draw);
      }),
      { numRuns: 3 },
    );
  });

  it("along each axis of large fields, with weights", async () => {
    const shape = [5, 131, 257];
    const bits = fc.integer({ min: 1, max: 32 });
    await fc.assert(
      fc.asyncProperty(NAMES, bits, gaps, fc.nat(2), fc.gen(), (name, bits, gapped, axis, draw) => {
        const [{ indices }] = runsOfIndices(1, shape[axis]);
        const groups = [{ indices, weights: indices.map((at) => 1 + at / 3) }];
        return check(packedFields(shape, { bits, gapped }), { axis, groups }, name, draw);
      }),
      { numRuns: 16 },
    );
  });

  it("on moving windows, some cut short at the ends", async () => {
    const widths = fc.integer({ min: 3, max: 14 });
    await fc.assert(
      fc.asyncProperty(NAMES, widths, gaps, fc.gen(), (name, width, gapped, draw) => {
        const groups = runsOfIndices(30 + width, width, 1).map(({ indices }) => ({
          indices: indices.map((at) => at - width).filter((at) => at >= 0 && at < 30),
        }));
        const options = { axis: 0, groups, minValid: draw(fc.constantFrom, 0, 0.7) };
        return check(packedFields([30, 31, 35], { bits: 11, gapped }), options, name, draw);
      }),
      { numRuns: 20 },
    );
  });
});

describe("moving windows of packed fields", () => {
  it.each([4, 24])("of %i steps read each field at most twice", async (width) => {
    const { array, source } = storedFields([100, 33, 35]);
    const groups = runsOfIndices(101 - width, width, 1);
    await reduceGroups(array, { axis: 0, groups, reducer: reducers.mean }).read();
    expect(source.bytesRead).toBeLessThanOrEqual(2 * source.size);
  });
});

describe("one long group of fields that must be decoded whole", () => {
  const shape = [48, 1000];
  const values = dense(
    new Float64Array(48_000).map((_, at) => (at % 7 === 0 && at > 30_000 ? NaN : 2 + Math.sin(at))),
    shape,
  );
  const costly = {
    name: "test.costly",
    cost: () => 2000,
    read: (_, region, context) =>
      copyBlock(viewRegion(values, region), context.allocate("float64", regionShape(region))),
  };
  const array = fromOperation(costly, null, { dtype: "float64", shape, chunks: [1] });
  const [{ indices }] = runsOfIndices(1, 48);

  it.each([
    ["mean", undefined],
    ["mean", indices.map((at) => 0.1 + at)],
    ["maximum", undefined],
  ])("goes to the executor in parts for a %s, with the same bits", async (name, weights) => {
    const options = { axis: 0, groups: [{ indices, weights }], minValid: 0.97 };
    const result = reduceGroups(array, { ...options, reducer: reducers[name] });
    const counts = [];
    const executor = {
      run: (tasks, given) => (counts.push(tasks.length), inlineExecutor.run(tasks, given)),
    };
    const { data } = await result.read({ executor });
    expect(counts).toEqual([5]);
    expect(data).toEqual((await result.read({ memory: 2e4 })).data);
    expectClose(
      data,
      (await reduceGroups(values, { ...options, reducer: plain(name) }).read()).data,
    );
  });
});
