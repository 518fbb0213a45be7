import fc from "fast-check";
import { expect, it } from "vitest";
import { findRange, roundToCodes } from "./kernel";
import { plainCodes, plainRange } from "./fallback";

const field = fc
  .tuple(
    fc.constantFrom(Float32Array, Float64Array),
    fc.integer({ min: 2000, max: 7000 }),
    fc.nat(999),
  )
  .map(([Type, length, seed]) => Type.from({ length }, (_, i) => 1e3 * Math.sin(seed + i * i)));

it("finds the range that its fallback finds", () => {
  fc.assert(
    fc.property(field, fc.nat(7000), fc.nat(7000), (values, from, to) => {
      const masked = values.slice().fill(NaN, from, to);
      expect(findRange(masked)).toEqual(plainRange(masked));
    }),
  );
});

it("rounds as its fallback does, at either end of the codes too", () => {
  fc.assert(
    fc.property(
      field,
      fc.integer({ min: 1, max: 32 }),
      fc.constantFrom(990, 1001),
      (values, bits, reach) => {
        const largestCode = 2 ** bits - 1;
        const lattice = { reference: -reach, scale: (2 * reach) / largestCode, largestCode };
        const [fast, plain] = [new Uint32Array(values.length), new Uint32Array(values.length)];
        expect(roundToCodes(values, lattice, fast)).toBe(plainCodes(values, lattice, plain));
        expect(fast.findIndex((code, i) => code !== plain[i])).toBe(-1);
      },
    ),
  );
});
