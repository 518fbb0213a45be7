import fc from "fast-check";
import { expect, it } from "vitest";
import { plainGroups } from "./fallback";
import { unpackGroups } from "./unpack";

it("sums second differences from the first values", () => {
  const lists = {
    references: Uint32Array.of(1),
    widths: Uint32Array.of(4),
    lengths: Uint32Array.of(4),
  };
  const codes = { ...lists, bytes: Uint8Array.of(0, 0x30), firstValues: [10, 12], bias: -2 };
  const output = new Float64Array(4);
  unpackGroups({ ...codes, reference: 100, scale: 0.5 }, output);
  expect([...output]).toEqual([105, 106, 108, 109.5]);
});

it("agrees with its fallback", () => {
  const group = fc.tuple(fc.nat(15), fc.nat(32), fc.oneof(fc.nat(9), fc.nat(3000)));
  const example = fc.record({
    groups: fc.array(group, { maxLength: 8 }),
    firstValues: fc.array(fc.nat(1e6), { maxLength: 3 }),
    bias: fc.integer({ min: -99, max: 99 }),
    kinds: fc.nat(2),
    Type: fc.constantFrom(Float32Array, Float64Array),
  });
  fc.assert(
    fc.property(example, ({ groups, firstValues, bias, kinds, Type }) => {
      // Sums of sums must stay within what the fallback's float64 holds exactly.
      const widest = [32, 32, 20, 8][firstValues.length];
      const [references, widths, lengths] = [0, 1, 2].map((i) =>
        Uint32Array.from(groups, (g) => g[i]),
      );
      widths.set(widths.map((width) => Math.min(width, widest)));
      const count = lengths.reduce((a, b) => a + b, 0);
      const bytes = new Uint8Array(4 * count).map((_, i) => Math.imul(i + bias, 0x9e3779b1) >>> 17);
      const missing = { kinds, referenceBits: 4 };
      const codes = {
        bytes,
        references,
        widths,
        lengths,
        firstValues,
        bias,
        missing,
        reference: 3,
        scale: 0.1,
      };
      const [fast, plain] = [new Type(count), new Type(count)];
      unpackGroups(codes, fast);
      plainGroups(codes, plain);
      expect(fast.findIndex((value, i) => !Object.is(value, plain[i]))).toBe(-1);
    }),
  );
});
