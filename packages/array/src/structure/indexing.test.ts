import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { chunked, selectors, shapes, eagerAndLazy } from "../arrays.fixture";
import {
  assign,
  dense,
  full,
  index,
  lazy,
  read,
  regionSize,
  reshape,
  sequence,
  toNested,
  toScalars,
} from "../index";

/** Python's rules for one axis, written the slow way. */
function reference(selector, length) {
  const all = [...Array(length).keys()];
  if (selector === null) return all;
  if (Array.isArray(selector)) {
    if (typeof selector[0] === "boolean") return all.filter((at) => selector[at]);
    return selector.map((at) => all.at(at));
  }
  const { start, stop, step } = selector;
  const from = (end) => (end < 0 ? end + length : end);
  const within =
    step > 0
      ? all.slice(start, stop)
      : all.filter((at) => !(at > from(start)) && !(at <= from(stop))).reverse();
  return within.filter((_, k) => k % Math.abs(step) === 0);
}

function pickNested(nested, [selector, ...rest]) {
  if (selector === undefined) return nested;
  if (typeof selector === "number") return pickNested(nested.at(selector), rest);
  return reference(selector, nested.length).map((at) => pickNested(nested[at], rest));
}

const cases = shapes.chain((shape) =>
  fc.tuple(eagerAndLazy(shape), fc.tuple(...shape.map(selectors))),
);

describe("index", () => {
  it("agrees with a plain reference, in memory and in any chunks", () =>
    fc.assert(
      fc.asyncProperty(cases, async ([{ eager, deferred }, chosen]) => {
        const expected = pickNested(toNested(eager), chosen);
        expect(toNested(index(eager, chosen))).toEqual(expected);
        expect(toNested(await index(deferred, chosen).read())).toEqual(expected);
      }),
      { numRuns: 400 },
    ));

  it.each([
    ["a slice", [{ start: 10, stop: 13 }], 3],
    ["a step", [{ step: 25 }], 4],
    ["a list with gaps", [[90, 2, 50, 2]], 3],
    ["a reversed band", [{ start: 5, stop: 3, step: -1 }, { step: -1 }], 2],
    [
      "half of each field",
      [
        [1, 2, 99],
        [0, 3, 1],
      ],
      1.5,
    ],
  ])("reads only the bytes that %s touches", async (_, chosen, fields) => {
    const reads = [];
    await index(chunked(full([100, 10], 1, "float32"), [1, 5], reads), chosen).read();
    const bytes = reads.reduce((sum, { region }) => sum + 4 * regionSize(region), 0);
    expect(bytes).toBe(fields * 40);
  });

  it("reads only one month's chunks from an axis split into years and months", async () => {
    const reads = [];
    const july = index(reshape(chunked(sequence(36), [1], reads), [3, 12]), [null, 6]);
    expect(toScalars(await july.read())).toEqual([6, 18, 30]);
    expect(reads).toHaveLength(3);
  });

  it("crosses the seam of a cyclic axis", () => {
    const take = (selector) => toNested(index(sequence(6), [selector], { cyclic: [0] }));
    expect(take({ start: -2, stop: 3 })).toEqual([4, 5, 0, 1, 2]);
    expect(take({ start: 4, stop: 3 })).toEqual([4, 5, 0, 1, 2]);
    expect(take({ start: 1, stop: -3, step: -1 })).toEqual([1, 0, 5, 4]);
    expect(take({ start: 1, stop: -1 })).toEqual([1, 2, 3, 4]);
    expect(take([7, -8])).toEqual([1, 4]);
  });

  it("selects by a boolean array, taking a missing flag as false", () => {
    expect(toNested(index(sequence(3), [dense([true, null, true])]))).toEqual([0, 2]);
  });

  it.each([
    [[3], /index 3 is out of range for a length of 3/],
    [[0.5], /not a whole number/],
    [[[true]], /1 booleans/],
    [[{ step: 0 }], /step of 0/],
    [[{ end: 2 }], /no "end"/],
    [[0, 0], /2 selectors/],
    [[lazy(dense([0]))], /read it first/],
  ])("refuses %j", (chosen, message) => {
    expect(() => index(sequence(3), chosen)).toThrow(message);
  });
});

describe("assign", () => {
  it("gives the same lazily as in memory, and leaves the input alone", () =>
    fc.assert(
      fc.asyncProperty(cases, fc.boolean(), fc.gen(), async ([pair, chosen], keepMask, draw) => {
        const { eager, deferred } = pair;
        const before = toScalars(eager);
        const { shape } = index(eager, chosen);
        fc.pre(!shape.includes(0));
        const fresh = draw(() => eagerAndLazy(shape, [eager.dtype]));
        const expected = toNested(assign(eager, chosen, fresh.eager, { keepMask }));
        const result = assign(deferred, chosen, fresh.deferred, { keepMask });
        expect(toNested(await read(result))).toEqual(expected);
        expect(toScalars(eager)).toEqual(before);
      }),
    ));

  it("overrides a mask, keeps it on request, and masks with null", () => {
    const array = dense([1, null, 3], undefined, "int8");
    expect(toNested(assign(array, [[0, 1]], 7))).toEqual([7, 7, 3]);
    expect(toNested(assign(array, [[0, 1]], 7, { keepMask: true }))).toEqual([7, null, 3]);
    expect(toNested(assign(array, [-1], null))).toEqual([1, null, null]);
    expect(toNested(assign(array, [{ step: -1 }], [4, 5, 6]))).toEqual([6, 5, 4]);
    expect(() => assign(array, [0], 1.5)).toThrow(/int8 cannot hold 1.5/);
  });
});
