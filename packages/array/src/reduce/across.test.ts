import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lazy } from "../lazy";
import { dense, toFloat64 } from "../values";
import { reduceGroups } from "./reduce-groups";
import { reducers } from "./reducers";

describe("a reduction across a second axis", () => {
  const groups = [{ indices: [0, 2], weights: [1, 3] }, { indices: [1] }];
  const weights = [2, 1, 1, 4];

  it("is the weighted mean of all the valid values, for any chunks and order of axes", async () => {
    const value = fc.oneof(fc.integer({ min: -9, max: 9 }), fc.constant(NaN));
    const values = fc.array(value, { minLength: 24, maxLength: 24 });
    const chunks = fc.tuple(
      fc.integer({ min: 1, max: 3 }),
      fc.integer({ min: 1, max: 2 }),
      fc.integer({ min: 1, max: 3 }),
    );
    await fc.assert(
      fc.asyncProperty(values, chunks, fc.boolean(), async (list, sizes, isFirst) => {
        const array = lazy(dense(Float64Array.from(list), isFirst ? [4, 2, 3] : [3, 2, 4]), sizes);
        const across = { axis: isFirst ? 0 : 2, weights };
        const result = reduceGroups(array, {
          axis: 2 - across.axis,
          groups,
          across,
          reducer: reducers.mean,
        });
        const meanOf = (group, point) => {
          const terms = group.indices
            .flatMap((index, k) =>
              weights.map((weight, i) => [
                list[isFirst ? 6 * i + 3 * point + index : 8 * index + 4 * point + i],
                weight * (group.weights?.[k] ?? 1),
              ]),
            )
            .filter(([each]) => !Number.isNaN(each));
          return (
            terms.reduce((sum, [x, w]) => sum + x * w, 0) / terms.reduce((sum, [, w]) => sum + w, 0)
          );
        };
        const expected = [0, 1].flatMap((a) =>
          [0, 1].map((b) => (isFirst ? meanOf(groups[b], a) : meanOf(groups[a], b))),
        );
        expect([...toFloat64(await result.read())]).toEqual(expected);
      }),
    );
  });

  it("refuses weights that do not fit", () => {
    const options = { axis: 0, groups, reducer: reducers.sum, across: { axis: 1, weights } };
    expect(() => reduceGroups(dense(new Float64Array(9), [3, 3]), options)).toThrow(
      "3 finite weights",
    );
  });
});
