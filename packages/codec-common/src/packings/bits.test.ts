import fc from "fast-check";
import { expect, it } from "vitest";
import { countPresent, expandBitmap } from "./bitmap";
import { BitReader, bitsFor, BitWriter } from "./bits";
import { splitMissing } from "./present-values";

it("writes numbers high bit first, and fills the last byte with zeros", () => {
  expect([...new BitWriter().writeAll([0xabc, 0x123, 0xfff], 12).finish()]).toEqual([
    0xab, 0xc1, 0x23, 0xff, 0xf0,
  ]);
});

it("reads back numbers of any widths", () => {
  const number = fc
    .integer({ min: 0, max: 64 })
    .chain((width) =>
      fc.tuple(fc.constant(width), fc.integer({ min: 0, max: 2 ** Math.min(width, 52) - 1 })),
    );
  fc.assert(
    fc.property(fc.array(number), (numbers) => {
      const writer = new BitWriter(0);
      for (const [width, value] of numbers) writer.write(value, width);
      const reader = new BitReader(writer.finish());
      expect(numbers.map(([width]) => [width, reader.read(width)])).toEqual(numbers);
    }),
  );
});

it("refuses to read past the end", () => {
  expect(() => new BitReader(Uint8Array.of(1)).read(9)).toThrow(
    expect.objectContaining({ code: "damaged" }),
  );
});

it("counts the bits that a number needs", () => {
  expect([0, 1, 255, 256, 2 ** 32 - 1, 2 ** 32, 2 ** 40].map(bitsFor)).toEqual([
    0, 1, 8, 9, 32, 33, 41,
  ]);
});

it("[B6] takes out the NaNs alone, and puts them back", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(NaN, 9999, 0, 1e36)), (numbers) => {
      const { values, bitmap } = splitMissing(Float64Array.from(numbers));
      expect([...values]).toEqual(numbers.filter((value) => !Number.isNaN(value)));
      expect(countPresent(bitmap, numbers.length)).toBe(values.length);
      const output = new Float64Array(numbers.length);
      output.set(values);
      if (bitmap) expandBitmap(bitmap, output, values.length);
      expect([...output]).toEqual(numbers);
    }),
  );
});

it("ignores a bitmap's padding, and refuses one that is too short", () => {
  expect(countPresent(Uint8Array.of(0xff, 0xff), 11)).toBe(11);
  expect(() => countPresent(Uint8Array.of(0xff), 9)).toThrow(/bitmap's 9 points/);
});

it("[B6] refuses an infinity, and says where it is", () => {
  expect(() => splitMissing(Float32Array.of(1, -Infinity))).toThrow(/-Infinity at point 1/);
});
