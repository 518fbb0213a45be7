import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pack, someCodes } from "./codes.fixture";
import { unpackCodes, unpackLinear } from "./unpack";

const real = fc.double({ min: -1e6, max: 1e6, noNaN: true });

describe("unpackLinear", () => {
  it("gives reference + scale × code, rounded once, at every width and offset", () => {
    for (let bits = 1; bits <= 64; bits++) {
      const cases = fc.tuple(fc.nat(19), fc.nat(130), real, real);
      for (const [bitOffset, count, reference, scale] of fc.sample(cases, 5)) {
        const codes = someCodes(count, bits);
        for (const Type of [Float32Array, Float64Array]) {
          const output = new Type(count);
          unpackLinear(pack(codes, bits, bitOffset), { bits, bitOffset, reference, scale }, output);
          expect(output).toEqual(Type.from(codes, (code) => reference + scale * Number(code)));
        }
      }
    }
  });

  it.each([12, 16])("gives every value at %i bits, whatever is left after a tile", (bits) => {
    for (const count of [48, 63, 64, 65, 95, 65_536, 65_537, 65_536 + 39]) {
      const codes = someCodes(count, bits);
      for (const Type of [Float32Array, Float64Array]) {
        const output = new Type(count);
        unpackLinear(pack(codes, bits, 0), { bits, reference: 224.5, scale: 0.25 }, output);
        const wrong = output.findIndex((value, i) => value !== 224.5 + 0.25 * Number(codes[i]));
        expect(wrong).toBe(-1);
      }
    }
  });

  it("rounds in the same way where reference and scale are exact in float32", () => {
    const single = fc.float({ noNaN: true, noDefaultInfinity: true });
    for (let bits = 1; bits <= 26; bits++) {
      const cases = fc.tuple(
        fc.oneof(single, real.map(Math.fround)),
        fc.integer({ min: -150, max: 128 }),
        fc.integer({ min: -20, max: 4 }),
      );
      const codes = someCodes(99, bits);
      for (const [reference, ...powers] of fc.sample(cases, 6)) {
        for (const scale of powers.map((power) => 2 ** power)) {
          const output = new Float32Array(codes.length);
          unpackLinear(pack(codes, bits), { bits, reference, scale }, output);
          expect(output).toEqual(
            Float32Array.from(codes, (code) => reference + scale * Number(code)),
          );
        }
      }
    }
  });

  it.each([8, 12, 16, 24, 31])("crosses tiles with %i bits, and writes only its output", (bits) => {
    const codes = someCodes(8201, bits);
    const scratch = new Float64Array(8203).fill(-1);
    unpackLinear(pack(codes, bits), { bits, reference: 0, scale: 1 }, scratch.subarray(1, -1));
    expect([...scratch]).toEqual([-1, ...codes.map(Number), -1]);
  });

  it("fills a constant field from no bytes", () => {
    const output = new Float32Array(3);
    unpackLinear(new Uint8Array(0), { bits: 0, reference: 2.5, scale: Infinity }, output);
    expect([...output]).toEqual([2.5, 2.5, 2.5]);
  });

  it("refuses too few bytes and impossible widths", () => {
    const unpack = (bits) => () =>
      unpackLinear(new Uint8Array(5), { bits, reference: 0, scale: 1 }, new Float32Array(4));
    expect(unpack(12)).toThrow("4 values of 12 bits need 6 bytes, but there are only 5");
    expect(unpack(65)).toThrow("past the limit of 64");
    expect(unpack(1.5)).toThrow("no codes have 1.5 bits");
  });
});

describe("unpackCodes", () => {
  it("gives the codes at every width and offset", () => {
    for (let bits = 0; bits <= 32; bits++) {
      for (let bitOffset = 0; bitOffset < 9; bitOffset++) {
        const codes = someCodes(bitOffset === 4 ? 13 : 75, bits, bitOffset);
        const output = new Uint32Array(codes.length).fill(9);
        unpackCodes(pack(codes, bits, bitOffset), { bits, bitOffset }, output);
        expect([...output]).toEqual(codes.map(Number));
      }
    }
  });
});
