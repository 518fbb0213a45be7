import type { Reducer, ReducerState } from "@grib/array";
import { termsOf } from "@grib/array/internal";
import type { Term } from "@grib/array/internal";

interface Several extends Reducer {
  readonly parts: readonly Reducer[];
}

/** Whether the terms of some reducers can be folded as one list. */
export function haveTerms(parts: readonly Reducer[]): boolean {
  return parts.every((part) => termsOf(part) && part.merge && !part.positions);
}

function joinedTerms(parts: readonly Reducer[]): Term[] {
  const all: Term[] = [];
  for (const part of parts) {
    const before = all.length;
    const moved = (of: Term["x"]) =>
      of?.less === undefined ? of : { ...of, less: of.less + before };
    for (const term of termsOf(part) ?? [])
      all.push({ ...term, x: moved(term.x), y: moved(term.y) });
  }
  return all;
}

/** Each part's share of the state. */
function shares({ parts }: Several, state: ReducerState): ReducerState[] {
  // Slots grow in step with the samples, so the room that there is tells how many those are.
  const slotsFor = (samples: number) => parts.reduce((sum, part) => sum + part.slots(samples), 0);
  const growth = slotsFor(1) - slotsFor(0);
  const samples = growth && (state.values.length / state.points - slotsFor(0)) / growth;
  let used = 0;
  return parts.map((part) => ({
    ...state,
    values: state.values.subarray(used, (used += part.slots(samples) * state.points)),
  }));
}

/** Runs its `parts` side by side on the same samples. Their outputs follow one another. */
export const several: Several = {
  name: "analysis.several",
  parts: [],
  definedWhenEmpty: true,
  slots(samples) {
    return this.parts.reduce((sum, part) => sum + part.slots(samples), 0);
  },
  start(state) {
    shares(this, state).forEach((share, k) => this.parts[k].start?.(share));
  },
  add(state, samples) {
    const answers = shares(this, state).map((share, k) => this.parts[k].add(share, samples));
    return answers.includes(true);
  },
  finish(state, output, valid) {
    let used = 0;
    shares(this, state).forEach((share, k) => {
      const part = this.parts[k];
      const own = output.subarray(used, (used += (part.outputs ?? 1) * state.points));
      part.finish(share, own, valid);
      if (part.definedWhenEmpty) return;
      for (let at = 0; at < own.length; at++)
        if (valid.count(at % state.points) === 0) own[at] = NaN;
    });
  },
};

/** The same for parts that all have terms, whose states can be merged. */
export const severalTerms: Several = {
  ...several,
  name: "analysis.several-terms",
  terms() {
    return joinedTerms(this.parts);
  },
  merge(state, later) {
    const others = shares(this, later);
    shares(this, state).forEach((share, k) => this.parts[k].merge?.(share, others[k]));
  },
};
