import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { foldValues } from "./fold";
import { foldPlainly } from "./fallback";

describe("foldValues", () => {
  it("skips missing values, and says that there were some", () => {
    const sums = Float64Array.of(1, 1, 1);
    expect(foldValues(Float32Array.of(2, NaN, 3), { fold: "sum", weight: 10 }, sums)).toBe(false);
    expect([...sums]).toEqual([21, 1, 31]);
  });

  it("gives the same bits as its fallback", () => {
    const how = fc.record({
      fold: fc.constantFrom("sum", "minimum", "maximum", "weight"),
      weight: fc.double({ min: -9, max: 9, noNaN: true }),
    });
    const pattern = fc.array(fc.oneof(fc.double(), fc.integer(), fc.constant(NaN)), {
      minLength: 1,
    });
    const type = fc.constantFrom(Float32Array, Float64Array);
    fc.assert(
      fc.property(how, pattern, fc.nat(4200), type, (fold, numbers, length, Type) => {
        const values = Type.from({ length }, (_, at) => numbers[at % numbers.length]);
        const [simd, plain] = [foldValues, foldPlainly].map((run) => {
          const target = Float64Array.from({ length }, (_, at) => Math.sin(at));
          return [run(values, fold, target), target.join()];
        });
        expect(simd).toEqual(plain);
      }),
      { numRuns: 60 },
    );
  });
});
