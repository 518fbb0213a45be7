import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { foldTermsPlainly } from "./fallback";
import { foldTerms } from "./fold";
import { mergeTerms } from "./merge";
import { emptyTerm } from "./term";

const [Y, X] = [{ less: 0 }, { other: true, less: 1 }];
const SIMPLE = [
  { fold: "sum" },
  { fold: "weight", power: 2 },
  { fold: "weight", power: 0 },
  { fold: "minimum", power: 0 },
  { fold: "maximum", power: 0 },
];
const ALL = [
  { fold: "first" },
  { fold: "first", x: { other: true } },
  { fold: "weight" },
  { fold: "sum", x: Y },
  { fold: "sum", x: X },
  { fold: "product", x: X, y: Y },
  { fold: "product", x: X, y: X },
  { fold: "product", x: Y, y: Y },
  { fold: "product" },
  { fold: "magnitude" },
  { fold: "within", range: [-0.5, 0.25] },
  ...SIMPLE,
];

const blocks = fc
  .record({
    size: fc.constantFrom([1, 1100], [2, 37], [35, 29], [5, 1031], [2300, 3], [300, 21]),
    byRows: fc.boolean(),
    Type: fc.constantFrom(Float32Array, Float64Array),
    gap: fc.constantFrom(2, 7, 501, 1e9),
    skip: fc.constantFrom(0.5, 1, 3),
    pattern: fc.constantFrom([1], [0.3, 2, 31], [0, 1, -1]),
    byIndex: fc.boolean(),
  })
  .map(({ size: [samples, points], byRows, Type, gap, skip, pattern, byIndex }) => {
    const indices = new Float64Array(samples).map((_, at) => 2 + Math.floor(at * skip));
    const steps = indices[samples - 1] + 1;
    const values = new Type(steps * points).map((_, at) => (at % gap === 1 ? NaN : Math.sin(at)));
    return {
      values,
      others: byIndex ? undefined : new Float32Array(values.length).map((_, at) => Math.cos(at)),
      positions: byIndex ? new Float64Array(steps).map((_, at) => 1e3 + at / 7) : undefined,
      indices,
      weights: indices.map((_, at) => pattern[at % pattern.length]),
      from: 0,
      to: samples,
      origin: 0,
      sampleStride: byRows ? 1 : points,
      pointStride: byRows ? steps : 1,
      points,
      first: 3,
    };
  });

const start = (terms, { points }) =>
  terms.map((term) => new Float64Array(points + 5).fill(emptyTerm(term)));

describe("foldTerms", () => {
  it("gives the bits of its fallback, however the samples are cut", () => {
    fc.assert(
      fc.property(blocks, fc.constantFrom(SIMPLE, ALL), fc.nat(), (block, terms, draw) => {
        const [plain, fast] = [start(terms, block), start(terms, block)];
        const cut = draw % block.to;
        const before = foldTerms({ ...block, to: cut }, terms, fast);
        const after = foldTerms({ ...block, from: cut }, terms, fast);
        expect(before && after).toBe(foldTermsPlainly(block, terms, plain));
        expect(fast.join(";")).toBe(plain.join(";"));
      }),
      { numRuns: 150 },
    );
  });
});

describe("mergeTerms", () => {
  it("gives what one pass over all the samples gives", () => {
    fc.assert(
      fc.property(blocks, fc.nat(), (block, draw) => {
        const [whole, first, later] = [0, 1, 2].map(() => start(ALL, block));
        foldTerms(block, ALL, whole);
        foldTerms({ ...block, to: draw % block.to }, ALL, first);
        foldTerms({ ...block, from: draw % block.to }, ALL, later);
        mergeTerms(ALL, first, later);
        const agrees = (k) => (value, at) =>
          Object.is(value, whole[k][at]) ||
          Math.abs(value - whole[k][at]) < 1e-9 * (1e3 + Math.abs(value));
        expect(first.map((results, k) => results.every(agrees(k)))).not.toContain(false);
      }),
      { numRuns: 40 },
    );
  });
});
