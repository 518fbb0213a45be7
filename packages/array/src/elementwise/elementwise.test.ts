import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyBox, chunked, shapes, eagerAndLazy } from "../arrays.fixture";
import * as array from "../index";
import { InlineContext } from "../plan/context";
import { functions } from "./functions";

const { cast, dense, elementwise, lazy, toNested } = array;
const typed = (dtype, ...values) => dense(values, undefined, dtype);
const result = (...call) => toNested(elementwise(...call));

async function outcome(compute) {
  try {
    const values = await array.read(compute());
    return [values.dtype, toNested(values)];
  } catch (error) {
    return error.code ?? Promise.reject(error);
  }
}

describe("elementwise", () => {
  it("gives the same lazily, for any chunks and broadcasting, as in memory", () =>
    fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(functions())),
        shapes,
        fc.gen(),
        async (name, shape, draw) => {
          const operands = Array.from({ length: functions()[name].arity }, (_, k) => {
            const own = k === 0 ? shape : shape.slice(1).map((n) => (draw(fc.boolean) ? n : 1));
            return draw(() => eagerAndLazy(own));
          });
          const run = (kind) =>
            outcome(() => elementwise(name, ...operands.map((pair) => pair[kind])));
          expect(await run("deferred")).toEqual(await run("eager"));
        },
      ),
      { numRuns: 500, endOnFailure: true },
    ));

  it("keeps missing values missing in every function that does not look for them", () => {
    for (const [name, { arity, kind }] of Object.entries(functions())) {
      if (["isMissing", "fill", "matches"].includes(name)) continue;
      for (const dtype of kind === "bits" ? ["int8", "int64"] : ["float32", "int8", "int64"]) {
        const others = Array(arity - 1).fill(0);
        const values = elementwise(name, typed(dtype, null), ...others);
        expect(toNested(array.isMissing(values)), `${name} ${dtype}`).toEqual([true]);
      }
    }
    expect(result("hypot", [NaN], Infinity)).toEqual([NaN]);
  });

  it("is exact for 64-bit integers", () => {
    const big = dense([2n ** 62n + 1n]);
    expect(result("add", big, 2)).toEqual([2n ** 62n + 3n]);
    expect(result("equal", big, 2 ** 62)).toEqual([false]);
    expect(result("floorDivide", dense([-7n, 7n]), dense([2n, 0n]))).toEqual([-4n, null]);
    expect(toNested(array.filled(dense([null, 1n]), 2n ** 62n + 1n))).toEqual([2n ** 62n + 1n, 1n]);
    expect(toNested(array.round(dense([25n, 35n, -26n]), -1))).toEqual([20n, 40n, -30n]);
  });

  it("refuses an integer result that would wrap", () => {
    expect(() => elementwise("subtract", typed("uint8", 1), 2)).toThrow(/gives -1, which uint8/);
    expect(() => elementwise("square", dense([2n ** 40n]))).toThrow(/int64 cannot hold/);
    expect(() => cast(dense([300]), "int8")).toThrow(/int8 cannot hold 300/);
  });

  it.each([
    ["add", typed("float32", 1), 0.1, "float32"],
    ["add", typed("int16", 1), 1, "int16"],
    ["add", typed("int16", 1), 0.5, "float64"],
    ["add", typed("bool", true), typed("bool", true), "int32"],
    ["add", typed("uint8", 1), typed("int8", 1), "int16"],
    ["divide", typed("int32", 1), 2, "float64"],
    ["power", typed("int32", 2), -1, "float64"],
  ])("types %s of %j and %j", (name, a, b, dtype) => {
    expect(elementwise(name, a, b).dtype).toBe(dtype);
  });

  it("follows the conventions of the field", () => {
    expect(result("modulo", [-10, 370], 360)).toEqual([350, 10]);
    expect(result("round", [0.5, 1.5, 2.5, -1.5])).toEqual([0, 2, 2, -2]);
    expect(result("equal", typed("float32", 0.1), 0.1)).toEqual([true]);
    expect(result("less", ["a", "c", null], "b")).toEqual([true, false, null]);
    expect(toNested(array.invertBits(typed("uint32", 1)))).toEqual([2 ** 32 - 2]);
    expect(toNested(array.clip(dense([-1, NaN, 9]), { min: 0, max: 5 }))).toEqual([0, NaN, 5]);
    expect(toNested(cast(dense([-1.7, NaN]), "int8"))).toEqual([-1, null]);
  });

  it("masks by condition, value and range", () => {
    const values = typed("float32", 1, 1e20, 5, Infinity);
    expect(toNested(array.maskValues(values, [1e20, 1]))).toEqual([NaN, NaN, 5, Infinity]);
    expect(toNested(array.maskValues(values, 5.1, { absolute: 0.2 }))[2]).toBeNaN();
    expect(toNested(array.maskOutside(values, { min: 5, max: 9 }))).toEqual([NaN, NaN, 5, NaN]);
    expect(toNested(array.maskInvalid(values))[3]).toBeNaN();
    expect(toNested(array.maskWhere(dense(["a", "b", "c"]), [true, null, false]))).toEqual([
      null,
      null,
      "c",
    ]);
    expect(toNested(array.where([true, false], 1, [NaN, 2]))).toEqual([1, 2]);
  });

  it("names what is wrong with a call", () => {
    expect(() => elementwise("plus", 1, 2)).toThrow(/no function "plus"; there are add/);
    expect(() => elementwise("add", 1)).toThrow(/takes 2 operands/);
    expect(() => elementwise("add", [1, 2], [1, 2, 3])).toThrow(/\(2\) and \(3\)/);
    expect(() => elementwise("sin", ["a"])).toThrow(/not text/);
  });
});

describe("streaming", () => {
  it("computes a broadcast operand once, not for each field", async () => {
    const reads = [];
    const mean = chunked(dense([1, 2]), [], reads);
    const anomaly = elementwise("subtract", lazy(array.full([50, 2], 3), [1]), mean);
    const tasks = [...array.chunkRegions(anomaly.chunks, array.wholeRegion([50, 2]))];
    for await (const field of array.execute(
      tasks.map((region) => ({ plan: anomaly.plan, region })),
    )) {
      expect(toNested(field)).toEqual([[2, 1]]);
    }
    expect(reads).toHaveLength(1);
  });

  it("reads the source once, however many masks are laid over it", async () => {
    const reads = [];
    const source = chunked(typed("int16", -999, 1, 50, 7), [], reads);
    const masked = array.maskOutside(array.maskValues(source, [-999, 7]), { min: 0, max: 10 });
    expect(await array.equals(masked, typed("int16", null, 1, null, null))).toBe(true);
    expect(reads).toHaveLength(1);
  });

  it("uses the same few buffers for every field", async () => {
    const series = chunked(array.full([40, 3, 4], 2, "float32"), [1]);
    const { plan } = elementwise("hypot", array.flip(series, 1), array.linear(series, 2, 1));
    const context = new InlineContext({}, 0);
    const buffers = new Set();
    const allocate = context.allocate.bind(context);
    context.allocate = (...layout) => {
      const block = allocate(...layout);
      buffers.add(block.data);
      return block;
    };
    for (const region of array.chunkRegions(plan.chunks, array.wholeRegion(plan.shape))) {
      await context.borrow(plan, region, () => {});
    }
    expect(buffers.size).toBeLessThan(6);
  });

  it("works through a large region in blocks", async () => {
    const sizes = [];
    const series = lazy(array.broadcastTo(dense(Int8Array.of(1)), [5, 600_000]), [1]);
    const copy = ([block]) => (sizes.push(block.data.length), block);
    const { data } = await array.mapBlocks(series, copy, { dtype: "int8" }).read();
    expect(sizes).toEqual(Array(5).fill(600_000));
    expect(data.includes(0)).toBe(false);
  });
});

describe("a user's function", () => {
  it("is not called for missing elements", async () => {
    const label = array.mapElements([lazy(dense([1, NaN])), dense([10])], (a, b) => `${a + b}`, {
      dtype: "string",
    });
    expect(toNested(await label.read())).toEqual(["11", null]);
  });

  it("gets whole lines, whatever the chunks, region and memory", () =>
    fc.assert(
      fc.asyncProperty(
        eagerAndLazy([4, 3, 5], ["int16", "float32"]),
        fc.nat(2),
        fc.gen(),
        async (pair, axis, draw) => {
          const reverse = (each) => array.mapAlongAxis(each, (line) => line.reverse(), { axis });
          const expected = cast(array.flip(pair.eager, axis), "float64");
          const box = anyBox(draw, expected.shape);
          expect(toNested(reverse(pair.eager))).toEqual(toNested(expected));
          const values = await box(reverse(pair.deferred)).read({ memory: 400 });
          expect(toNested(values)).toEqual(toNested(box(expected)));
        },
      ),
    ));

  it("must return the right number of values", () => {
    expect(() => array.mapAlongAxis(dense([1, 2]), () => [1], { axis: 0 })).toThrow(
      /gave 1 values/,
    );
    expect(() => array.mapBlocks(dense([1, 2]), () => [1])).toThrow(/gave the shape \(1\)/);
  });
});
