import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chunked, shapes, eagerAndLazy } from "./arrays.fixture";
import * as array from "./index";
import { toNdarray } from "./ndarray";

const { dense, fromJson, lazy, toJson, toNested } = array;

describe("dense", () => {
  it("infers the type and shape, and shares typed arrays", () => {
    expect(dense([[1n], [null]])).toMatchObject({ dtype: "int64", shape: [2, 1] });
    expect(dense("fly")).toMatchObject({ dtype: "string", shape: [] });
    const data = new Float32Array(6);
    expect(dense(data, [2, 3]).data).toBe(data);
    expect(
      array.elementAt(
        dense([
          [1, 2],
          [3, 4],
        ]),
        [-1, 0],
      ),
    ).toBe(3);
  });

  it.each([
    [() => dense([[1], [2, 3]]), /ragged/],
    [() => dense([1, "2"]), /cannot hold "2"/],
    [() => dense([1, undefined]), /cannot hold undefined/],
    [() => dense([1, 2], [3]), /2 values do not fill/],
    [() => dense([1], [1], "float16"), /unknown type "float16"/],
    [() => dense({ data: new Int8Array(2), shape: [3], stride: [1], offset: 0 }), /reach outside/],
    [() => array.full([2 ** 30, 2 ** 20], 0), /do not fit in memory/],
    [() => lazy(dense([1, 2]), [[1, 2]]), /add up to 3/],
  ])("refuses bad input (%#)", (make, message) => {
    expect(make).toThrow(message);
  });
});

describe("JSON", () => {
  const again = (values) => fromJson(JSON.stringify(toJson(values)));

  it("restores any array", () =>
    fc.assert(
      fc.property(shapes.chain(eagerAndLazy), ({ eager }) => {
        const view = array.transpose(eager);
        expect([again(view).dtype, toNested(again(view))]).toEqual([view.dtype, toNested(view)]);
      }),
    ));

  it("keeps what JSON numbers cannot", () => {
    const odd = dense([NaN, Infinity, -Infinity, -0]);
    expect(toJson(odd)).toMatchObject({
      version: 1,
      values: [null, "Infinity", "-Infinity", "-0"],
    });
    expect(again(odd).data).toEqual(odd.data);
    expect(toNested(again(dense([2n ** 64n - 1n, null])))).toEqual([2n ** 64n - 1n, null]);
  });

  it("reads text with a byte order mark", () => {
    expect(toNested(fromJson(`\uFEFF${JSON.stringify(toJson(dense([1])))}\r\n`))).toEqual([1]);
  });

  it.each([
    [{ version: 2 }, /version 2/],
    [{ format: "other" }, /no array/],
    [{ shape: [1e12] }, /do not fill/],
    [{ values: ["x"] }, /value 0 is "x"/],
    [{ dtype: "int64", values: [2 ** 60] }, /not int64/],
  ])("refuses %j", (change, message) => {
    expect(() => fromJson({ ...toJson(dense([1])), ...change })).toThrow(message);
  });
});

describe("ndarray", () => {
  it("goes out and comes in without a copy", async () => {
    const grid = dense(Int16Array.of(1, 2, 3, 4, 5, 6), [2, 3]);
    const view = toNdarray(array.flip(grid, 0));
    expect(view.get(0, 1)).toBe(5);
    expect(dense(view.transpose(1, 0)).data).toBe(grid.data);
    expect(toNested(dense(view.step(1, -2)))).toEqual([
      [6, 4],
      [3, 1],
    ]);
    expect(array.index(view, [0]).dtype).toBe("int16");
    expect(await lazy(view).read()).toMatchObject({ dtype: "int16" });
  });

  it("refuses to lose a mask", () => {
    expect(() => toNdarray(dense([1n, null]))).toThrow(/no mask/);
  });
});

describe("whole arrays", () => {
  it("are equal within a tolerance, with missing equal to missing", async () => {
    const [a, b] = [dense([1, NaN, Infinity]), dense([1.001, NaN, Infinity])];
    expect(array.sameValues(a, b)).toBe(false);
    expect(array.sameValues(a, b, { relative: 0.01 })).toBe(true);
    expect(await array.equals(lazy(a, [1]), b, { absolute: 0.01 })).toBe(true);
    expect(array.sameValues(dense([1]), dense([Infinity]), { relative: 1 })).toBe(false);
    expect(array.sameValues(dense([1]), dense([1n]), { sameType: true })).toBe(false);
    expect(await array.findDifference(lazy(dense([[1, 2]])), dense([[1, null]]))).toBe(
      "the values at (0, 1) differ: 2 and missing",
    );
  });

  it("are scanned without their missing values", async () => {
    const values = chunked(
      dense(
        [
          [3, null],
          [1, 3],
        ],
        undefined,
        "int8",
      ),
      [2, 1],
    );
    expect(await array.countMissing(values)).toBe(1);
    expect(await array.countValid(values)).toBe(3);
    expect(await array.allTrue(values)).toBe(true);
    expect(await array.anyTrue(dense([0, NaN]))).toBe(false);
    expect(toNested(await array.unique(values))).toEqual([1, 3]);
    expect(toNested(await array.validValues(values))).toEqual([3, 1, 3]);
  });

  it("are read once by persist", async () => {
    const reads = [];
    const kept = await array.persist(chunked(array.sequence(4), [2], reads));
    expect(toNested(await kept.read())).toEqual([0, 1, 2, 3]);
    expect([reads.length, kept.chunks]).toEqual([2, [[2, 2]]]);
  });

  it("refuse a chunk of the wrong shape", async () => {
    const short = array.fromChunks({ dtype: "float64", shape: [2] }, () => dense([1]));
    await expect(short.read()).rejects.toThrow(/chunk \(0\) is float64 \(1\)/);
  });
});
