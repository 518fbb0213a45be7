import type { ReducerState, Samples } from "@grib/array";

/** One valid sample at one point. The same object is used for every sample. */
export interface Visit {
  /** The point's first slot in the state. Its next is `stride` further on. */
  at: number;
  stride: number;
  value: number;
  weight: number;
  /** The sample's position on the reduced axis. */
  index: number;
  /** The value of the first companion, if there is one. */
  other: number;
}

/** Calls `step` for every valid sample, in order at each point. Says whether all were valid. */
export function eachSample(
  { group: { indices, weights }, points: stride, values: slots }: ReducerState,
  { values, pointWeights, companions, origin, from, to, first, points }: Samples,
  step: (slots: Float64Array, visit: Visit) => void,
): boolean {
  const visit = { at: 0, stride, value: NaN, weight: NaN, index: NaN, other: NaN };
  const companion = companions.at(0);
  let complete = true;
  for (let sample = from; sample < to; sample++) {
    const start = (origin + indices[sample] * points) | 0;
    visit.index = indices[sample];
    for (let point = 0; point < points; point++) {
      visit.value = values[start + point];
      if (Number.isNaN(visit.value)) {
        complete = false;
        continue;
      }
      visit.at = first + point;
      visit.weight = weights[sample] * (pointWeights ? pointWeights[start + point] : 1);
      if (companion) visit.other = companion[start + point];
      step(slots, visit);
    }
  }
  return complete;
}

/** Fills one result for each point from that point's slots. */
export function eachPoint(
  { points, values }: ReducerState,
  output: Float64Array,
  result: (slot: (number: number) => number, point: number) => number,
): void {
  let point = 0;
  const slot = (number: number): number => values[number * points + point];
  for (; point < points; point++) output[point] = result(slot, point);
}

/** The `merge` of a reducer whose slots are all sums. */
export function addStates({ values }: ReducerState, { values: later }: ReducerState): void {
  for (let at = 0; at < values.length; at++) values[at] += later[at];
}
