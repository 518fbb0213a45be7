import { isGribError } from "@grib/errors";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { outlinePacking, unpack } from "./read";
import { classicExamples } from "./second-order.fixture";
import { pack } from "./write";

function read(field) {
  const output = new Float64Array(field.points).fill(-77);
  unpack({ decimalScaleFactor: 0, ...field }, output);
  return [...output];
}

function packField(numbers, options = {}) {
  const packed = pack(Float64Array.from(numbers), options);
  return { ...options, ...packed, bitmap: packed.bitmap?.subarray(6), points: numbers.length };
}

function largestError(field, numbers) {
  const errors = read(field).map((value, i) =>
    Object.is(value, numbers[i]) ? 0 : value - numbers[i],
  );
  return Math.max(...errors.map(Math.abs));
}

describe("simple packing", () => {
  it("reads an IBM reference value and a signed binary scale factor", () => {
    const data = Uint8Array.of(0, 0, 14, 8, 0x80, 1, 0xc2, 0x76, 0xa0, 0, 8, 0, 3, 0);
    expect(read({ data, points: 2 })).toEqual([-118.625, -117.125]);
    expect(outlinePacking(data, -1).linear).toEqual({
      reference: -1186.25,
      scale: 5,
      dataStart: 11,
    });
  });

  it("[A26] gives back a field with exactly the stated error, in sections of even length", () => {
    const value = fc.oneof(
      fc.integer().map((n) => n / 7001),
      fc.constant(NaN),
    );
    fc.assert(
      fc.property(
        fc.array(value, { minLength: 1 }),
        fc.integer({ min: 1, max: 64 }),
        (numbers, bits) => {
          const field = packField(numbers, { bits });
          const { data, bitsPerValue } = field;
          const count = numbers.filter((number) => !Number.isNaN(number)).length;
          expect(largestError(field, numbers)).toBe(field.packingError);
          expect(data.length % 2).toBe(0);
          expect((data.length - 11) * 8 - (data[3] & 15)).toBe(count * bitsPerValue);
        },
      ),
    );
  });

  it.each([
    ["[A17] a constant under a bitmap", [NaN, 5, 5]],
    ["[A17] no values at all", [NaN, NaN]],
    ["[A18] [B6] 9999 beside a missing value", [9998, 9999, NaN, 10_000]],
  ])("keeps %s", (_name, numbers) => {
    expect(read(packField(numbers))).toEqual(numbers);
  });

  it("refuses a section that is too short or too long for the grid", () => {
    const field = packField(Array.from({ length: 200 }, (_, i) => i));
    expect(() => read({ ...field, points: 201 })).toThrow(/need 402 bytes, but there are 401/);
    expect(() => read({ ...field, points: 100 })).toThrow(/too many for 100 values/);
  });
});

describe.each(classicExamples)("$packingType", ({ packingType, data, values }) => {
  const field = { data, points: 6, shape: [2, 3] };

  it("is read", () => {
    expect(outlinePacking(data, 0).packingType).toBe(packingType);
    expect(read(field)).toEqual(values);
    expect(() => read({ ...field, data: data.subarray(0, -1) })).toThrow(/need/);
  });

  it("answers changed bytes with values or a typed error", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(data.length - 1), fc.nat(255))), (changes) => {
        const changed = changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), data);
        try {
          unpack({ ...field, data: changed, decimalScaleFactor: 0 }, new Float32Array(6));
        } catch (error) {
          expect(isGribError(error), error.stack).toBe(true);
        }
      }),
      { numRuns: 500 },
    );
  });
});

it.each([0, 1, 2, 30])("writes spherical harmonics at T%i with the stated error", (j) => {
  const zonal = (i) => i % 2 === 1 && i < 2 * (j + 1);
  const numbers = Array.from({ length: (j + 1) * (j + 2) }, (_, i) => (zonal(i) ? 0 : Math.cos(i)));
  const field = packField(numbers, { truncation: { j, k: j, m: j } });
  expect(largestError(field, numbers)).toBe(field.packingError);
  expect(field.packingError).toBeLessThan(1e-4);
});

it("lists a matrix of values, and refuses to read it", () => {
  const data = new Uint8Array(30).fill(0x10, 3, 4);
  expect(outlinePacking(data, 0).packingType).toBe("unknown_1");
  expect(() => read({ data, points: 1 })).toThrow(expect.objectContaining({ code: "unsupported" }));
});

it("says that other packings need edition 2", () => {
  expect(() => pack(Float64Array.of(1), { packing: "ccsds" })).toThrow(/ccsds needs edition 2/);
});
