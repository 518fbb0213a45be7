import { describe, expect, it } from "vitest";
import { allocateBytes, allocateValues } from "./allocate";
import { pack, someCodes } from "./codes.fixture";
import { unpackLinear } from "./unpack";

const COUNT = 2 * 65_536 + 13;
const noise = Uint8Array.from({ length: 4 * COUNT + 8 }, (_, i) => Math.imul(i, 0x9e3779b1) >>> 24);

describe("arrays in the kernel's memory", () => {
  it.each(["float32", "float64"])("give the %s values that ordinary ones do", (dtype) => {
    const inside = allocateBytes(noise.length);
    inside.set(noise);
    const beside = allocateValues(COUNT, dtype, inside);
    const apart = allocateValues(COUNT, dtype);
    expect(beside.buffer).toBe(inside.buffer);
    expect(apart.buffer.byteLength).toBeGreaterThan(apart.byteLength);
    for (const [bits, bitOffset] of [
      [12, 0],
      [16, 0],
      [11, 3],
      [31, 13],
    ]) {
      const layout = { bits, bitOffset, reference: 224.5, scale: 0.1 };
      const expected = beside.slice();
      unpackLinear(noise.subarray(3), layout, expected);
      for (const bytes of [inside, noise]) {
        for (const output of [beside, apart, beside.slice()]) {
          unpackLinear(bytes.subarray(3), layout, output.fill(NaN));
          expect(output.findIndex((value, i) => value !== expected[i])).toBe(-1);
        }
      }
    }
    expect(inside.findIndex((byte, i) => byte !== noise[i])).toBe(-1);
  });

  it.each([64, 61])("keep what is beside a part of %i values", (count) => {
    const values = allocateValues(COUNT, "float32").fill(-1);
    const codes = someCodes(count, 16);
    const layout = { bits: 16, reference: 0, scale: 1 };
    unpackLinear(pack(codes, 16), layout, values.subarray(3, 3 + count));
    expect([...values.subarray(2, 4 + count)]).toEqual([-1, ...Array.from(codes, Number), -1]);
  });

  it("do not overlap, and go to another memory when one is full", () => {
    const bytes = allocateBytes(2 ** 18).fill(1);
    const arrays = [1, 2, 3].map(() => allocateValues(15e6, "float64", bytes));
    for (const [at, array] of arrays.entries()) array[0] = array[array.length - 1] = at;
    expect(arrays.map((array) => [array[0], array.at(-1), array.buffer === bytes.buffer])).toEqual([
      [0, 0, true],
      [1, 1, true],
      [2, 2, false],
    ]);
    expect(bytes.at(-1)).toBe(1);
  });

  it("are ordinary ones when small, and refuse what no array has", () => {
    expect(allocateValues(4, "float32").buffer.byteLength).toBe(16);
    expect(() => allocateBytes(-1)).toThrow("no array has a length of -1");
    expect(() => allocateValues(4, "int8")).toThrow("not int8");
  });
});
