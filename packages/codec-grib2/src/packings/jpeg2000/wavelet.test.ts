import { reversibleTile } from "@grib/kernels/ebcot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { floatTile } from "./float-tile";
import { forwardWavelet, levelPlace } from "./wavelet";

describe("the 5/3 wavelet", () => {
  it("is undone exactly, in integers and in floats, for any size, offset and depth", () => {
    const side = fc.tuple(
      fc.nat(9),
      fc.oneof(fc.constantFrom(1, 2, 3), fc.integer({ min: 1, max: 40 })),
    );
    const cases = fc.tuple(side, side, fc.nat(7), fc.constantFrom(8, 16, 26));
    for (const [[left, width], [top, height], levels, depth] of fc.sample(cases, 300)) {
      const area = { left, top, right: left + width, bottom: top + height };
      const samples = Float64Array.from(
        { length: width * height },
        (_, i) => Math.imul(i + 1, 0x9e3779b1) >> (32 - depth),
      );
      const coefficients = samples.slice();
      forwardWavelet(coefficients, area, levels);
      const half = 2 ** (depth - 1);
      for (const tile of [reversibleTile(samples.length), floatTile(samples.length, true)]) {
        const block = { width, height, start: 0, columnStep: 1, rowStep: width };
        tile.place(
          Int32Array.from(coefficients, (value) => 2 * value + Math.sign(value)),
          block,
        );
        for (let level = levels - 1; level >= 0; level--)
          tile.undoLevel(...levelPlace(area, level));
        for (const Values of [Float32Array, Float64Array]) {
          const output = new Values(samples.length);
          tile.store(0, { reference: 3, scale: 0.1, shift: half, half }, output);
          const expected = Values.from(samples, (sample) => 3 + 0.1 * (sample + half));
          expect(output.findIndex((value, i) => value !== expected[i])).toBe(-1);
        }
      }
    }
  });
});
