import { isGribError } from "@grib/errors";
import fc from "fast-check";
import { expect, it } from "vitest";
import { decodeCcsds } from "./decode";
import { plainDecode } from "./decode-fallback";
import { encodeCcsds } from "./encode";
import { plainEncode } from "./encode-fallback";

const AS_CODES = { reference: 0, scale: 1 };
const noise = (i) => (Math.imul(i ^ (i << 7), 0x9e3779b1) >>> 0) / 2 ** 32;

/** Stretches that are flat, nearly flat, smooth or noisy, so that every option gets used. */
const samples = fc.integer({ min: 1, max: 32 }).chain((bits) => {
  const spread = fc.constantFrom(0, 1.05, 2, 2 ** (bits / 2), 2 ** bits);
  const stretch = fc.tuple(fc.oneof(fc.nat(70), fc.nat(2500)), fc.nat(2 ** bits - 1), spread);
  return fc.array(stretch, { minLength: 1, maxLength: 4 }).map((stretches) => {
    const codes = stretches.flatMap(([length, level, size]) =>
      Array.from({ length: length + 1 }, (_, i) => Math.floor(level + size * noise(i)) % 2 ** bits),
    );
    return { bits, codes: Uint32Array.from(codes) };
  });
});

function outcome(decode, bytes, stream, count) {
  const output = new Float64Array(count);
  try {
    decode(bytes, { ...stream, ...AS_CODES }, output);
    return output.join();
  } catch (error) {
    if (isGribError(error, "damaged")) return "damaged";
    throw error;
  }
}

it("[A26] writes what its fallback writes, which both decoders read back", () => {
  fc.assert(
    fc.property(samples, ({ bits, codes }) => {
      const { bytes, ...stream } = encodeCcsds(codes, bits);
      expect(bytes.join()).toBe(plainEncode(codes, bits).join());
      expect(outcome(decodeCcsds, bytes, stream, codes.length)).toBe(codes.join());
      expect(outcome(plainDecode, bytes, stream, codes.length)).toBe(codes.join());
      expect(outcome(decodeCcsds, bytes.subarray(0, -1), stream, codes.length)).toBe("damaged");
    }),
  );
});

it("agrees with its fallback on any bytes, under any flags", () => {
  const stream = fc.record({
    bits: fc.integer({ min: 1, max: 16 }),
    blockSize: fc.constantFrom(8, 16, 64),
    interval: fc.constantFrom(1, 3, 70),
    preprocessed: fc.boolean(),
    signed: fc.boolean(),
    restricted: fc.boolean(),
    padded: fc.boolean(),
  });
  fc.assert(
    fc.property(stream, fc.nat(), fc.nat(120), (flags, seed, count) => {
      const bytes = new Uint8Array(200).map((_, i) => 256 * noise(seed + i));
      expect(outcome(decodeCcsds, bytes, flags, count)).toBe(
        outcome(plainDecode, bytes, flags, count),
      );
    }),
    { numRuns: 300 },
  );
});

it("refuses parameters that no stream has", () => {
  const stream = { bits: 8, blockSize: 0, interval: 128, preprocessed: true, ...AS_CODES };
  expect(() => decodeCcsds(new Uint8Array(9), stream, new Float32Array(1))).toThrow(/blocks of 0/);
});
