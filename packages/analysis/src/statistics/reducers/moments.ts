import type { Reducer } from "@grib/array";
import { eachPoint, eachSample } from "./each-sample";

/** Σw less `ddof` × Σw² ÷ Σw, which is n − ddof where all weights are 1. NaN if nothing is left. */
export function freedom(weight: number, squares: number, ddof: number): number {
  const left = weight - (ddof * squares) / weight;
  return left > weight * 1e-12 ? left : NaN;
}

/**
 * Variance or, with `root`, standard deviation. It updates the mean with each sample (West, 1979),
 * so that a small spread around a large value loses no digits. Slots: Σw, Σw², mean, Σw(x − mean)².
 */
export const spread: Reducer & { readonly ddof: number; readonly root: boolean } = {
  name: "analysis.spread",
  ddof: 1,
  root: false,
  slots: () => 4,
  add({ group: { indices, weights }, points: stride, values: slots }, samples) {
    const { values, pointWeights, origin, from, to, first, points } = samples;
    let complete = true;
    for (let sample = from; sample < to; sample++) {
      const start = (origin + indices[sample] * points) | 0;
      const own = weights[sample];
      for (let point = 0, at = first; point < points; point++, at++) {
        const value = values[start + point];
        const weight = pointWeights ? own * pointWeights[start + point] : own;
        if (Number.isNaN(value)) complete = false;
        else if (weight !== 0) {
          const total = (slots[at] += weight);
          slots[at + stride] += weight * weight;
          const before = value - slots[at + 2 * stride];
          const mean = (slots[at + 2 * stride] += before * (weight / total));
          slots[at + 3 * stride] += weight * before * (value - mean);
        }
      }
    }
    return complete;
  },
  finish(state, output) {
    eachPoint(state, output, (slot) => {
      const variance = slot(3) / freedom(slot(0), slot(1), this.ddof);
      return this.root ? Math.sqrt(variance) : variance;
    });
  },
};

/** A reducer that relates the values to a coordinate or to a second variable. */
export interface Relation extends Reducer {
  /** A `line` has three outputs: the slope, and the means of x and y. */
  readonly result: "slope" | "intercept" | "line" | "correlation" | "covariance";
  /** Whether a slope or an intercept is that of x on y. */
  readonly isSwapped?: boolean;
  readonly ddof: number;
  readonly weighted: boolean;
  /** The x of each position on the axis. Without them, x is the companion. */
  readonly positions?: Float64Array;
}

/** How the values y go with some x. Slots: Σw, Σw², the two means, and the sums xx, yy and xy. */
export const relation: Relation = {
  name: "analysis.relation",
  result: "slope",
  ddof: 1,
  weighted: true,
  slots: () => 7,
  add(state, samples) {
    const { positions, weighted } = this;
    return eachSample(state, samples, (slots, visit) => {
      const { at, stride, value: y } = visit;
      const weight = weighted ? visit.weight : 1;
      if (weight === 0) return;
      const x = positions ? positions[visit.index] : visit.other;
      const share = weight / (slots[at] += weight);
      slots[at + stride] += weight * weight;
      const dx = x - slots[at + 2 * stride];
      const dy = y - slots[at + 3 * stride];
      const meanX = (slots[at + 2 * stride] += dx * share);
      const meanY = (slots[at + 3 * stride] += dy * share);
      slots[at + 4 * stride] += weight * dx * (x - meanX);
      slots[at + 5 * stride] += weight * dy * (y - meanY);
      slots[at + 6 * stride] += weight * dx * (y - meanY);
    });
  },
  finish(state, output) {
    const { result, ddof, isSwapped } = this;
    if (result === "line") {
      const { points } = state;
      eachPoint(state, output, (slot) => slot(6) / slot(4));
      output.set(state.values.subarray(2 * points, 4 * points), points);
      return;
    }
    eachPoint(state, output, (slot) => {
      if (result === "covariance") return slot(6) / freedom(slot(0), slot(1), ddof);
      if (result === "correlation") {
        return Math.max(-1, Math.min(1, slot(6) / Math.sqrt(slot(4)) / Math.sqrt(slot(5))));
      }
      const [x, y] = isSwapped ? [1, 0] : [0, 1];
      const slope = slot(6) / slot(4 + x);
      return result === "slope" ? slope : slot(2 + y) - slope * slot(2 + x);
    });
  },
};
