import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyBox, chunked, packedSeries, shapes, eagerAndLazy } from "../arrays.fixture";
import * as array from "../index";

const {
  broadcastTo,
  concatenate,
  dense,
  index,
  linear,
  reshape,
  sequence,
  stack,
  toNested,
  transpose,
} = array;

function anyShapeOf(draw, count) {
  const shape = [];
  for (let left = count; left > 1 || draw(fc.nat, { max: 3 }) === 0;) {
    const divisors = [...Array(left + 1).keys()].filter((n) => left % n === 0);
    shape.push(draw(fc.constantFrom, ...divisors));
    left /= shape.at(-1);
  }
  return shape;
}

/** Draws one structural step that suits a shape. */
function anyStep(draw, shape) {
  const axes = [...shape.keys()];
  const axis = draw(fc.nat, { max: Math.max(0, shape.length - 1) });
  const order = draw(fc.shuffledSubarray, axes, { minLength: axes.length });
  const other = anyShapeOf(draw, array.size(shape));
  const mode = draw(fc.constantFrom, "constant", "edge", "wrap", "reflect", "symmetric");
  const always = [
    (a) => reshape(a, other),
    (a) => reshape(a, other),
    (a) => transpose(a, order),
    (a) => array.flatten(a, order.slice(0, 2)),
    (a) => array.squeeze(a),
    (a) => stack([a, array.flip(a)], axis),
    (a) => broadcastTo(array.expandDims(a, -1), [2, ...shape, 2]),
  ];
  const alongAxis = [
    (a) => concatenate([a, array.flip(a, axis), a], axis),
    (a) => array.roll(a, 2, axis),
    (a) => array.pad(a, [[1, 2]], { mode }),
  ];
  return draw(fc.constantFrom, ...always, ...(shape.length > 0 ? alongAxis : []));
}

describe("structural operations", () => {
  it("give the same lazily, for any chunks and any region, as in memory", () =>
    fc.assert(
      fc.asyncProperty(shapes.chain(eagerAndLazy), fc.gen(), async ({ eager, deferred }, draw) => {
        for (let count = 0; count < 3; count++) {
          const step = count === 2 ? anyBox(draw, eager.shape) : anyStep(draw, eager.shape);
          [eager, deferred] = [step(eager), step(deferred)];
          const totals = deferred.chunks.map((lengths) => lengths.reduce((a, b) => a + b));
          expect(totals).toEqual(eager.shape);
          const values = await deferred.read(count === 1 ? { executor: array.inlineExecutor } : {});
          expect(values.data).toHaveLength(array.size(eager.shape));
          expect(toNested(values)).toEqual(toNested(eager));
        }
      }),
      { numRuns: 300, endOnFailure: true },
    ));

  it("move the values as NumPy does", () => {
    const grid = reshape(sequence(6), [2, -1]);
    const flat = array.toScalars;
    expect(flat(transpose(grid))).toEqual([0, 3, 1, 4, 2, 5]);
    expect(flat(array.swapAxes(grid, 0, -1))).toEqual([0, 3, 1, 4, 2, 5]);
    expect(flat(array.roll(grid, 1, 1))).toEqual([2, 0, 1, 5, 3, 4]);
    expect(flat(array.roll(grid, -4, 1))).toEqual([1, 2, 0, 4, 5, 3]);
    expect(flat(array.flip(grid, 0))).toEqual([3, 4, 5, 0, 1, 2]);
    expect(flat(stack([sequence(2), dense([7, 8])], 1))).toEqual([0, 7, 1, 8]);
    expect(flat(array.outerProduct(dense([1, 2]), dense([3, 4])))).toEqual([3, 4, 6, 8]);
    expect(flat(array.halo(sequence(4), [2]))).toEqual([0, 1, 0, 1, 2, 3, 2, 3]);
    expect(flat(array.halo(sequence(4), [1], { cyclic: [0] }))).toEqual([3, 0, 1, 2, 3, 0]);
  });

  it.each([
    ["constant", [null, null, 1, 2, 3, null, null]],
    ["edge", [1, 1, 1, 2, 3, 3, 3]],
    ["wrap", [2, 3, 1, 2, 3, 1, 2]],
    ["reflect", [3, 2, 1, 2, 3, 2, 1]],
    ["symmetric", [2, 1, 1, 2, 3, 3, 2]],
  ])("pad in %s mode", (mode, expected) => {
    expect(toNested(array.pad(dense(Int8Array.of(1, 2, 3)), [2], { mode }))).toEqual(expected);
  });

  it("join different types in one that holds both, and name a shape that does not fit", () => {
    const joined = concatenate([dense([1, null], undefined, "int32"), dense(Float32Array.of(0.5))]);
    expect([joined.dtype, toNested(joined)]).toEqual(["float64", [1, NaN, 0.5]]);
    expect(() => concatenate([dense([[1]]), dense([[1, 2]])])).toThrow(
      /array 1 has the shape \(1, 2\)/,
    );
    expect(() => reshape(sequence(5), [2, -1])).toThrow(/5 values/);
    expect(() => broadcastTo(sequence(2), [3])).toThrow(/does not broadcast/);
  });

  it("keep fields as chunks through a reshape", () => {
    const series = packedSeries(6);
    expect(reshape(series, [2, 3, 12]).chunks).toEqual([[1, 1], [1, 1, 1], [12]]);
    expect(reshape(series, [18, 4]).chunks).toEqual([[3, 3, 3, 3, 3, 3], [4]]);
  });

  it("take each of 200,000 chunks, and join 10,000 inputs, without going over them all each time", async () => {
    const long = chunked(sequence(200_000), [1]);
    const parts = Array.from({ length: 10_000 }, (_, k) => index(long, [20 * k]));
    const picked = await array.flip(stack(parts)).read();
    expect([picked.data[0], picked.data.at(-1)]).toEqual([199_980, 0]);
  });
});

describe("packed runs", () => {
  const series = packedSeries(6);
  const runAt = ({ plan }, leading) =>
    plan.operation.packed(plan, {
      start: plan.shape.map((_, axis) => leading[axis] ?? 0),
      stop: plan.shape.map((length, axis) => (axis < leading.length ? leading[axis] + 1 : length)),
    });

  it.each([
    ["a list", index(series, [[5, 0, 2]]), [2], 2000],
    ["a step", index(series, [{ step: -2 }]), [1], 3000],
    ["a dropped axis", index(series, [4]), [], 4000],
    ["a band of rows", index(series, [null, { start: 1 }]), [2], 2004],
    ["concatenate", concatenate([series, packedSeries(2, 10)]), [7], 11000],
    ["stack", stack([series, packedSeries(6, 10)], 1), [3, 1], 13000],
    ["reshape", reshape(series, [2, 3, 12]), [1, 1], 4000],
    ["transpose", transpose(reshape(series, [2, 3, 3, 4]), [1, 0, 2, 3]), [2, 1], 5000],
    ["broadcast", broadcastTo(series, [2, 6, 3, 4]), [1, 3], 3000],
    ["rechunk", array.rechunk(series, [2]), [3], 3000],
    ["assign, elsewhere", array.assign(series, [0], 1), [3], 3000],
  ])("pass through %s", (_, result, leading, offset) => {
    expect(runAt(result, leading)?.offset).toBe(offset);
  });

  it("take in a linear change", () => {
    expect(runAt(linear(series, 3, 1), [0])).toMatchObject({ reference: 31, scale: 6 });
  });

  it.each([
    ["flipped rows", array.flip(series, 1)],
    ["swapped rows and columns", transpose(series, [0, 2, 1])],
    ["a cast to integers", array.cast(series, "int32")],
    ["an assignment", array.assign(series, [0, 0, 0], 1)],
  ])("stop at %s", (_, result) => {
    expect(runAt(result, [0])).toBeUndefined();
  });
});
