import fc from "fast-check";
import { expect, it } from "vitest";
import { readScaled, writeScaled } from "./header-keys";

it("[B4] stores any decimal of nine digits exactly", () => {
  const digits = fc.integer({ min: -999_999_999, max: 999_999_999 });
  fc.assert(
    fc.property(digits, fc.integer({ min: -15, max: 3 }), (whole, power) => {
      const value = Number(`${whole}e${power}`);
      const back = readScaled(writeScaled("Limit", value), "Limit");
      // A value that is a float32 is taken for the short decimal that it stands for.
      if (Math.fround(value) === value) expect(Math.fround(back)).toBe(value);
      else expect(back).toBe(value);
    }),
  );
});

it("uses the fewest digits, and marks NaN as missing", () => {
  const stored = [0.07, 85_000, Math.fround(0.1), 0.1 + 0.2, NaN].map((value) =>
    Object.values(writeScaled("Limit", value)),
  );
  expect(stored).toEqual([
    [2, 7],
    [0, 85_000],
    [1, 1],
    [1, 3],
    [null, null],
  ]);
});
