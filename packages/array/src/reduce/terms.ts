// Reducers whose state is a list of terms, which the vector kernel updates.
import { emptyTerm, foldTerms, mergeTerms } from "@grib/kernels/internal/terms";
import type { SampleBlock, Term } from "@grib/kernels/internal/terms";
import type { Reducer, ReducerState, Samples } from "./reducer";

/** The terms that make up a reducer's state, if it declares them. */
export function termsOf(reducer: Reducer): readonly Term[] | undefined {
  return (
    reducer.terms?.() ?? reducer.folds?.map((fold) => ({ fold, power: fold === "sum" ? 1 : 0 }))
  );
}

/** Each slot of a state as an array of its own. */
export function slotsOf({ values, points }: ReducerState, count: number): Float64Array[] {
  const slots = [];
  for (let k = 0; k < count; k++) slots.push(values.subarray(k * points, (k + 1) * points));
  return slots;
}

/** Samples as the kernel takes them. */
export function sampleBlock(
  { group: { indices, weights } }: ReducerState,
  { values, pointWeights, companions, origin, from, to, first, points }: Samples,
  positions?: ArrayLike<number>,
): SampleBlock {
  return {
    values,
    others: companions.at(0),
    positions,
    pointWeights,
    indices,
    weights,
    from,
    to,
    origin,
    sampleStride: points,
    pointStride: 1,
    points,
    first,
  };
}

/** The methods that follow from a reducer's `terms` or `folds`. Spread them into it. */
export const byTerms: Required<Pick<Reducer, "slots" | "start" | "add" | "merge">> = {
  slots(this: Reducer) {
    return termsOf(this)?.length ?? 0;
  },
  start(this: Reducer, { values, points }) {
    termsOf(this)?.forEach((term, k) => {
      if (emptyTerm(term) !== 0) values.fill(emptyTerm(term), k * points, (k + 1) * points);
    });
  },
  add(this: Reducer, state, samples) {
    const terms = termsOf(this) ?? [];
    const block = sampleBlock(state, samples, this.positions);
    return foldTerms(block, terms, slotsOf(state, terms.length));
  },
  merge(this: Reducer, state, later) {
    const terms = termsOf(this) ?? [];
    mergeTerms(terms, slotsOf(state, terms.length), slotsOf(later, terms.length));
  },
};
