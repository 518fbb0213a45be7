import { foldValues, type ValueFold } from "@grib/kernels";
import type { OrderedGroup, Samples } from "./reducer";

/** From this many points on, copying a sample through the SIMD kernel beats a plain loop. */
const MANY_POINTS = 256;

/** Results for every point of a state, and the samples' places and weights. */
interface Target extends Pick<OrderedGroup, "indices"> {
  readonly results: Float64Array;
  /** Default: 1 for every sample, whatever the point weights. */
  readonly weights?: Float64Array;
}

/** One point at a time, with its result in a register. */
function foldSeries(
  fold: ValueFold["fold"],
  { results, indices, weights }: Target,
  samples: Samples,
): boolean {
  const { values, origin, from, to, first, points } = samples;
  const pointWeights = weights && samples.pointWeights;
  const [least, greatest, sums] = [fold === "minimum", fold === "maximum", fold === "sum"];
  let complete = true;
  for (let point = 0; point < points; point++) {
    let result = results[first + point];
    for (let sample = from; sample < to; sample++) {
      const at = (origin + indices[sample] * points + point) | 0;
      const value = values[at];
      if (Number.isNaN(value)) {
        complete = false;
      } else if (least || greatest) {
        if (least ? value < result : value > result) result = value;
      } else {
        let weight = weights ? weights[sample] : 1;
        if (pointWeights) weight *= pointWeights[at];
        result += sums ? weight * value : weight;
      }
    }
    results[first + point] = result;
  }
  return complete;
}

/** Folds samples into running results, skipping NaN. Returns whether every value was valid. */
export function foldSamples(fold: ValueFold["fold"], target: Target, samples: Samples): boolean {
  const { values, pointWeights, origin, from, to, first, points } = samples;
  if (points < MANY_POINTS || pointWeights) return foldSeries(fold, target, samples);
  const results = target.results.subarray(first, first + points);
  let complete = true;
  for (let sample = from; sample < to; sample++) {
    const start = origin + target.indices[sample] * points;
    const how = { fold, weight: target.weights?.[sample] ?? 1 };
    if (!foldValues(values.subarray(start, start + points), how, results)) complete = false;
  }
  return complete;
}
