import type { Reducer } from "@grib/array";
import { eachSample } from "./each-sample";
import { Splines } from "./spline";

/** A reducer that finds the top of a spline through the values. */
export interface Peak extends Reducer {
  /** Where each position of the axis lies. They rise or fall strictly. */
  readonly positions: ArrayLike<number>;
  /** A number for each position. Neighbours with no gap between them differ by 1. */
  readonly steps: ArrayLike<number>;
}

/**
 * The greatest value of a spline through each unbroken run of samples. Slot 0 counts a point's valid
 * samples, which follow, each with its position on the axis.
 */
export const splinePeak: Peak = {
  name: "analysis.spline-peak",
  positions: [],
  steps: [],
  slots: (samples) => 1 + 2 * samples,
  add: (state, samples) =>
    eachSample(state, samples, (slots, { at, stride, value, index }) => {
      const slot = at + 2 * ++slots[at] * stride;
      slots[slot - stride] = value;
      slots[slot] = index;
    }),
  finish({ points, values: slots }, output) {
    const { positions, steps } = this;
    // Most points have the same run as the one before, and share its factors.
    let known: { key: string; splines: Splines } | undefined;
    for (let point = 0; point < points; point++) {
      const valueOf = (sample: number): number => slots[point + (2 * sample + 1) * points];
      const indexOf = (sample: number): number => slots[point + (2 * sample + 2) * points];
      const rise = (sample: number): number => steps[indexOf(sample + 1)] - steps[indexOf(sample)];
      const count = slots[point];
      output[point] = count > 0 ? -Infinity : NaN;
      for (let first = 0, next = 1; first < count; first = next++) {
        // A window that is mirrored at an end turns back, and that ends a run too.
        while (next < count && Math.abs(rise(first)) === 1 && rise(next - 1) === rise(first))
          next++;
        const values = new Float64Array(next - first).map((_, at) => valueOf(first + at));
        let greatest = values.reduce((a, b) => Math.max(a, b));
        if (
          values.length > 2 &&
          values.every(Number.isFinite) &&
          values.some((each) => each < greatest)
        ) {
          const key = `${indexOf(first)} ${indexOf(next - 1)}`;
          const distance = (_: number, at: number): number =>
            Math.abs(positions[indexOf(first + at)] - positions[indexOf(first)]);
          if (known?.key !== key) known = { key, splines: new Splines(values.map(distance)) };
          greatest = known.splines.greatest(values);
        }
        output[point] = Math.max(output[point], greatest);
      }
    }
  },
};
