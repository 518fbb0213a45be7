import { isGribError } from "@grib/errors";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { packingTypes } from "./list";
import { outlinePacking, unpack } from "./read";
import { packField, valuesOf } from "./sections.fixture";
import { pack } from "./write";

const written = packingTypes.flatMap((type) =>
  type.written && type.template !== 51 ? [type.written] : [],
);
const noise = (i) => (Math.imul(i ^ (i << 7), 0x9e3779b1) >>> 0) / 2 ** 32;

const field = fc
  .record({
    shape: fc.tuple(fc.integer({ min: 1, max: 24 }), fc.integer({ min: 1, max: 70 })),
    roughness: fc.constantFrom(0, 0.01, 50),
    holes: fc.constantFrom(0, 0, 0.1, 0.99),
    offset: fc.constantFrom(0, 280, -1e5),
    seed: fc.nat(1e6),
  })
  .map(({ shape, roughness, holes, offset, seed }) => ({
    shape,
    values: Float64Array.from({ length: shape[0] * shape[1] }, (_, i) =>
      noise(seed + i) < holes ? NaN : offset + Math.sin(i / 40) + roughness * noise(seed + 5 * i),
    ),
  }));

function largestError(read, values) {
  const errors = values.map((value, i) =>
    Object.is(value, read[i]) ? 0 : Math.abs(value - read[i]),
  );
  return Math.max(...errors);
}

describe.each(written)("$packing packing", ({ packing, maxBits }) => {
  it("[A26] gives back a field with exactly the stated error, at any width", async () => {
    await fc.assert(
      fc.asyncProperty(
        field,
        fc.integer({ min: 1, max: maxBits }),
        async ({ shape, values }, bits) => {
          const packed = await packField(values, { packing, bits, shape });
          const read = await valuesOf(packed);
          expect(largestError(read, values)).toBe(packed.packingError);
          expect((await valuesOf(packed, Float32Array)).join()).toBe(
            Float32Array.from(read).join(),
          );
          expect(outlinePacking(packed.representation).bitsPerValue).toBe(packed.bitsPerValue);
        },
      ),
      { numRuns: 60 },
    );
  });

  it.each([
    ["[A17] a constant", [5, 5, 5]],
    ["[A17] a constant under a bitmap", [NaN, 5, 5]],
    ["[A17] no values at all", [NaN, NaN, NaN]],
    ["[A18] [B6] 9999 beside a missing value", [9998, 9999, NaN, 10_000]],
    ["one point", [-2.5]],
  ])("keeps %s", async (_name, numbers) => {
    const packed = await packField(Float64Array.from(numbers), { packing });
    expect([...(await valuesOf(packed))]).toEqual(numbers);
  });

  it("[B5] meets a largest error, and keeps zero", async () => {
    const values = Float64Array.from({ length: 99 }, (_, i) => (i === 0 ? 0 : 1e-7 * 1.264 ** i));
    const read = await valuesOf(await packField(values, { packing, maxError: 0.05 }));
    expect(largestError(read, values)).toBeLessThanOrEqual(0.05);
    expect(read[0]).toBe(0);
  });

  const sample = () => {
    const values = Float64Array.from({ length: 600 }, (_, i) =>
      i % 50 ? Math.sin(i / 9) + noise(i) : NaN,
    );
    return packField(values, { packing, bits: 11 });
  };

  it("refuses data that is cut short", async () => {
    const packed = await sample();
    for (const length of [5, 6, 40, packed.data.length - 20]) {
      const cut = { ...packed, data: packed.data.subarray(0, length) };
      await expect(valuesOf(cut)).rejects.toMatchObject({ code: "damaged" });
    }
  });

  it("answers a changed byte with values or a typed error, and recovers", async () => {
    const packed = await sample();
    const sound = await valuesOf(packed);
    const change = fc.tuple(
      fc.constantFrom("representation", "data"),
      fc.oneof(fc.nat(130), fc.nat()),
      fc.nat(255),
    );
    await fc.assert(
      fc.asyncProperty(change, async ([part, at, byte]) => {
        const bytes = packed[part].with(at % packed[part].length, byte);
        const outcome = await valuesOf({ ...packed, [part]: bytes }).catch((error) => error);
        if (outcome instanceof Error) expect(isGribError(outcome), outcome.stack).toBe(true);
        else expect(outcome.includes(-77)).toBe(false);
      }),
      { numRuns: 400 },
    );
    expect(await valuesOf(packed)).toEqual(sound);
  });

  it("waits only the first time", async () => {
    const packed = await sample();
    await valuesOf(packed);
    expect(unpack(packed, new Float32Array(packed.points))).toBeUndefined();
  });
});

describe("spherical harmonics", () => {
  const spectrum = (j) => {
    const numbers = [];
    for (let m = 0; m <= j; m++) {
      for (let n = m; n <= j; n++) {
        const part = () => (100 * (noise(numbers.length + n) - 0.5)) / (n + 1) ** 2;
        numbers.push(part(), m === 0 ? 0 : -part());
      }
    }
    return Float64Array.from(numbers);
  };

  it.each([0, 1, 5, 40])("come back with the stated error at T%i", async (j) => {
    const values = spectrum(j);
    const packed = await packField(values, { truncation: { j, k: j, m: j }, packing: "ccsds" });
    expect(outlinePacking(packed.representation).packingType).toBe("spectral_complex");
    expect(largestError(await valuesOf(packed), values)).toBe(packed.packingError);
    expect(packed.packingError).toBeLessThan(1e-3);
  });

  it("are refused with a missing coefficient, or the wrong number", async () => {
    const truncation = { j: 1, k: 1, m: 1 };
    await expect(pack(spectrum(1).fill(NaN, 2, 3), { truncation })).rejects.toThrow(
      /cannot be missing/,
    );
    await expect(pack(spectrum(2), { truncation })).rejects.toThrow(/has 6 values, not 12/);
  });
});

it("refuses JPEG 2000 above 16 bits, and a packing that there is not", async () => {
  const values = Float64Array.of(1, 2);
  await expect(pack(values, { packing: "jpeg2000", bits: 24 })).rejects.toThrow(/1 to 16 bits/);
  await expect(pack(values, { packing: "zip" })).rejects.toThrow(/choose one of simple, complex/);
});
