import type { Reducer, ReducerState } from "@grib/array";

interface Several extends Reducer {
  readonly parts: readonly Reducer[];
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
