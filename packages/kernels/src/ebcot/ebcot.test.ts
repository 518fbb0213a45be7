import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeBlock } from "./kernel";
import { encodeBlock, plainDecodeBlock } from "./fallback";

const noise = (i) => (Math.imul(i ^ (i << 7), 0x9e3779b1) >>> 0) / 2 ** 32;

const block = fc
  .record({
    size: fc.oneof(
      {
        weight: 9,
        arbitrary: fc.tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 20 })),
      },
      fc.constantFrom([64, 64], [1024, 4], [4, 1024]),
    ),
    orientation: fc.nat(3),
    bits: fc.integer({ min: 1, max: 30 }),
    density: fc.constantFrom(0.02, 0.3, 1),
    seed: fc.nat(1e6),
  })
  .map(({ size: [width, height], orientation, bits, density, seed }) => {
    const coefficients = Int32Array.from({ length: width * height }, (_, i) =>
      noise(seed + i) > density ? 0 : (2 * noise(seed + 3 * i) - 1) ** 3 * (2 ** bits - 1),
    );
    return { coefficients, coded: encodeBlock(coefficients, { width, height, orientation }) };
  });

it("decodes what was encoded, without loss", () => {
  fc.assert(
    fc.property(block, ({ coefficients, coded }) => {
      expect(
        decodeBlock(coded)
          .map((doubled) => doubled / 2)
          .join(),
      ).toBe(coefficients.join());
    }),
  );
});

it("agrees with its fallback after any number of passes", () => {
  fc.assert(
    fc.property(block, fc.nat(), ({ coded }, cut) => {
      const segments = coded.segments.map(({ bytes, passes }) => ({
        bytes,
        passes: 1 + (cut % passes),
      }));
      const partial = { ...coded, segments };
      expect(decodeBlock(partial).join()).toBe(plainDecodeBlock(partial).join());
    }),
  );
});
