import type { Fold } from "@grib/kernels";
import type { Reducer, ReducerState, Validity } from "./reducer";
import { byTerms } from "./terms";

/** A reducer whose whole state is one fold. */
function folding(name: string, fold: Fold, finish: Reducer["finish"]): Reducer {
  // Its methods hold on to the fold, so they also work when taken from it and called on their own.
  const own: Reducer = { ...byTerms, name, folds: [fold], finish };
  const whole = (state: ReducerState) => ({ ...state, points: state.values.length });
  return {
    ...own,
    slots: () => 1,
    start: (state) => own.start?.(whole(state)),
    add: (state, samples) => own.add(state, samples),
    merge: (state, later) => own.merge?.(whole(state), whole(later)),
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

/** Whether a reducer's one slot may be the very array that it writes its results to. */
export function finishesInPlace(reducer: Reducer): boolean {
  const isBasic = (basic: Reducer): boolean => basic.finish === reducer.finish;
  return reducer.folds?.length === 1 && Object.values(reducers).some(isBasic);
}
