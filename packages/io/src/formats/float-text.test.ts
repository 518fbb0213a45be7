import fc from "fast-check";
import { expect, it } from "vitest";
import { float32Text, plainFloat32Text } from "./float-text";

it("writes the digits that trying each precision finds", () => {
  const near = fc
    .tuple(fc.integer({ min: -(2 ** 24), max: 2 ** 24 }), fc.integer({ min: -42, max: 3 }))
    .map(([whole, power]) => whole * 2 ** power);
  const decimal = fc
    .tuple(fc.integer({ min: -99999, max: 99999 }), fc.nat(9))
    .map(([whole, places]) => Math.fround(whole / 10 ** places));
  fc.assert(
    fc.property(fc.oneof(near, decimal, fc.float()), (value) => {
      expect(float32Text(value)).toBe(plainFloat32Text(value));
    }),
    { numRuns: 5000, seed: 1 },
  );
});

it("writes no digit that a float32 does not need", () => {
  const texts = ["273.15", "-0.001", "100000", "0.1", "999999.94", "0", "1e-7"];
  expect(texts.map((text) => float32Text(Math.fround(Number(text))))).toEqual(texts);
});
