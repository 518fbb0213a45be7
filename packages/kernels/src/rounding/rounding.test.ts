import fc from "fast-check";
import { expect, it } from "vitest";
import { countOnLattice, findRange, packCodes, roundToCodes } from "./kernel";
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

it("packs codes of every width as a string of their binary digits does", () => {
  for (let bits = 1; bits <= 52; bits += bits > 32 ? 19 : 1) {
    const Codes = bits > 32 ? Float64Array : Uint32Array;
    const codes = Codes.from({ length: 2051 + bits }, (_, i) =>
      i % 97 === 0 ? 2 ** bits - 1 : Math.floor(Math.abs(Math.sin(i * i + bits)) * (2 ** bits - 1)),
    );
    const digits = Array.from(codes, (code) => code.toString(2).padStart(bits, "0")).join("");
    const bytes = digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
    expect(packCodes(codes, bits).join(), `${bits} bits`).toBe(bytes.join());
  }
});

it("counts as on a lattice the whole tiles before the first value that is not", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 32 }),
      fc.nat(7000),
      fc.boolean(),
      (bits, at, isBelow) => {
        const lattice = { reference: -3, scale: 2 ** -3 };
        const values = Float32Array.from(
          { length: 6500 },
          (_, i) => -3 + ((i * i * 77) % 2 ** bits) / 8,
        );
        values[at] = isBelow ? -4 : 1 / 16;
        expect(countOnLattice(values, lattice)).toBe(Math.min(at, 6500) & ~2047);
      },
    ),
  );
});
