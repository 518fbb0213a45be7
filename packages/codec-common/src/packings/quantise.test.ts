import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fromIbm, toIbm } from "../layout/ibm-float";
import { linearOf, linearOrConstant, precisionOf } from "./linear";
import { splitMissing } from "./present-values";
import { quantise } from "./quantise";
import { ibmReference, ieeeReference } from "./reference";

const RUNS = { numRuns: 300 };
const width = fc.integer({ min: 1, max: 32 });
const field = fc
  .tuple(
    fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 2, maxLength: 40 }),
    fc.integer({ min: -60, max: 60 }),
  )
  .map(([numbers, power]) =>
    Float64Array.from(numbers, (number) => number * Math.PI * 10 ** power),
  );

describe.each([
  ["IEEE", ieeeReference],
  ["IBM", ibmReference],
])("with an %s reference value", (_name, reference) => {
  function roundTrip(values, options) {
    const quantised = quantise(splitMissing(values), { reference, maxBits: 64, ...options });
    const linear = linearOrConstant(quantised, quantised.bitsPerValue);
    const read = values.map((_, i) => linear.reference + linear.scale * quantised.codes[i]);
    return { ...quantised, ...linear, read };
  }

  it("rounds to the floats on either side", () => {
    fc.assert(
      fc.property(fc.double({ min: -1e30, max: 1e30, noNaN: true }), (value) => {
        const [below, above] = [reference.down(value), reference.up(value)];
        expect(below <= value && value <= above).toBe(true);
        expect(above - below).toBeLessThanOrEqual(Math.abs(value) * 2 ** -20 + 2 ** -126);
        expect(reference.down(below)).toBe(below);
      }),
    );
  });

  it("[B5] states the true error, which is within half a step", () => {
    fc.assert(
      fc.property(field, width, (values, bits) => {
        const { read, packingError, scale, codes, referenceValue } = roundTrip(values, { bits });
        const size = Math.max(...values.map(Math.abs));
        expect(packingError).toBe(Math.max(...read.map((value, i) => Math.abs(value - values[i]))));
        expect(packingError).toBeLessThanOrEqual(scale / 2 + size * 1e-15);
        expect(Math.max(...codes)).toBeLessThan(2 ** bits);
        expect(reference.down(referenceValue)).toBe(referenceValue);
        const range = Math.max(...values) - Math.min(...values) + size * 2 ** -20;
        expect(packingError).toBeLessThanOrEqual((2 * range) / (2 ** bits - 1));
      }),
      RUNS,
    );
  });

  it("[B5] keeps zero exactly zero, among values of either sign", () => {
    fc.assert(
      fc.property(field, fc.integer({ min: 2, max: 32 }), (values, bits) => {
        expect(roundTrip(Float64Array.of(0, ...values), { bits }).read[0]).toBe(0);
      }),
      RUNS,
    );
  });

  it("[B5] takes the fewest bits that meet a largest error, or says that none do", () => {
    const values = Float64Array.from({ length: 500 }, (_, i) => 280 + 30 * Math.sin(i));
    const { bitsPerValue, packingError } = roundTrip(values, { maxError: 0.01 });
    expect(packingError).toBeLessThanOrEqual(0.01);
    expect(roundTrip(values, { bits: bitsPerValue - 1 }).packingError).toBeGreaterThan(0.01);
    expect(() => roundTrip(values, { bits: 8, maxError: 0.01 })).toThrow(
      /more than the 0.01 allowed/,
    );
    expect(() => roundTrip(values, { maxBits: 16, maxError: 1e-9 })).toThrow(/^16 bits move/);
  });

  it.each([
    ["float64", Float64Array],
    ["float32", Float32Array],
  ])("keeps %s values that were packed before", (dtype, Type) => {
    const scaling = fc.record({
      referenceValue: fc.integer({ min: -1e9, max: 1e9 }).map((n) => ibmReference.down(n / 7777)),
      binaryScaleFactor: fc.integer({ min: -8, max: 4 }),
      decimalScaleFactor: fc.constantFrom(0, 0, 1, 2, 5, 9, -1),
    });
    const codes = fc.array(fc.integer({ min: 0, max: 65_535 }), { minLength: 1, maxLength: 40 });
    fc.assert(
      fc.property(scaling, codes, (before, numbers) => {
        const linear = linearOf(before);
        fc.pre(dtype === "float64" || precisionOf(linear, 16).dtype === dtype);
        const values = Type.from([0, ...numbers], (code) => linear.reference + linear.scale * code);
        const size = Math.max(...values.map(Math.abs));
        const { read } = roundTrip(values, { bits: 16 });
        read.forEach((value, i) =>
          expect(Math.abs(value - values[i])).toBeLessThanOrEqual(size * 1e-15),
        );
      }),
      RUNS,
    );
  });

  it("defaults to the source's width, and to more only where its values need it", () => {
    const hundredths = Float32Array.from(
      { length: 300 },
      (_, i) => Math.round(4e4 * Math.sin(i)) / 100,
    );
    const widened = roundTrip(hundredths, { sourceBits: 15 });
    expect(widened).toMatchObject({ bitsPerValue: 17, read: hundredths });
    const smooth = hundredths.map((_, i) => 280 + 20 * Math.sin(i));
    const widthFor = (options) => roundTrip(smooth, options).bitsPerValue;
    expect([undefined, 8, 16, 24].map((sourceBits) => widthFor({ sourceBits }))).toEqual([
      16, 16, 16, 24,
    ]);
    expect(widthFor({ sourceBits: 24, maxBits: 16 })).toBe(16);
  });

  it("[A17] stores a constant in no bits where the reference value can hold it, else closely", () => {
    expect(roundTrip(Float64Array.of(5, 5))).toMatchObject({ bitsPerValue: 0, referenceValue: 5 });
    for (const value of [273.15, -Math.PI, 1e-50, 1e60]) {
      const { read } = roundTrip(Float64Array.of(value, value));
      expect(Math.abs(read[0] / value - 1)).toBeLessThan(1e-10);
    }
  });

  it.each([{ bits: 0 }, { bits: 65 }, { bits: 1.5 }, { maxError: 0 }, { maxError: NaN }])(
    "refuses %o",
    (options) => {
      const error = expect.objectContaining({ code: "invalid-argument" });
      expect(() => roundTrip(Float64Array.of(1, 2), options)).toThrow(error);
    },
  );
});

it("rounds down to the IBM float that is written", () => {
  const nearPower = fc
    .integer({ min: -40, max: 40 })
    .chain((power) =>
      fc.constantFrom(1, 1 - 2 ** -53, -1, 2 ** -53 - 1).map((factor) => factor * 16 ** power),
    );
  fc.assert(
    fc.property(
      fc.oneof(nearPower, fc.float({ noNaN: true, noDefaultInfinity: true })),
      (value) => {
        expect(ibmReference.down(value)).toBe(fromIbm(toIbm(value, "down")));
      },
    ),
    RUNS,
  );
});

it("asks for float64 only where float32 would merge neighbouring codes", () => {
  expect(precisionOf({ reference: 220, scale: 2 ** -9 }, 16).dtype).toBe("float32");
  expect(precisionOf({ reference: 220, scale: 2 ** -17 }, 24).dtype).toBe("float64");
  expect(precisionOf({ reference: 1e5, scale: 2 ** -12 }, 8).dtype).toBe("float64");
});
