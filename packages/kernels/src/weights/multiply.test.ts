import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { pack, someCodes } from "../linear/codes.fixture";
import { multiplyAxis } from "./multiply";
import { multiplyPacked, multiplySeparable, pickPacked, plainSeparable } from "./packed";

const matrix = {
  columns: 3,
  starts: Uint32Array.of(0, 2, 2, 3),
  indices: Uint32Array.of(2, 0, 1),
  weights: Float64Array.of(0.25, 0.75, 1),
};

describe.each([Float32Array, Float64Array])("multiplyAxis", (Type) => {
  it.each([1, 5, 33, 2051])(
    `multiplies lines of %d values of a ${Type.name}, skipping NaN`,
    (inner) => {
      const values = new Type(27 * inner).map((_, at) => at % 17);
      const target = new Float64Array(27 * inner).fill(-1);
      const expected = (valueOf) =>
        target.map((_, at) => {
          const line = Math.floor(at / inner) % 3;
          return line === 1
            ? 0
            : line === 2
              ? valueOf(at - inner)
              : 0.25 * valueOf(at + 2 * inner) + 0.75 * valueOf(at);
        });
      expect(multiplyAxis(values, { matrix, inner, fold: "sum" }, target)).toBe(true);
      expect(target).toEqual(expected((at) => values[at]));
      values[4] = NaN;
      expect(multiplyAxis(values, { matrix, inner, fold: "sum" }, target)).toBe(false);
      expect(target).toEqual(expected((at) => values[at] || 0));
      expect(multiplyAxis(values, { matrix, inner, fold: "weight" }, target)).toBe(false);
      expect(target).toEqual(expected((at) => Number(!Number.isNaN(values[at]))));
    },
  );
});

describe("multiplyPacked", () => {
  it.each([1, 7, 12, 16, 24, 32])(
    "equals multiplyAxis on the decoded values, for %d bits",
    (bits) => {
      const inner = 2051;
      const codes = someCodes(3 * inner, bits);
      const values = Float64Array.from(codes, (code) => -3.5 + 0.25 * Number(code));
      const [packed, decoded] = [0, 1].map(() => new Float64Array(3 * inner).fill(-1));
      const layout = {
        bytes: pack(codes, bits, 3),
        bits,
        bitOffset: 3,
        reference: -3.5,
        scale: 0.25,
      };
      multiplyPacked(layout, { matrix, inner }, packed);
      multiplyAxis(values, { matrix, inner, fold: "sum" }, decoded);
      expect(packed).toEqual(decoded);
    },
  );
});

const matrices = (columns) =>
  fc
    .array(fc.array(fc.nat(columns - 1), { maxLength: 5 }), { minLength: 1, maxLength: 11 })
    .map((rows) => ({
      columns,
      starts: Uint32Array.from([0, ...rows], (_, row) => rows.slice(0, row).flat().length),
      indices: Uint32Array.from(rows.flat()),
      weights: Float64Array.from(rows.flat(), (_, at) => Math.sin(at + 1)),
    }));

it.each(Array.from({ length: 32 }, (_, at) => at + 1))(
  "weights and picks packed values of %d bits as it does decoded ones",
  (bits) => {
    const [height, width] = [7, 67];
    const codes = someCodes(height * width, bits);
    const values = Float64Array.from(codes, (code) => -3.7 + 0.01 * Number(code));
    fc.assert(
      fc.property(matrices(height), matrices(width), fc.nat(7), (across, along, bitOffset) => {
        const bytes = pack(codes, bits, bitOffset);
        const packed = { bytes, bits, bitOffset, reference: -3.7, scale: 0.01 };
        const rows = across.starts.length - 1;
        const lines = new Float64Array(rows * width);
        const wanted = new Float64Array(rows * (along.starts.length - 1));
        multiplyAxis(values, { matrix: across, inner: width, fold: "sum" }, lines);
        multiplyAxis(lines, { matrix: along, inner: 1, fold: "sum" }, wanted);
        for (const multiply of [multiplySeparable, plainSeparable]) {
          const target = wanted.map(() => -1);
          multiply(packed, { across, along }, target);
          expect(target).toEqual(wanted);
        }
        const picked = new Float64Array(along.indices.length);
        pickPacked(packed, along.indices, picked);
        expect(picked).toEqual(Float64Array.from(along.indices, (at) => values[at]));
      }),
      { numRuns: 8 },
    );
  },
);
