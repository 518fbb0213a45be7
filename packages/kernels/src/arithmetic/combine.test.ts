import fc from "fast-check";
import { expect, it } from "vitest";
import { combineFloats } from "./combine";

const plain = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
};
const SPECIAL = [NaN, 0, -0, Infinity, 1e-42, 3e38, 0.1];

it("gives the bits of JavaScript's own arithmetic, for any mix of widths and single values", () => {
  const type = fc.constantFrom(Float32Array, Float64Array);
  const operand = fc.record({ Type: type, isSingle: fc.boolean(), seed: fc.nat(99) });
  const operator = fc.constantFrom(...Object.keys(plain));
  const lengths = fc.integer({ min: 1024, max: 9000 });
  fc.assert(
    fc.property(operator, operand, operand, type, lengths, (name, left, right, Target, length) => {
      const [a, b] = [left, right].map(({ Type, isSingle, seed }) =>
        new Type(isSingle ? 1 : length).map(
          (_, i) => SPECIAL[(i + seed) % (20 + seed)] ?? 300 * Math.sin(i * i + seed),
        ),
      );
      const target = new Target(length);
      expect(combineFloats(name, [a, b], target)).toBe(true);
      const wanted = target.map((_, i) => plain[name](a[i % a.length], b[i % b.length]));
      expect(target.findIndex((value, i) => !Object.is(value, wanted[i]))).toBe(-1);
    }),
  );
});

it("leaves other operators to its caller", () => {
  const values = new Float32Array(2000);
  expect(combineFloats("power", [values, values], values)).toBe(false);
});
