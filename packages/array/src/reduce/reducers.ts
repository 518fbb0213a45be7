import type { Reducer, ReducerState, Samples, Validity } from "./reducer";

function addWeighted({ group, values: sums }: ReducerState, samples: Samples): boolean {
  const { values, pointWeights, origin, from, to, first, points } = samples;
  const { indices, weights } = group;
  let complete = true;
  for (let sample = from; sample < to; sample++) {
    const weight = weights[sample];
    const start = (origin + indices[sample] * points) | 0;
    for (let point = 0; point < points; point++) {
      const value = values[start + point];
      if (Number.isNaN(value)) complete = false;
      else if (pointWeights) sums[first + point] += weight * pointWeights[start + point] * value;
      else sums[first + point] += weight * value;
    }
  }
  return complete;
}

function mergeSums({ values }: ReducerState, later: ReducerState): void {
  for (let point = 0; point < values.length; point++) values[point] += later.values[point];
}

function finishMean({ group, values }: ReducerState, output: Float64Array, valid: Validity): void {
  const { divisor } = group;
  for (let point = 0; point < values.length; point++) {
    const weight = valid.weight(point);
    if (divisor === undefined) output[point] = values[point] / weight;
    else if (weight === valid.groupWeight) output[point] = values[point] / divisor;
    else output[point] = (values[point] / divisor) * (valid.groupWeight / weight);
  }
}

const sum: Reducer = {
  name: "sum",
  folds: ["sum"],
  slots: () => 1,
  add: addWeighted,
  merge: mergeSums,
  finish(state, output, valid) {
    if (state.group.divisor === undefined) output.set(state.values);
    else finishMean(state, output, valid);
  },
};

const mean: Reducer = {
  name: "mean",
  folds: ["sum"],
  slots: () => 1,
  add: addWeighted,
  merge: mergeSums,
  finish: finishMean,
};

/** The least value for a `sign` of 1, the greatest for -1. */
function extreme(name: "minimum" | "maximum", sign: 1 | -1): Reducer {
  return {
    name,
    folds: [name],
    slots: () => 1,
    start: ({ values }) => void values.fill(sign * Infinity),
    add({ group: { indices }, values: best }, { values, origin, from, to, first, points }) {
      let complete = true;
      for (let sample = from; sample < to; sample++) {
        const start = (origin + indices[sample] * points) | 0;
        for (let point = 0; point < points; point++) {
          const value = values[start + point];
          if (sign * value < sign * best[first + point]) best[first + point] = value;
          else if (Number.isNaN(value)) complete = false;
        }
      }
      return complete;
    },
    merge({ values }, { values: later }) {
      for (let point = 0; point < values.length; point++) {
        if (sign * later[point] < sign * values[point]) values[point] = later[point];
      }
    },
    finish: ({ values }, output) => output.set(values),
  };
}

/** The basic statistics for `reduceGroups`. The extremes take no notice of weights. */
export const reducers: Readonly<Record<"sum" | "mean" | "minimum" | "maximum", Reducer>> = {
  sum,
  mean,
  minimum: /* @__PURE__ */ extreme("minimum", 1),
  maximum: /* @__PURE__ */ extreme("maximum", -1),
};
