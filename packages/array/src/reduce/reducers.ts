import type { Fold } from "@grib/kernels";
import { foldSamples } from "./fold-samples";
import type { Reducer, ReducerState, Validity } from "./reducer";

const EMPTY = { sum: 0, minimum: Infinity, maximum: -Infinity };

/** A reducer whose whole state is one fold. */
function folding(name: string, fold: Fold, finish: Reducer["finish"]): Reducer {
  return {
    name,
    folds: [fold],
    slots: () => 1,
    start({ values }) {
      if (fold !== "sum") values.fill(EMPTY[fold]);
    },
    add: ({ group: { indices, weights }, values: results }, samples) =>
      foldSamples(fold, { results, indices, weights }, samples),
    merge({ values }, { values: later }) {
      const pick = fold === "minimum" ? Math.min : Math.max;
      for (let at = 0; at < values.length; at++) {
        values[at] = fold === "sum" ? values[at] + later[at] : pick(values[at], later[at]);
      }
    },
    finish,
  };
}

function divide(values: Float64Array, divisor: number, output: Float64Array): void {
  for (let point = 0; point < values.length; point++) output[point] = values[point] / divisor;
}

function finishMean({ group, values }: ReducerState, output: Float64Array, valid: Validity): void {
  const { divisor } = group;
  if (valid.uniform) return divide(values, divisor ?? valid.groupWeight, output);
  for (let point = 0; point < values.length; point++) {
    const weight = valid.weight(point);
    if (divisor === undefined) output[point] = values[point] / weight;
    else if (weight === valid.groupWeight) output[point] = values[point] / divisor;
    else output[point] = (values[point] / divisor) * (valid.groupWeight / weight);
  }
}

function finishAsItIs({ values }: ReducerState, output: Float64Array): void {
  output.set(values);
}

function finishSum(state: ReducerState, output: Float64Array, valid: Validity): void {
  (state.group.divisor === undefined ? finishAsItIs : finishMean)(state, output, valid);
}

/** The basic statistics for `reduceGroups`. The extremes take no notice of weights. */
export const reducers: Readonly<Record<"sum" | "mean" | "minimum" | "maximum", Reducer>> = {
  sum: /* @__PURE__ */ folding("sum", "sum", finishSum),
  mean: /* @__PURE__ */ folding("mean", "sum", finishMean),
  minimum: /* @__PURE__ */ folding("minimum", "minimum", finishAsItIs),
  maximum: /* @__PURE__ */ folding("maximum", "maximum", finishAsItIs),
};
