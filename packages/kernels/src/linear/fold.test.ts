import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { pack, someCodes } from "./codes.fixture";
import { foldRuns } from "./fold";

function runOf(bytes, layout, later = false) {
  const source = {
    read: 0,
    readInto(target, offset) {
      if (offset + target.length > bytes.length) throw new Error("read past the end");
      source.read += target.length;
      const fill = () => target.set(bytes.subarray(offset, offset + target.length));
      return later ? Promise.resolve().then(fill) : fill();
    },
  };
  return { source, offset: 0, bitOffset: 0, reference: 0, scale: 1, weight: 1, ...layout };
}

const targetsFor = (points) => ({
  sum: new Float64Array(points),
  minimum: new Float64Array(points).fill(Infinity),
  maximum: new Float64Array(points).fill(-Infinity),
});

describe("foldRuns", () => {
  it.each([
    { gap: 120, order: 1, reads: 2 },
    { gap: 5000, order: 1, reads: 70 },
    { gap: 120, order: -1, reads: 70 },
  ])("reads 70 small fields $gap bytes apart, in order $order, with $reads calls", async (each) => {
    const points = 50;
    const codes = Array.from({ length: 70 }, (_, seed) => someCodes(points, 12, seed));
    const stride = 75 + each.gap;
    const file = new Uint8Array(69 * stride + 75);
    codes.forEach((field, i) => file.set(pack(field, 12, 0), i * stride));
    const run = runOf(file, { bits: 12 }, true);
    const readInto = vi.spyOn(run.source, "readInto");
    const runs = codes.map((_, i) => ({ ...run, offset: i * stride }));
    const sum = new Float64Array(points);
    await foldRuns(each.order > 0 ? runs : runs.toReversed(), { sum });
    const total = (at) => codes.reduce((all, field) => all + Number(field[at]), 0);
    expect([...sum]).toEqual(Array.from(sum, (_, at) => total(at)));
    expect(readInto).toHaveBeenCalledTimes(each.reads);
  });

  it("gives the exact sum and the extremes of any mixture of runs", async () => {
    const layout = fc.record({
      bits: fc.oneof(fc.constant(16), fc.constant(16), fc.nat(32)),
      bitOffset: fc.constantFrom(0, 0, 0, 3),
      reference: fc.integer({ min: -99, max: 99 }),
      scale: fc.constantFrom(0.5, 0.5, 0.5, 0.5, 3),
      weight: fc.constantFrom(1, 1, 1, 1, 1, -2),
    });
    const layouts = fc.array(layout, { minLength: 1, maxLength: 80, size: "max" });
    await fc.assert(
      fc.asyncProperty(layouts, fc.nat(21), fc.boolean(), async (all, points, later) => {
        const expected = targetsFor(points);
        const runs = all.map((each, seed) => {
          const codes = someCodes(points, each.bits, seed);
          codes.forEach((code, at) => {
            const value = each.reference + each.scale * Number(code);
            expected.sum[at] += each.weight * value;
            expected.minimum[at] = Math.min(expected.minimum[at], value);
            expected.maximum[at] = Math.max(expected.maximum[at], value);
          });
          return runOf(pack(codes, each.bits, each.bitOffset), each, later);
        });
        const targets = targetsFor(points);
        await foldRuns(runs, targets);
        expect(targets).toEqual(expected);
      }),
    );
  });

  it.each([false, true])("reads each byte of a large grid once (later: %s)", async (later) => {
    const points = 2 ** 20 + 77;
    const bytes = new Uint8Array(points * 2).map((_, at) => (at * at) % 251);
    const runs = [16, 16, 16, 16, 16, 8].map((bits) => runOf(bytes, { bits }, later));
    const [first, second] = [new Float64Array(points), new Float64Array(points)];
    await Promise.all([foldRuns(runs, { sum: first }), foldRuns(runs.slice(5), { sum: second })]);
    const wide = (at) => bytes[2 * at] * 256 + bytes[2 * at + 1];
    expect(first.findIndex((sum, at) => sum !== 5 * wide(at) + bytes[at])).toBe(-1);
    expect(second.findIndex((sum, at) => sum !== bytes[at])).toBe(-1);
    expect(runs.map(({ source }) => source.read)).toEqual(Array(6).fill(points * 2));
  });

  it.each([26, 27, 31, 32])("does not overflow on the greatest codes of %i bits", async (bits) => {
    const sum = new Float64Array(9);
    await foldRuns(Array(70).fill(runOf(new Uint8Array(40).fill(255), { bits })), { sum });
    expect([...sum]).toEqual(Array(9).fill(70 * (2 ** bits - 1)));
  });

  it.each([0.1, 2 ** -9])("keeps a sum of zeros at zero with a scale of %d", async (scale) => {
    const runs = [3, 7, 11, 13, 29, 201].map((code) =>
      runOf(Uint8Array.of(code), { bits: 8, scale, reference: -scale * code, weight: 1 / 3 }),
    );
    const sum = new Float64Array(1);
    await foldRuns(runs, { sum });
    expect(sum[0]).toBe(0);
  });
});
