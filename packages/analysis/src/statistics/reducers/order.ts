import type { Reducer, ReducerState } from "@grib/array";
import { quantile, weightedQuantiles } from "./ranks";
import type { PercentileMethod } from "./ranks";

/** A reducer that keeps every sample. The engine splits the grid until that fits in memory. */
export interface Keeping extends Reducer {
  readonly weighted: boolean;
}

/** Slot 0 counts a point's valid samples. They follow, each with its weight if there are weights. */
const keeping: Pick<Keeping, "weighted" | "slots" | "add"> = {
  weighted: false,
  slots(samples) {
    return 1 + samples * (this.weighted ? 2 : 1);
  },
  add({ group: { indices, weights }, points: stride, values: slots }, samples) {
    const { values, pointWeights, origin, from, to, first, points } = samples;
    const { weighted } = this;
    let complete = true;
    for (let sample = from; sample < to; sample++) {
      const start = (origin + indices[sample] * points) | 0;
      for (let point = 0, at = first; point < points; point++, at++) {
        const value = values[start + point];
        if (Number.isNaN(value)) complete = false;
        else if (!weighted) slots[at + (++slots[at] | 0) * stride] = value;
        else {
          const weight = weights[sample] * (pointWeights ? pointWeights[start + point] : 1);
          if (weight === 0) continue;
          const slot = at + 2 * ++slots[at] * stride;
          slots[slot - stride] = value;
          slots[slot] = weight;
        }
      }
    }
    return complete;
  },
};

/** Calls `use` with the samples of each point that has any, in arrays that are used again. */
function eachSeries(
  { weighted }: Keeping,
  { points, values: slots }: ReducerState,
  use: (values: Float64Array, weights: Float64Array, point: number) => void,
): void {
  const step = weighted ? 2 * points : points;
  const scratch = new Float64Array((slots.length - points) / step);
  const weightScratch = new Float64Array(scratch.length);
  for (let point = 0; point < points; point++) {
    const count = slots[point];
    for (let i = 0, at = points + point; i < count; i++, at += step) {
      scratch[i] = slots[at];
      weightScratch[i] = weighted ? slots[at + points] : 1;
    }
    if (count > 0) use(scratch.subarray(0, count), weightScratch.subarray(0, count), point);
  }
}

/** Quantiles, one for each of `fractions`. */
export const quantiles: Keeping & {
  readonly fractions: readonly number[];
  readonly method: PercentileMethod;
} = {
  ...keeping,
  name: "analysis.quantiles",
  fractions: [0.5],
  method: "linear",
  finish(state, output) {
    const { fractions, method, weighted } = this;
    output.fill(NaN);
    eachSeries(this, state, (values, weights, point) => {
      const results = weighted
        ? weightedQuantiles({ values, weights }, fractions, method)
        : fractions.map((q) => quantile(values, q, method));
      results.forEach((result, k) => (output[k * state.points + point] = result));
    });
  },
};

/** The mean of the values from the 90th percentile up. */
export const upperDecile: Keeping = {
  ...keeping,
  name: "analysis.upper-decile",
  finish(state, output) {
    output.fill(NaN);
    eachSeries(this, state, (values, weights, point) => {
      const [least] = this.weighted
        ? weightedQuantiles({ values, weights }, [0.9], "hazen")
        : [quantile(values, 0.9, "linear")];
      let [sum, weight] = [0, 0];
      values.forEach((value, i) => {
        if (value < least) return;
        sum += weights[i] * value;
        weight += weights[i];
      });
      output[point] = sum / weight;
    });
  },
};

/** The value with the most weight: the least, among equals. */
export const commonest: Keeping = {
  ...keeping,
  name: "analysis.commonest",
  finish(state, output) {
    output.fill(NaN);
    const totals = new Map<number, number>();
    eachSeries(this, state, (values, weights, point) => {
      totals.clear();
      values.forEach((value, i) => totals.set(value, (totals.get(value) ?? 0) + weights[i]));
      let most = 0;
      for (const [value, total] of totals) {
        if (total < most || (total === most && value > output[point])) continue;
        most = total;
        output[point] = value;
      }
    });
  },
};

/** A reducer from a function of all the valid samples of a point. It runs on the calling thread. */
export function fromFunction(
  reduce: (values: Float64Array, weights: Float64Array) => number,
  weighted: boolean,
): Reducer {
  const reducer: Keeping = {
    ...keeping,
    name: "a function of all values",
    weighted,
    finish(state, output) {
      output.fill(NaN);
      eachSeries(
        this,
        state,
        (values, weights, point) => (output[point] = reduce(values, weights)),
      );
    },
  };
  return reducer;
}
