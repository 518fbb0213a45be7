import fc from "fast-check";
import { expect, it } from "vitest";
import { expandBitmap } from "./bitmap";

it("moves each value to its point, through long and short runs of either kind", () => {
  const runs = fc.array(fc.oneof(fc.nat(3), fc.nat(200)), { maxLength: 20 });
  fc.assert(
    fc.property(runs, (lengths) => {
      const present = lengths.flatMap((length, run) => Array(length).fill(run % 2 === 0));
      // The unused bits at the end are set, as some writers leave them.
      const bitmap = new Uint8Array(Math.ceil(present.length / 8)).fill(255);
      present.forEach((has, at) => (bitmap[at >> 3] ^= has ? 0 : 0x80 >> (at & 7)));
      let count = 0;
      const wanted = Float32Array.from(present, (has) => (has ? count++ : NaN));
      const values = wanted.map((_, at) => at);
      expandBitmap(bitmap, values, count);
      expect(values).toEqual(wanted);
    }),
  );
});
